import { fill, h } from "../dom.js";

/** In pixels, as in the style sheet. */
const LINE_HEIGHT = 20;

function countLines(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/**
 * A textarea with line numbers, which can mark a range without moving the caret.
 * The mark is drawn behind it, on a copy of its line. Only the numbers in sight are made.
 */
export class MarkedText {
  readonly area = h("textarea", { spellcheck: "false", autocomplete: "off", autocapitalize: "off", wrap: "off" });
  readonly #marks = h("div", { class: "text-marks", "aria-hidden": "true" });
  readonly #numbers = h("div");
  readonly element = h(
    "div",
    "marked-text",
    h("div", { class: "line-numbers", "aria-hidden": "true" }, this.#numbers),
    this.#marks,
    this.area,
  );
  #lines = 1;
  /** Counted from 0. */
  #markedLine: number | undefined;
  #scrollTop = 0;

  constructor() {
    this.area.addEventListener("scroll", () => this.#follow());
    this.area.addEventListener("input", () => this.#count());
  }

  set value(text: string) {
    this.area.value = text;
    this.area.setSelectionRange(0, 0);
    this.#count();
  }

  get isMarked(): boolean {
    return this.#markedLine !== undefined;
  }

  mark(start: number, end: number): void {
    const text = this.area.value;
    const before = text.slice(0, start);
    const lineStart = before.lastIndexOf("\n") + 1;
    const [marked] = text.slice(start, end).split("\n", 1);
    this.#markedLine = countLines(before) - 1;
    this.#marks.style.setProperty("--line", String(this.#markedLine));
    fill(this.#marks, before.slice(lineStart), h("mark", "", marked || " "));
    this.area.ariaInvalid = "true";
    this.#follow();
  }

  unmark(): void {
    this.#markedLine = undefined;
    fill(this.#marks);
    this.area.ariaInvalid = "false";
    this.#number();
  }

  /** Scrolls the mark to the middle, which selecting its text does not do. */
  revealMark(): void {
    const mark = this.#marks.querySelector("mark");
    if (!mark) return;
    const { clientWidth, clientHeight } = this.area;
    this.area.scrollTo(mark.offsetLeft - clientWidth / 2, (this.#markedLine ?? 0) * LINE_HEIGHT - clientHeight / 2);
  }

  #count(): void {
    this.#lines = countLines(this.area.value);
    this.element.style.setProperty("--digits", String(Math.max(String(this.#lines).length, 2)));
    this.#number();
  }

  #follow(): void {
    this.#scrollTop = this.area.scrollTop;
    this.#marks.style.translate = `${-this.area.scrollLeft}px ${-this.#scrollTop}px`;
    this.#number();
  }

  /** It fills the screen's height rather than the textarea's, and so needs no layout and no word of a resize. */
  #number(): void {
    const first = Math.floor(this.#scrollTop / LINE_HEIGHT);
    const count = Math.min(Math.ceil(Math.max(screen.height, innerHeight) / LINE_HEIGHT) + 1, this.#lines - first);
    const numbers = Array.from({ length: count }, (_, i) =>
      h("span", first + i === this.#markedLine ? "faulty" : "", String(first + i + 1)),
    );
    fill(this.#numbers, ...numbers);
    this.#numbers.style.translate = `0 ${first * LINE_HEIGHT - this.#scrollTop}px`;
  }
}
