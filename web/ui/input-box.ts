import { button, fileButton, fill, h } from "./dom.js";
import { fileSize, visible } from "./format.js";

/** Past this many characters a textarea makes the page crawl, so longer text is held as a file. */
const LONGEST_IN_BOX = 400_000;

/** Text of more rows than `SHORT` is long. It shows `SHRUNK` rows, and up to `OPENED` while it is worked on. */
const ROWS = { LEAST: 2, SHRUNK: 3, SHORT: 4, OPENED: 12 };
const CHARACTERS_A_ROW = 110;

/** The Input box and the other ways in: paste, drop and the file picker. */
export class InputBox {
  readonly tools: HTMLElement;
  readonly fileNote = h("div", { class: "file-note", hidden: true });
  #file: File | undefined;
  #previousText = "";
  #isOpened = false;
  /** The focus that comes with new input, or back with the window, is no wish to edit. */
  #ignoresFocus = false;

  /** `onChange` is told whether the change was a small edit of the same input. */
  constructor(
    readonly textarea: HTMLTextAreaElement,
    dropZone: HTMLElement,
    private readonly onChange: (smallEdit: boolean) => void,
  ) {
    const clear = (): void => {
      this.#take("");
      textarea.focus();
    };
    this.tools = h(
      "div",
      "input-tools",
      fileButton("Open file", (file) => this.#take(file)),
      button("Clear", clear),
    );
    textarea.addEventListener("input", () => {
      const kept = keptLength(this.#previousText, textarea.value);
      const changed = Math.max(this.#previousText.length, textarea.value.length) - kept;
      const smallEdit = !this.#file && kept > 0 && changed <= 2;
      this.#isOpened = kept > textarea.value.length / 2;
      this.#show(undefined);
      onChange(smallEdit);
    });
    textarea.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      this.#intercept(event, text.length > LONGEST_IN_BOX ? text : text ? undefined : event.clipboardData?.files[0]);
    });
    textarea.addEventListener("focus", () => {
      if (!this.#ignoresFocus) this.#setOpened(true);
      this.#ignoresFocus = false;
    });
    textarea.addEventListener("click", () => this.#setOpened(true));
    textarea.addEventListener("keydown", ({ key }) => key.startsWith("Arrow") && this.#setOpened(true));
    textarea.addEventListener("blur", () => this.#onBlur());
    dropZone.addEventListener("dragover", (event) => {
      if (textarea.readOnly || !event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      textarea.classList.add("dropping");
    });
    dropZone.addEventListener("dragleave", () => textarea.classList.remove("dropping"));
    dropZone.addEventListener("drop", (event) => {
      textarea.classList.remove("dropping");
      this.#intercept(event, event.dataTransfer?.files[0]);
    });
    this.#show(undefined);
  }

  get value(): string | File {
    return this.#file ?? this.textarea.value;
  }

  set value(input: string | File) {
    const fits = typeof input === "string" && input.length <= LONGEST_IN_BOX;
    this.textarea.value = fits ? input : "";
    this.#isOpened = false;
    this.#ignoresFocus = true;
    queueMicrotask(() => {
      this.#ignoresFocus = false;
    });
    this.#show(fits ? undefined : typeof input === "string" ? new File([input], "Pasted text") : input);
  }

  select(start: number, end: number): void {
    this.#setOpened(true);
    this.textarea.focus();
    this.textarea.setSelectionRange(start, Math.min(end, this.textarea.value.length));
  }

  #intercept(event: Event, input: string | File | undefined): void {
    if (input === undefined || this.textarea.readOnly) return;
    event.preventDefault();
    this.#take(input);
  }

  #take(input: string | File): void {
    this.value = input;
    this.onChange(false);
  }

  #show(file: File | undefined): void {
    this.#file = file;
    this.#previousText = this.textarea.value;
    this.fileNote.hidden = !file;
    if (file) fill(this.fileNote, h("strong", "", visible(file.name)), ` ${fileSize(file.size)}. Typing replaces it.`);
    this.#resize();
  }

  #onBlur(): void {
    const root = this.textarea.getRootNode() as Document | ShadowRoot;
    const shrink = (): void => this.#setOpened(root.activeElement === this.textarea);
    if (root.activeElement === this.textarea) {
      this.#ignoresFocus = true;
    } else if (document.documentElement.matches(":active")) {
      // What is being clicked must not move from under the pointer.
      document.addEventListener("pointerup", () => setTimeout(shrink), { once: true });
    } else {
      shrink();
    }
  }

  #setOpened(isOpened: boolean): void {
    this.#isOpened = isOpened;
    this.#resize();
  }

  #resize(): void {
    const { textarea } = this;
    const start = this.#previousText.slice(0, ROWS.OPENED * CHARACTERS_A_ROW);
    const needed = Math.max(start.split("\n").length, Math.ceil(start.length / CHARACTERS_A_ROW));
    const isLong = needed > ROWS.SHORT;
    const isShrunk = isLong && !this.#isOpened;
    const rows = isShrunk ? ROWS.SHRUNK : Math.min(Math.max(needed, this.#file ? 1 : ROWS.LEAST), ROWS.OPENED);
    textarea.classList.toggle("long", isLong);
    if (textarea.rows !== rows) textarea.rows = rows;
    // After the browser has scrolled to the end of what was pasted: the start says more.
    if (isShrunk) requestAnimationFrame(() => this.#isOpened || textarea.scrollTo(0, 0));
  }
}

/** How many characters at the start and the end an edit has left as they were. */
function keptLength(before: string, after: string): number {
  const shorter = Math.min(before.length, after.length);
  let same = 0;
  while (same < shorter && before[same] === after[same]) same++;
  for (let i = 1; same < shorter && before[before.length - i] === after[after.length - i]; i++) same++;
  return same;
}
