import type { BerElement } from "../../api/types.js";
import type { ElementDetails } from "../../engine/document-session.js";
import { LARGEST_SHOWN_VALUE } from "../../engine/limits.js";
import { button, type Child, fill, h, select } from "../dom.js";
import { counted, fileSize, spacedHex, visible } from "../format.js";
import { copyButton } from "../transfer.js";
import type { Host } from "../view.js";
import { exportBar } from "./export-bar.js";
import { isIdentifier } from "./tree-row.js";

type Part = "element" | "contents" | "document";

/** The selected element: where it is, its value, what each of its bytes means, and the ways to take it away. */
export class Details {
  readonly element: HTMLElement;
  readonly #title = h("div", "details-title");
  readonly #body = h("dl", { class: "rows parts", tabindex: -1 });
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

  show({ element, path, parts }: ElementDetails, isWhole = false): void {
    this.element.hidden = !element;
    if (!element) return;
    const { tag, offset, size, value, summary } = element;
    this.#index = element.index;
    const open = (): void => this.host.openOid(value, tag === "RELATIVE-OID");
    fill(
      this.#title,
      h("strong", "", [element.field, element.choice, tag, element.type].filter(Boolean).join(" ")),
      h(
        "span",
        "muted",
        ` at byte ${offset} (0x${offset.toString(16).toUpperCase()}), ${counted(size, "byte")} in all `,
      ),
      isIdentifier(element) && button("Open OID", open, "link"),
    );
    fill(
      this.#body,
      path !== "" && this.#pathRow(path),
      summary !== undefined && summary !== value && row("summary", visible(summary)),
      this.#valueRow(element, isWhole),
      ...parts.map(({ role, length, bytes, meaning }) =>
        row(
          role,
          h("code", `hex-${role[0] === "i" ? "t" : role[0]}`, spacedHex(bytes), length > bytes.length && " …"),
          " ",
          meaning,
        ),
      ),
    );
  }

  #pathRow(path: string): HTMLElement {
    const copy = copyButton("path", () => path, this.host.announce);
    const pathRow = row("path", h("code", "", visible(path)), copy);
    pathRow.className = "path";
    return pathRow;
  }

  #valueRow({ value, valueCut, name, nearest, note }: BerElement, isWhole: boolean): Child {
    const remarks = [name ?? nearest, note].filter(Boolean).join(", ");
    if (value === "" && remarks === "") return undefined;
    const rest = isWhole
      ? `These are the first ${fileSize(LARGEST_SHOWN_VALUE)}. Copy and Save give all of it.`
      : button("Show the whole value", () => void this.#showWhole().catch(this.host.report), "link");
    return row(
      "value",
      valueCut && h("div", "", rest),
      h("code", "", visible(value)),
      h("span", "muted", ` ${visible(remarks)}`),
    );
  }

  async #showWhole(): Promise<void> {
    const details = await this.host.engine.call("details", this.#index, true);
    if (details.element?.index !== this.#index) return;
    this.show(details, true);
    this.#body.focus({ preventScroll: true });
  }
}

function row(term: string, ...description: Child[]): HTMLElement {
  return h("div", "", h("dt", "", term), h("dd", "", ...description));
}
