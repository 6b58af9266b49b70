import { fill, h } from "../dom.js";

/** A textarea that can mark a range without moving the caret. The mark is drawn behind it, on a copy of its lines. */
export class MarkedText {
  readonly area = h("textarea", { spellcheck: "false", autocomplete: "off", autocapitalize: "off", wrap: "off" });
  readonly #marks = h("div", { class: "text-marks", "aria-hidden": "true" });
  readonly element = h("div", "marked-text", this.#marks, this.area);

  constructor() {
    this.area.addEventListener("scroll", () => this.#follow());
  }

  mark(start: number, end: number): void {
    const text = this.area.value;
    const before = text.slice(0, start);
    const lineStart = before.lastIndexOf("\n") + 1;
    const [marked] = text.slice(start, end).split("\n", 1);
    this.#marks.style.setProperty("--line", String(before.split("\n").length - 1));
    fill(this.#marks, before.slice(lineStart), h("mark", "", marked || " "));
    this.area.ariaInvalid = "true";
    this.#follow();
  }

  unmark(): void {
    fill(this.#marks);
    this.area.ariaInvalid = "false";
  }

  #follow(): void {
    this.#marks.style.translate = `${-this.area.scrollLeft}px ${-this.area.scrollTop}px`;
  }
}
