import type { BerElement } from "../../api/types.js";
import { h } from "../dom.js";
import { counted, shorten, visible } from "../format.js";
import type { Host } from "../view.js";
import { type RowSource, stepOf, VirtualList } from "../virtual-list.js";
import { Folds } from "./folds.js";

export interface TreeEvents {
  select(index: number): void;
  point(element: BerElement | undefined): void;
  activate(element: BerElement): void;
}

/** Indentation stops growing here, so that deep rows stay in sight. */
const DEEPEST_INDENT = 24;

export function isIdentifier({ isOid, tag, value, severity }: BerElement): boolean {
  return isOid === true || (tag === "RELATIVE-OID" && value !== "" && severity !== "error");
}

export class Tree {
  readonly element: HTMLElement;
  readonly #folds = new Folds();
  readonly #source: RowSource<BerElement>;
  readonly #list: VirtualList<BerElement>;
  #count = 0;
  #selected = 0;

  constructor(
    host: Host,
    private readonly events: TreeEvents,
  ) {
    this.#source = {
      count: 0,
      load: (start, count) => host.engine.call("elements", this.#folds.runs(start, count)),
      render: (element) => this.#renderRow(element),
      onError: host.report,
    };
    this.#list = new VirtualList(this.#source);
    this.#list.onDraw = () => this.#markSelected();
    this.element = this.#list.element;
    this.element.classList.add("tree");
    this.element.role = "tree";
    this.element.ariaLabel = "Elements";
    this.element.addEventListener("keydown", (event) => this.#onKey(event));
    this.element.addEventListener("pointerover", (event) => events.point(this.#elementOf(event)));
    this.element.addEventListener("pointerleave", () => events.point(undefined));
    this.element.addEventListener("click", (event) => {
      const element = this.#elementOf(event);
      if (!element) return;
      const target = event.target as Element;
      events.select(element.index);
      if (target.matches(".twisty")) this.#toggle(element);
      else if (target.matches(".link")) events.activate(element);
      else if (event.detail === 2) this.#toggle(element);
    });
  }

  /** Shows a document of `count` elements. The folds stay if the count does, as when a value is edited. */
  load(count: number): Promise<void> {
    if (count !== this.#count) this.#folds.clear();
    this.#count = count;
    return this.#reload();
  }

  async select(index: number): Promise<void> {
    this.#selected = index;
    if (this.#folds.uncover(index)) void this.#reload();
    this.#markSelected();
    await this.#list.reveal(this.#folds.rowOf(index));
  }

  point(index: number | undefined): void {
    for (const row of this.#list.rows.children) row.classList.toggle("pointed", row.id === `element-${index}`);
  }

  dispose(): void {
    this.#list.dispose();
  }

  #reload(): Promise<void> {
    this.#source.count = this.#folds.rowOf(this.#count);
    return this.#list.reload();
  }

  #toggle({ index, end }: BerElement): void {
    if (end === index + 1) return;
    this.#folds.toggle(index, end);
    void this.#reload();
  }

  #elementOf({ target }: Event): BerElement | undefined {
    const id = (target as Element).closest("[role=treeitem]")?.id;
    return id ? this.#list.item(this.#folds.rowOf(Number(id.slice("element-".length)))) : undefined;
  }

  #markSelected(): void {
    const id = `element-${this.#selected}`;
    this.element.removeAttribute("aria-activedescendant");
    for (const row of this.#list.rows.children) {
      row.ariaSelected = String(row.id === id);
      if (row.id === id) this.element.setAttribute("aria-activedescendant", id);
    }
  }

  #onKey(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const step = stepOf(event, this.#list.pageSize);
    if (step !== undefined) {
      const row = Math.max(Math.min(this.#folds.rowOf(this.#selected) + step, this.#source.count - 1), 0);
      this.events.select(this.#folds.indexOf(row));
    } else if (["ArrowLeft", "ArrowRight", "Enter", " "].includes(event.key)) {
      void this.#actOnSelected(event.key);
    } else {
      return;
    }
    event.preventDefault();
  }

  async #actOnSelected(key: string): Promise<void> {
    const row = this.#folds.rowOf(this.#selected);
    if (!this.#list.item(row)) await this.#list.reveal(row);
    const element = this.#list.item(row);
    if (!element) return;
    const { index, end, parent } = element;
    const open = end > index + 1 && !this.#folds.has(index);
    if (key === "ArrowLeft" && !open) this.events.select(parent ?? index);
    else if (key === "ArrowRight" && open) this.events.select(index + 1);
    else if (key === "Enter" && isIdentifier(element)) this.events.activate(element);
    else this.#toggle(element);
  }

  #renderRow(element: BerElement): HTMLElement {
    const { index, depth, tag, note, severity } = element;
    const parent = element.end > index + 1;
    const open = parent && !this.#folds.has(index);
    // The message in a GSS-API token, which has no header, is no guess.
    const guessed = parent && !element.constructed && element.headerLength > 0;
    const value = guessed && open ? "" : visible(shorten(element.value, 200));
    const remarks = [
      value === "" && element.length > 0 && !element.field && !element.type && counted(element.length, "byte"),
      guessed && open ? "seems to hold DER" : note && visible(note),
      element.nearest && visible(shorten(element.nearest, 80)),
      element.indefinite && "indefinite",
    ];
    const row = h(
      "div",
      {
        class: `tree-row ${severity ?? ""}`,
        id: `element-${index}`,
        role: "treeitem",
        "aria-level": depth + 1,
        "aria-expanded": parent && String(open),
      },
      h("span", { class: "twisty", "aria-hidden": "true" }, parent && (open ? "▾" : "▸")),
      element.field && h("span", "field", `${element.field}${element.choice ? `: ${element.choice}` : ""} `),
      h("span", "tag", tag),
      element.type && h("span", value ? "muted dispensable" : "muted", ` ${element.type}`),
      severity &&
        h("span", "flag", ` ${element.incomplete ? "truncated" : severity === "warning" ? "not DER" : severity} `),
      value && " ",
      value && h("span", isIdentifier(element) ? "link" : "value", value),
      element.name && h("span", "field", ` ${visible(element.name)}`),
      h("span", "muted", ` ${remarks.filter(Boolean).join(", ")}`),
    );
    row.style.setProperty("--depth", String(Math.min(depth, DEEPEST_INDENT)));
    return row;
  }
}
