import type { Conversion } from "../../api/types.js";
import type { DocumentInfo } from "../../engine/session/document.js";
import { button, fill, h, muted, select } from "../dom.js";
import { visible } from "../format.js";
import { copyRows } from "../transfer.js";
import type { Host } from "../view.js";

/** Up to this many of the types that fit are buttons. The menu has them all. */
const CANDIDATE_BUTTONS = 6;

/** "Label as", and the types to choose among when several fit. */
export class LabelMenu {
  readonly menu: HTMLSelectElement;
  readonly candidates = h("div", { class: "toolbar", role: "group", "aria-label": "Types that fit" });
  #shown: string | undefined;

  constructor(private readonly host: Host) {
    this.menu = select("Label as", [], "", (name) => host.choose({ structure: name || undefined }));
    this.menu.className = "label-menu";
  }

  show({ candidates = [], ownTypes, structures, type }: DocumentInfo): void {
    // Few edits change the menu. Without this check, a keystroke takes twice as long with 1,000 types loaded.
    if (this.#shown === candidates.join()) return;
    this.#shown = candidates.join();
    const builtIn = structures.filter((name) => !ownTypes.includes(name));
    fill(
      this.menu,
      new Option("Automatic labels", ""),
      new Option("No labels", "none"),
      group("Types that fit", candidates),
      group("Your types", ownTypes),
      group("Built in", builtIn),
    );
    this.menu.value = this.host.choices.structure ?? "";
    // A link or an attribute may name a type without its module.
    if (this.menu.selectedIndex < 0) this.menu.value = type ?? "";
    this.#offer(candidates);
  }

  #offer(candidates: string[]): void {
    const choose = (structure: string): void => {
      this.menu.focus();
      this.host.choose({ structure });
    };
    const chips = candidates
      .slice(0, CANDIDATE_BUTTONS)
      .map((name) => button(visible(name), () => choose(name), "chip"));
    const more = candidates.length > chips.length && muted("and more under “Automatic labels”");
    fill(this.candidates, `${candidates.length.toLocaleString("en")} types fit. Label as`, ...chips, more);
    this.candidates.hidden = candidates.length === 0;
  }
}

function group(label: string, names: string[]): HTMLElement | undefined {
  if (names.length === 0) return undefined;
  const element = h("optgroup", { label });
  for (const name of names) element.append(new Option(visible(name), name));
  return element;
}

/** The string of a distinguished name, and for one that was typed, the choice of string type. */
export function nameRow({ name, form, oid }: Conversion, host: Host): HTMLElement | undefined {
  if (name === undefined || oid !== undefined) return undefined;
  const utf8 = host.choices.utf8 === true;
  const typed = form === "name" || form === "name-as-written";
  const attributes = { "aria-pressed": String(utf8), "aria-label": "Force UTF8String" };
  return h(
    "div",
    "name-row",
    copyRows([{ label: "RFC 4514", text: name }], host),
    typed && button("Force UTF8String", () => host.choose({ utf8: !utf8 }), attributes),
  );
}
