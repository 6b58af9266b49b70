import type { BerElement } from "../../api/types.js";
import { button } from "../dom.js";
import type { Host } from "../view.js";
import { type RowSource, stepOf, VirtualList } from "../virtual-list.js";
import { Folds } from "./folds.js";
import { isIdentifier, treeRow } from "./tree-row.js";

export interface TreeEvents {
  select(index: number): void;
  point(element: BerElement | undefined): void;
  activate(element: BerElement): void;
}

export class Tree {
  readonly element: HTMLElement;
  readonly foldToggle = button("Fold all", () => void this.#change(() => this.#toggleAll()));
  readonly #folds = new Folds();
  readonly #source: RowSource<BerElement>;
  readonly #list: VirtualList<BerElement>;
  #count = 0;
  #selected = 0;
  /** The user has opened all, and an edit does not undo that. */
  #staysOpen = false;
  #changes = Promise.resolve();
  #keys = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly events: TreeEvents,
  ) {
    this.#source = {
      count: 0,
      load: (start, count) => host.engine.call("elements", this.#folds.runs(start, count)),
      render: (element) => treeRow(element, this.#folds.has(element.index)),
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
    return this.#change(async () => {
      this.#selected = Math.max(Math.min(this.#selected, count - 1), 0);
      const { folds, hasErrors } = await this.host.engine.call("outline", this.#selected);
      if (count !== this.#count || hasErrors) this.#folds.reset(this.#staysOpen ? [] : folds);
      this.#count = count;
    });
  }

  redraw(): void {
    void this.#list.reload();
  }

  /** Selects an element, and opens what hides it. */
  async select(index: number): Promise<void> {
    this.#selected = index;
    this.#markSelected();
    if (this.#folds.hiding(index) !== undefined) await this.#change(() => this.#uncover(this.#selected));
    await this.#list.reveal(this.#folds.rowOf(this.#selected));
  }

  point(index: number | undefined): void {
    for (const row of this.#list.rows.children) row.classList.toggle("pointed", row.id === `element-${index}`);
  }

  dispose(): void {
    this.#list.dispose();
  }

  /** Changes to the folds wait for the engine, so they take turns. */
  async #change(work: () => Promise<void>): Promise<void> {
    this.#changes = this.#changes.then(work).catch(this.host.report);
    await this.#changes;
    this.foldToggle.textContent = this.#folds.isEmpty ? "Fold all" : "Open all";
    this.#source.count = this.#folds.rowOf(this.#count);
    await this.#list.reload();
  }

  async #unfold(index: number, shown: number): Promise<void> {
    const inside = this.#folds.isUnseen(index) ? await this.host.engine.call("outlineInside", index, shown) : [];
    this.#folds.unfold(index, inside);
  }

  async #uncover(index: number): Promise<void> {
    for (let outer = this.#folds.hiding(index); outer !== undefined; outer = this.#folds.hiding(index)) {
      await this.#unfold(outer, index);
    }
  }

  #toggle({ index, end }: BerElement): void {
    if (end === index + 1) return;
    void this.#change(async () => {
      if (this.#folds.has(index)) await this.#unfold(index, index);
      else this.#folds.fold(index, end);
    });
  }

  async #toggleAll(): Promise<void> {
    this.#staysOpen = !this.#folds.isEmpty;
    this.#folds.reset(this.#staysOpen ? [] : await this.host.engine.call("foldAll"));
    this.#source.count = this.#folds.rowOf(this.#count);
    void this.#list.reload();
    this.events.select(this.#folds.hiding(this.#selected) ?? this.#selected);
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
    if (step === undefined && !["ArrowLeft", "ArrowRight", "Enter", " "].includes(event.key)) return;
    event.preventDefault();
    // A key acts on the rows as the key before it has left them.
    this.#keys = this.#keys
      .then(() => this.#changes)
      .then(() => (step === undefined ? this.#actOnSelected(event.key) : this.#move(step)))
      .catch(this.host.report);
  }

  #move(step: number): void {
    const lastRow = this.#folds.rowOf(this.#count) - 1;
    const row = Math.max(Math.min(this.#folds.rowOf(this.#selected) + step, lastRow), 0);
    this.events.select(this.#folds.indexOf(row));
  }

  async #actOnSelected(key: string): Promise<void> {
    const [element] = await this.host.engine.call("elements", [[this.#selected, 1]]);
    if (!element) return;
    const { index, end, parent } = element;
    const open = end > index + 1 && !this.#folds.has(index);
    void this.#list.reveal(this.#folds.rowOf(index));
    if (key === "ArrowLeft" && !open) this.events.select(parent ?? index);
    else if (key === "ArrowRight" && open) this.events.select(index + 1);
    else if (key === "Enter" && isIdentifier(element)) this.events.activate(element);
    else this.#toggle(element);
  }
}
