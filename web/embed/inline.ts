import { messageOf } from "../api/error.js";
import { firstMessage } from "../engine/conversion.js";
import { attrtypHex, spacedHex } from "../engine/encoding.js";
import { OptionObjects } from "../engine/option-objects.js";
import { fill, h } from "../ui/dom.js";
import { capitalize, shorten, visible } from "../ui/format.js";
import { oidName } from "../ui/oid/oid-view.js";
import { colouredBytes, colouredDotted } from "../ui/oid/picture.js";
import { nameListeners, sharedLab } from "./shared-engine.js";
import { dispatchChange, optionsOf, type Widget } from "./widget.js";

/** The least distance between the tooltip and the side of the window, in pixels. */
const MARGIN = 8;

/** An OID inside a sentence, with its name and bytes on hover or focus. */
export function inlineWidget(host: HTMLElement, frame: HTMLElement): Widget {
  const term = h("span", { class: "term", part: "term", tabindex: 0, "aria-describedby": "tip" });
  // As a popover it is in the top layer, where no ancestor can clip it.
  const tip = h("span", { class: "tip", part: "tooltip", id: "tip", role: "tooltip", popover: "manual" }, "Loading…");
  frame.append(term, tip);

  const place = (): void => {
    const { left, top, bottom } = term.getBoundingClientRect();
    const below = bottom + tip.offsetHeight < innerHeight || top < tip.offsetHeight;
    tip.style.left = `${Math.max(Math.min(left, document.documentElement.clientWidth - tip.offsetWidth - MARGIN), MARGIN)}px`;
    tip.style.top = `${below ? bottom : top - tip.offsetHeight}px`;
  };
  const onKey = (event: KeyboardEvent): unknown => event.key === "Escape" && hide();
  function show(): void {
    tip.togglePopover(true);
    place();
    addEventListener("keydown", onKey);
    addEventListener("scroll", place, true);
  }
  function hide(): void {
    if (tip.isConnected) tip.togglePopover(false);
    removeEventListener("keydown", onKey);
    removeEventListener("scroll", place, true);
  }
  frame.addEventListener("pointerenter", show);
  frame.addEventListener("focusin", show);
  frame.addEventListener("pointerleave", () => term.matches(":focus") || hide());
  frame.addEventListener("focusout", hide);

  async function convert(): Promise<void> {
    const lab = await sharedLab();
    const conversion = lab.convert(widget.value, new OptionObjects(lab).use(optionsOf(host)));
    const { oid, relativeOid, der, kind, attrtyp } = conversion;
    const dotted = oid ?? relativeOid;
    const description = dotted === undefined ? undefined : lab.describe(dotted, { relative: oid === undefined });
    const error = firstMessage(conversion, "error");
    fill(
      tip,
      error
        ? h("span", "finding error", visible(error))
        : oidName(conversion) || h("span", "", capitalize(conversion.structure ?? conversion.readAs)),
      description && h("code", "", ...colouredDotted(description)),
      description
        ? h("code", "", ...colouredBytes(description))
        : der && h("code", "", shorten(spacedHex(der.subarray(0, 65)), 191)),
      kind === "attrtyp" && attrtyp !== undefined && h("code", "", `ATTRTYP ${attrtypHex(attrtyp)}`),
    );
    place();
    dispatchChange(host, conversion);
  }
  const refresh = (): void => void convert().catch((error: unknown) => fill(tip, capitalize(messageOf(error))));

  const widget: Widget = {
    value: "",
    update() {
      // With a value, the text content is the label, as in <oid-lab inline value="2.5.4.3">the name</oid-lab>.
      fill(term, h("slot", "", visible(widget.value)));
      nameListeners.add(refresh);
      refresh();
    },
    suspend() {
      nameListeners.delete(refresh);
      hide();
    },
  };
  return widget;
}
