import { errorLine, foldedFindings, missingLine } from "../ui/diagnostics.js";
import { button, fileButton, fill, h } from "../ui/dom.js";
import { counted, shorten, visible } from "../ui/format.js";
import type { Lab } from "../ui/lab.js";
import type { Addition, Item, Library } from "./library.js";

const TITLE = "Schemas and names";
const NOTHING_FOUND = "expected ASN.1 or MIB definitions, an LDAP schema, or rows of an OID and a name";

/** The one panel in which users load types and names for the visit, see what is missing, and remove an item. */
export class LibraryPanel {
  readonly element: HTMLElement;
  readonly toggle = button(TITLE, () => this.#setOpen(this.element.hidden === true), { "aria-expanded": "false" });
  readonly #text = h("textarea", {
    "aria-label": "Definitions to add",
    rows: 3,
    spellcheck: "false",
    placeholder: "Drop files here, or paste: ASN.1 modules, MIBs, LDAP schemas, or CSV of OIDs and names",
  });
  readonly #items = h("ul", { class: "library-items", "aria-label": "Loaded" });
  readonly #missing = h("div");
  readonly #result = h("div", { role: "status" });
  readonly #removeAll = button("Remove all", () => void this.#remove(this.library.items));

  constructor(
    private readonly library: Library,
    private readonly lab: Lab,
  ) {
    this.element = h(
      "section",
      { class: "notice library", "aria-label": TITLE, hidden: true },
      h(
        "div",
        "toolbar",
        h("h2", "", TITLE),
        h("span", "muted tagline", "They last for this visit."),
        h("span", "gap"),
        button("Close", () => this.#setOpen(false)),
      ),
      this.#items,
      this.#missing,
      this.#text,
      h(
        "div",
        "toolbar",
        button("Add this text", () => void this.#addText()),
        fileButton("Add files", (...files) => void this.#add(files), true),
        this.#removeAll,
        this.#result,
      ),
    );
    this.#takeDrops();
    library.onChange = () => this.#draw();
    this.#draw();
  }

  /** Adds the input, and selects it so that the next paste takes its place. */
  async useAsSchema(input: string | File): Promise<void> {
    this.#setOpen(true);
    if (await this.#add([input], " Now put bytes into Input.")) this.lab.selectText?.(0, Infinity);
  }

  #setOpen(open: boolean): void {
    this.element.hidden = !open;
    this.toggle.ariaExpanded = String(open);
    fill(this.#result);
    (open ? this.#text : this.toggle).focus();
  }

  /** A file that is dropped anywhere else on the page is input. */
  #takeDrops(): void {
    const { element } = this;
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      element.addEventListener(type, (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        element.classList.toggle("dropping", type === "dragover");
        if (type === "drop") void this.#add([...event.dataTransfer.files]);
      });
    }
  }

  async #addText(): Promise<void> {
    if (await this.#add([this.#text.value])) this.#text.value = "";
  }

  /** Returns whether anything was added. */
  async #add(sources: (string | File)[], advice = ""): Promise<boolean> {
    const addition = await this.#attempt(() => this.library.add(sources));
    if (!addition) return false;
    const { added, refused } = addition;
    const where = sources.length > 1 ? ` in ${visible(shorten(refused.join(", "), 300))}` : "";
    fill(
      this.#result,
      added.length > 0 && h("p", "", additionWords(addition) + advice),
      refused.length > 0 && errorLine(`nothing was found${where}: ${NOTHING_FOUND}.`),
    );
    return added.length > 0;
  }

  async #remove(items: Item[]): Promise<void> {
    const place = this.library.items.indexOf(items[0] as Item);
    await this.#attempt(async () => {
      await this.library.remove(items);
      fill(this.#result, `Removed ${items.length === 1 ? shownTitle(items[0] as Item) : "all"}.`);
    });
    const buttons = this.#items.querySelectorAll<HTMLElement>(".remove");
    (buttons[Math.min(place, buttons.length - 1)] ?? this.#text).focus();
  }

  /** Makes a change, and converts the input again with what is loaded then. */
  async #attempt<T>(change: () => Promise<T>): Promise<T | undefined> {
    const ownTypes = (): string[] => this.library.items.flatMap(({ module }) => module?.types ?? []);
    const before = ownTypes();
    fill(this.#result, "Loading…");
    try {
      const result = await change();
      const { structure = "" } = this.lab.choices;
      const isGone = before.includes(structure) && !ownTypes().includes(structure);
      this.lab.choose({ schema: this.library.schema, ...(isGone && { structure: undefined }) });
      return result;
    } catch (error) {
      fill(this.#result, errorLine(error));
      return undefined;
    }
  }

  #draw(): void {
    const { items, missing } = this.library;
    this.toggle.textContent = items.length === 0 ? TITLE : `${TITLE} (${items.length})`;
    this.#items.hidden = items.length === 0;
    this.#removeAll.hidden = items.length < 2;
    fill(this.#items, ...items.map((item) => this.#row(item)));
    fill(this.#missing, missingLine(missing));
  }

  #row(item: Item): HTMLElement {
    const title = shownTitle(item);
    const remove = button("Remove", () => void this.#remove([item]), {
      class: "link remove",
      "aria-label": `Remove ${title}`,
    });
    return h(
      "li",
      "",
      h("strong", "", title),
      h("span", "muted", giftWords([item])),
      foldedFindings(item.diagnostics, false),
      remove,
    );
  }
}

function shownTitle({ title }: Item): string {
  return visible(shorten(title, 60));
}

function giftWords(items: Item[]): string {
  const types = items.reduce((sum, { module }) => sum + (module?.types.length ?? 0), 0);
  const names = items.reduce((sum, item) => sum + item.names, 0);
  const gifts = [types > 0 && counted(types, "type"), names > 0 && counted(names, "name")];
  return gifts.filter(Boolean).join(" and ") || "no types or names";
}

function additionWords({ added, replaced }: Addition): string {
  return `Added ${giftWords(added)}${replaced > 0 ? `, in place of ${counted(replaced, "earlier item")}` : ""}.`;
}
