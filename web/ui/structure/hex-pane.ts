import { hexByte } from "../../engine/encoding.js";
import { h, muted } from "../dom.js";
import type { Host } from "../view.js";
import { VirtualList } from "../virtual-list.js";

/** "pointed" is the element under the pointer, and "fault" is the bytes that a finding is about. */
type MarkKind = "selected" | "pointed" | "fault";

export interface HexEvents {
  select(offset: number): void;
  point(offset: number | undefined): void;
}

interface HexRow {
  offset: number;
  bytes: Uint8Array;
  /** A letter for each byte: "t" in a tag, "l" in a length, "v" otherwise. */
  roles: string[];
}

/** A byte is two digits and a space. */
const CELL = 3;
/** Widths in pixels: one character of the usual monospace fonts, and the padding plus a scroll bar. */
const CHARACTER_WIDTH = 7.6;
const PADDING_WIDTH = 26;

/**
 * The hex dump, with 16 bytes per row, or 8 in a narrow pane. A row is a few runs of text,
 * not one element per byte, and highlights are background gradients: both keep scrolling cheap.
 */
export class HexPane {
  readonly element: HTMLElement;
  readonly #list: VirtualList<HexRow>;
  readonly #observer = new ResizeObserver(() => this.#fit());
  #width = 16;
  #size = 0;
  /** The offset that was last scrolled into view. */
  #revealed = 0;
  #digits = 4;
  readonly #marks: Partial<Record<MarkKind, [start: number, end: number] | undefined>> = {};

  constructor(
    private readonly host: Host,
    events: HexEvents,
  ) {
    this.#list = new VirtualList({
      attributes: { class: "hex-pane", role: "group", "aria-label": "Bytes in hex" },
      load: (start, count) => this.#loadRows(start, count),
      render: (row) => this.#renderRow(row),
      onDraw: () => this.#paint(),
      onError: host.report,
    });
    this.element = this.#list.element;
    this.#observer.observe(this.element);
    let pointed: number | undefined;
    const point = (offset: number | undefined): void => {
      if (offset !== pointed) events.point(offset);
      pointed = offset;
    };
    this.element.addEventListener("pointermove", (event) => point(this.#offsetOf(event)));
    this.element.addEventListener("pointerleave", () => point(undefined));
    this.element.addEventListener("click", (event) => {
      const offset = this.#offsetOf(event);
      if (offset !== undefined) events.select(offset);
    });
  }

  load(size: number): Promise<void> {
    this.#size = size;
    this.element.style.setProperty("--bytes", String(this.#width));
    this.#digits = Math.max(size.toString(16).length, 4);
    return this.#list.reload(Math.ceil(size / this.#width));
  }

  mark(kind: MarkKind, bytes: { offset: number; size: number } | undefined): void {
    this.#marks[kind] = bytes && [bytes.offset, bytes.offset + bytes.size];
    this.#paint();
  }

  reveal(offset: number): void {
    this.#revealed = offset;
    const row = Math.floor(offset / this.#width);
    // Reveal the next two rows first, so that all of a short element is visible.
    void this.#list.reveal(row + 2);
    void this.#list.reveal(row);
  }

  dispose(): void {
    this.#observer.disconnect();
    this.#list.dispose();
  }

  /** As the pane narrows, the text column is hidden first, and then rows shrink to 8 bytes. */
  #fit(): void {
    if (this.element.offsetWidth === 0) return;
    const columns = (this.element.offsetWidth - PADDING_WIDTH) / CHARACTER_WIDTH - this.#digits - 1;
    const width = columns >= 16 * CELL ? 16 : 8;
    this.element.classList.toggle("without-text", columns < width * (CELL + 1) + 1);
    if (width === this.#width) return;
    this.#width = width;
    void this.load(this.#size);
    this.reveal(this.#revealed);
  }

  async #loadRows(firstRow: number, count: number): Promise<HexRow[]> {
    const width = this.#width;
    const start = firstRow * width;
    const { bytes, elements } = await this.host.engine.call("document.byteRange", start, start + count * width);
    const roles = new Array<string>(bytes.length).fill("v");
    for (const element of elements) {
      const from = element.offset - start;
      roles.fill("l", Math.max(from, 0), Math.max(from + element.headerLength, 0));
      roles.fill("t", Math.max(from, 0), Math.max(from + element.tagLength, 0));
    }
    return Array.from({ length: Math.ceil(bytes.length / width) }, (_, row) => {
      const at = row * width;
      return { offset: start + at, bytes: bytes.subarray(at, at + width), roles: roles.slice(at, at + width) };
    });
  }

  #renderRow({ offset, bytes, roles }: HexRow): HTMLElement {
    const cells = h("span", { class: "hex-cells", "data-offset": offset });
    let run = "";
    bytes.forEach((byte, i) => {
      run += `${hexByte(byte)} `;
      if (roles[i + 1] === roles[i]) return;
      cells.append(roles[i] === "v" ? run : h("span", `hex-${roles[i]}`, run));
      run = "";
    });
    const text = String.fromCharCode(...bytes.map((byte) => (byte >= 0x20 && byte < 0x7f ? byte : 0xb7)));
    const address = offset.toString(16).toUpperCase().padStart(this.#digits, "0");
    return h("div", "", muted(address), " ", cells, h("span", "muted hex-text", text));
  }

  #offsetOf(event: MouseEvent): number | undefined {
    const cells = (event.target as Element).closest<HTMLElement>(".hex-cells");
    if (!cells) return undefined;
    const { left, width } = cells.getBoundingClientRect();
    const column = Math.floor(((event.clientX - left) / width) * this.#width);
    return Number(cells.dataset.offset) + Math.min(column, this.#width - 1);
  }

  #paint(): void {
    for (const cells of this.#list.rows.querySelectorAll<HTMLElement>(".hex-cells")) {
      const offset = Number(cells.dataset.offset);
      const layers = (["fault", "pointed", "selected"] as const).flatMap((kind) => {
        const [start, end] = this.#marks[kind] ?? [0, 0];
        const [from, to] = [Math.max(start - offset, 0), Math.min(end - offset, this.#width)];
        return from < to
          ? `linear-gradient(90deg, transparent ${from * CELL}ch, var(--hex-${kind}) 0 ${to * CELL}ch, transparent 0)`
          : [];
      });
      cells.style.backgroundImage = layers.join();
    }
  }
}
