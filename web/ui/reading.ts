import type { Conversion } from "../api/types.js";
import { hasError } from "../engine/conversion.js";
import type { Outcome } from "../engine/session.js";
import { button, type Child, h, select } from "./dom.js";
import { fileSize, shorten, visible } from "./format.js";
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

/** Up to this many blocks are buttons; more go in a menu. */
const BLOCK_BUTTONS = 8;

/** The blocks of a PEM bundle or the like, to choose among. */
export function blockList({ blocks = [], block }: Conversion, host: Host): HTMLElement | undefined {
  if (blocks.length < 2) return undefined;
  const titles = blocks.map(({ label = "block", size, error }, i) => {
    const state = error ? (error.code === "encrypted" ? "encrypted" : "damaged") : fileSize(size);
    return `${i + 1}. ${visible(shorten(label, 60))} (${state})`;
  });
  const controls =
    blocks.length > BLOCK_BUTTONS
      ? [
          select(
            "Block",
            titles.map((title, i) => [String(i + 1), title]),
            String(block),
            (value) => host.choose({ block: Number(value) }),
          ),
        ]
      : titles.map((title, i) =>
          button(title, () => host.choose({ block: i + 1 }), {
            class: "chip",
            "aria-pressed": String(i + 1 === block),
          }),
        );
  return h("div", { class: "toolbar blocks", role: "group", "aria-label": "Blocks" }, ...controls);
}
