import type { Conversion } from "../api/types.js";
import { button, type Child, h } from "./dom.js";
import { shorten, visible } from "./format.js";
import type { Host } from "./view.js";

function gist(conversion: Conversion): string {
  const found = conversion.oid ?? conversion.relativeOid;
  if (found !== undefined) return `: ${shorten(found, 40)}`;
  return conversion.diagnostics.some(({ severity }) => severity === "error") ? " (with errors)" : "";
}

/** The line under the box: what the input was read as, and the other readings. */
export function readingLine(conversion: Conversion, host: Host): Child[] {
  const others = conversion.alternatives.map((other) =>
    button(visible(other.readAs + gist(other)), () => host.choose({ as: other.form }), "chip"),
  );
  const unread = conversion.form === "unknown";
  return [
    h(
      "span",
      "",
      unread ? "Not recognized." : "Read as ",
      !unread && h("strong", "", visible(conversion.readAs)),
      h("span", "unseen", `${gist(conversion)} ${visible(conversion.name ?? "")}`),
    ),
    others.length > 0 && h("span", "muted", "or as"),
    ...others,
  ];
}
