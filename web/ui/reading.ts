import type { Conversion } from "../api/types.js";
import { hasError } from "../engine/conversion.js";
import type { Outcome } from "../engine/session.js";
import { button, type Child, h } from "./dom.js";
import { shorten, visible } from "./format.js";
import type { Host } from "./view.js";

function gist(conversion: Conversion): string {
  const found = conversion.oid ?? conversion.relativeOid;
  if (found !== undefined) return `: ${shorten(found, 40)}`;
  return hasError(conversion) ? " (with errors)" : "";
}

/** The line under the box: what the input was read as, and the other readings. */
export function readingLine({ conversion, module }: Outcome, host: Host): Child[] {
  const others = conversion.alternatives.map((other) =>
    button(visible(other.readAs + gist(other)), () => host.choose({ as: other.form }), "chip"),
  );
  const unread = conversion.form === "unknown";
  // A module's view has its own button, which takes its names too.
  const offersNames = conversion.defines?.includes("names") && !module;
  return [
    h(
      "span",
      "",
      unread ? "Not recognized." : "Read as ",
      !unread && h("strong", "", visible(conversion.readAs)),
      h("span", "unseen", `${gist(conversion)} ${visible(shorten(conversion.name ?? "", 200))}`),
    ),
    others.length > 0 && h("span", "muted", unread ? "Try it as" : "or as"),
    ...others,
    offersNames && host.useInput && button("Use as names", host.useInput, "chip primary"),
  ];
}
