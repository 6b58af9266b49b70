import { h } from "./dom.js";
import { clamp } from "./format.js";

const ROW_HEIGHT = 24;
/** Browsers cap an element's height at 17 million pixels or more. A longer list scales its scroll position. */
const MAX_HEIGHT = 8_000_000;
/** Rows fetched beyond each edge of the viewport. */
const MARGIN = 30;

export interface RowSource<Item> {
  /** The attributes of the scrolling element, such as its role and label. */
  attributes: Record<string, string>;
  load(start: number, count: number): Promise<Item[]>;
  render(item: Item, index: number): HTMLElement;
  /** Called after the rows have been redrawn. */
  onDraw?(): void;
  onError(error: unknown): void;
}

/** How many rows a navigation key moves by, or undefined for any other key. */
export function rowStep({ key }: KeyboardEvent, page: number): number | undefined {
  return { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[key];
}

/** A list of rows of equal height. Only those near the viewport are in the DOM. */
export class VirtualList<Item> {
  readonly rows = h("div", { class: "virtual-rows", role: "presentation" });
  readonly #spacer = h("div", { class: "virtual-spacer", role: "presentation" });
  readonly element: HTMLElement;
  count = 0;

  /** The distance from the first row's top to the viewport's, in unscaled pixels. */
  #position = 0;
  #viewport = 24 * ROW_HEIGHT;
  #expectedScrollTop = 0;
  #start = 0;
  #items: Item[] = [];
  #stale = true;
  #loading: Promise<void> | undefined;
  readonly #observer = new ResizeObserver(() => {
    if (this.element.clientHeight === 0) return;
    this.#viewport = this.element.clientHeight;
    void this.#moveTo(this.#position);
  });

  constructor(private readonly source: RowSource<Item>) {
    const viewport = h("div", { class: "virtual-window", role: "presentation" }, this.rows);
    const className = `virtual ${source.attributes.class ?? ""}`.trim();
    this.element = h("div", { ...source.attributes, class: className, tabindex: 0 }, viewport, this.#spacer);
    this.element.addEventListener("scroll", () => this.#onScroll());
    this.element.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    this.#observer.observe(this.element);
  }

  /** Fetches the rows again, after their count or content has changed. */
  reload(count = this.count): Promise<void> {
    this.count = count;
    this.#stale = true;
    this.#spacer.style.height = `${Math.min(this.count * ROW_HEIGHT, MAX_HEIGHT)}px`;
    return this.#moveTo(this.#position);
  }

  /** Scrolls just enough to show a row, or to the middle if it is far off. */
  reveal(index: number): Promise<void> {
    this.#viewport = this.element.clientHeight || this.#viewport;
    const top = index * ROW_HEIGHT;
    const nearest = clamp(this.#position, top + ROW_HEIGHT - this.#viewport, top);
    return this.#moveTo(Math.abs(nearest - this.#position) > 2 * ROW_HEIGHT ? top - this.#viewport / 3 : nearest);
  }

  item(index: number): Item | undefined {
    return this.#stale ? undefined : this.#items[index - this.#start];
  }

  /** Tells screen readers which row is active. The attribute may name only an element that is drawn. */
  setActiveDescendant(id: string): void {
    if (this.rows.querySelector(`[id="${id}"]`)) this.element.setAttribute("aria-activedescendant", id);
    else this.element.removeAttribute("aria-activedescendant");
  }

  get pageSize(): number {
    return Math.max(Math.floor(this.#viewport / ROW_HEIGHT) - 1, 1);
  }

  dispose(): void {
    this.#observer.disconnect();
  }

  /** Unscaled pixels for each pixel of the scroll bar's range. */
  get #scale(): number {
    const height = this.count * ROW_HEIGHT;
    return height > MAX_HEIGHT ? (height - this.#viewport) / (MAX_HEIGHT - this.#viewport) : 1;
  }

  #onScroll(): void {
    const { scrollTop } = this.element;
    if (scrollTop === this.#expectedScrollTop) return;
    this.#expectedScrollTop = scrollTop;
    this.#position = scrollTop * this.#scale;
    void this.#update();
  }

  /** In a scaled list, a notch of the wheel would skip rows. */
  #onWheel(event: WheelEvent): void {
    if (this.#scale === 1 || event.ctrlKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
    event.preventDefault();
    void this.#moveTo(this.#position + event.deltaY * (event.deltaMode === 0 ? 1 : ROW_HEIGHT));
  }

  #moveTo(position: number): Promise<void> {
    this.#position = clamp(position, 0, this.count * ROW_HEIGHT - this.#viewport);
    if (this.element.isConnected) {
      this.element.scrollTop = this.#position / this.#scale;
      this.#expectedScrollTop = this.element.scrollTop;
    }
    return this.#update();
  }

  #translateRows(): void {
    this.rows.style.transform = `translateY(${this.#start * ROW_HEIGHT - this.#position}px)`;
  }

  /** Returns the rows in the viewport if some are not loaded. */
  #missingRange(): [first: number, end: number] | undefined {
    const first = Math.floor(this.#position / ROW_HEIGHT);
    const end = Math.min(Math.ceil((this.#position + this.#viewport) / ROW_HEIGHT), this.count);
    return this.#stale || first < this.#start || end > this.#start + this.#items.length ? [first, end] : undefined;
  }

  #update(): Promise<void> {
    // The old rows stay in place until the new ones arrive, so that a fast scroll never shows a blank.
    if (this.#missingRange()) this.#loading ??= this.#load();
    else this.#translateRows();
    return this.#loading ?? Promise.resolve();
  }

  async #load(): Promise<void> {
    try {
      for (let range = this.#missingRange(); range; range = this.#missingRange()) {
        const start = Math.max(range[0] - MARGIN, 0);
        const count = Math.min(range[1] + MARGIN, this.count) - start;
        this.#stale = false;
        const items = await this.source.load(start, count);
        if (this.#stale) continue;
        [this.#start, this.#items] = [start, items];
        this.rows.replaceChildren(...items.map((item, i) => this.source.render(item, start + i)));
        if (!this.#missingRange()) this.#translateRows();
        this.source.onDraw?.();
        if (items.length < count) break; // The data has been replaced, and this list is about to be.
      }
    } catch (error) {
      this.source.onError(error);
    } finally {
      this.#loading = undefined;
    }
  }
}
