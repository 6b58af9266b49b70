import type { Result } from "../../engine/engine.js";
import { button, fill, h, select } from "../dom.js";
import { counted, spacedHex, visible } from "../format.js";
import type { Host } from "../view.js";
import { exportBar } from "./export-bar.js";
import { isIdentifier } from "./tree.js";

type Part = "element" | "contents" | "document";

/** The selected element: what each of its bytes means, its value, and the ways to take it away. */
export class Details {
  readonly element: HTMLElement;
  readonly #title = h("div", "details-title");
  readonly #body = h("dl", "rows parts");
  #index = 0;

  constructor(private readonly host: Host) {
    let part: Part = "element";
    const parts: [Part, string][] = [
      ["element", "This element"],
      ["contents", "Its contents"],
      ["document", "Whole document"],
    ];
    const menu = select("What to copy or save", parts, part, (value) => {
      part = value as Part;
    });
    const bar = exportBar(
      "selection",
      () => (part === "document" ? { of: part } : { of: part, index: this.#index }),
      host,
      menu,
    );
    this.element = h(
      "div",
      { class: "details", part: "details" },
      h("div", "toolbar", this.#title, h("span", "gap"), bar),
      this.#body,
    );
  }

  show({ element, parts }: Result<"details">): void {
    this.element.hidden = !element;
    if (!element) return;
    const { tag, offset, size, value } = element;
    const remark = element.name ?? element.nearest ?? element.note;
    this.#index = element.index;
    const open = (): void => this.host.openOid(value, tag === "RELATIVE-OID");
    fill(
      this.#title,
      h("strong", "", [element.field, tag, element.type].filter(Boolean).join(" ")),
      h(
        "span",
        "muted",
        ` at byte ${offset} (0x${offset.toString(16).toUpperCase()}), ${counted(size, "byte")} in all `,
      ),
      isIdentifier(element) && button("Open OID", open, "link"),
    );
    const row = (term: string, ...description: (Node | string | undefined)[]): HTMLElement =>
      h("div", "", h("dt", "", term), h("dd", "", h("span", "", ...description)));
    fill(
      this.#body,
      ...parts.map(({ role, length, bytes, meaning }) =>
        row(
          role,
          h("code", `hex-${role[0] === "i" ? "t" : role[0]}`, spacedHex(bytes), length > bytes.length && " …"),
          " ",
          meaning,
        ),
      ),
      value !== "" && row("value", h("code", "", visible(value)), remark && h("span", "muted", ` ${visible(remark)}`)),
    );
  }
}
