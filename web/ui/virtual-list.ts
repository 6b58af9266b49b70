import { h } from "./dom.js";

export const ROW_HEIGHT = 24;
/** Browsers cap an element's height at 17 million pixels or more. A longer list scales its scroll position. */
const MAX_HEIGHT = 8_000_000;
/** Rows fetched beyond each edge of the viewport. */
const MARGIN = 30;

export interface RowSource<Item> {
  count: number;
  load(start: number, count: number): Promise<Item[]>;
  render(item: Item, index: number): HTMLElement;
  onError(error: unknown): void;
}

/** How many rows a key moves by, if it is one that moves. */
export function stepOf({ key }: KeyboardEvent, page: number): number | undefined {
  return { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[key];
}

/** A list of equal rows that holds only those near the viewport. */
export class VirtualList<Item> {
  readonly rows = h("div", { class: "virtual-rows", role: "presentation" });
  readonly #spacer = h("div", { class: "virtual-spacer", role: "presentation" });
  readonly element = h(
    "div",
    { class: "virtual", tabindex: 0 },
    h("div", { class: "virtual-window", role: "presentation" }, this.rows),
    this.#spacer,
  );
  /** Called after the rows are drawn anew. */
  onDraw: () => void = () => {};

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
    this.element.addEventListener("scroll", () => this.#onScroll());
    this.element.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    this.#observer.observe(this.element);
  }

  /** Fetches the rows again, after their count or content has changed. */
  reload(): Promise<void> {
    this.#stale = true;
    this.#spacer.style.height = `${Math.min(this.source.count * ROW_HEIGHT, MAX_HEIGHT)}px`;
    return this.#moveTo(this.#position);
  }

  /** Scrolls just enough to show a row, or to the middle if it is far off. */
  reveal(index: number): Promise<void> {
    this.#viewport = this.element.clientHeight || this.#viewport;
    const top = index * ROW_HEIGHT;
    const nearest = Math.max(Math.min(this.#position, top), top + ROW_HEIGHT - this.#viewport);
    return this.#moveTo(Math.abs(nearest - this.#position) > 2 * ROW_HEIGHT ? top - this.#viewport / 3 : nearest);
  }

  item(index: number): Item | undefined {
    return this.#stale ? undefined : this.#items[index - this.#start];
  }

  get pageSize(): number {
    return Math.max(Math.floor(this.#viewport / ROW_HEIGHT) - 1, 1);
  }

  dispose(): void {
    this.#observer.disconnect();
  }

  /** Unscaled pixels for each pixel of the scroll bar's range. */
  get #scale(): number {
    const height = this.source.count * ROW_HEIGHT;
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
    this.#position = Math.max(Math.min(position, this.source.count * ROW_HEIGHT - this.#viewport), 0);
    if (this.element.isConnected) {
      this.element.scrollTop = this.#position / this.#scale;
      this.#expectedScrollTop = this.element.scrollTop;
    }
    return this.#update();
  }

  #place(): void {
    this.rows.style.transform = `translateY(${this.#start * ROW_HEIGHT - this.#position}px)`;
  }

  /** Returns the rows in the viewport if some are not loaded. */
  #missing(): [first: number, end: number] | undefined {
    const first = Math.floor(this.#position / ROW_HEIGHT);
    const end = Math.min(Math.ceil((this.#position + this.#viewport) / ROW_HEIGHT), this.source.count);
    return this.#stale || first < this.#start || end > this.#start + this.#items.length ? [first, end] : undefined;
  }

  #update(): Promise<void> {
    // The old rows stay in place until the new ones arrive, so that a fast scroll never shows a blank.
    if (this.#missing()) {
      this.#loading ??= this.#load();
    } else {
      this.#place();
    }
    return this.#loading ?? Promise.resolve();
  }

  async #load(): Promise<void> {
    try {
      for (let range = this.#missing(); range; range = this.#missing()) {
        const start = Math.max(range[0] - MARGIN, 0);
        const count = Math.min(range[1] + MARGIN, this.source.count) - start;
        this.#stale = false;
        const items = await this.source.load(start, count);
        if (this.#stale) continue;
        [this.#start, this.#items] = [start, items];
        this.rows.replaceChildren(...items.map((item, i) => this.source.render(item, start + i)));
        if (!this.#missing()) this.#place();
        this.onDraw();
        if (items.length < count) break; // The data has been replaced, and so will this list be.
      }
    } catch (error) {
      this.source.onError(error);
    } finally {
      this.#loading = undefined;
    }
  }
}
