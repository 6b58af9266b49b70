import { button, fileButton, fill, h } from "./dom.js";
import { fileSize, visible } from "./format.js";

/** Past this many characters a textarea makes the page crawl, so longer text is held as a file. */
const LONGEST_IN_BOX = 400_000;

/** The Input box and the other ways in: paste, drop and the file picker. */
export class InputBox {
  readonly tools: HTMLElement;
  readonly fileNote = h("div", { class: "file-note", hidden: true });
  #file: File | undefined;
  #previousText = "";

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
      const smallEdit = !this.#file && isSmallEdit(this.#previousText, textarea.value);
      this.#show(undefined);
      onChange(smallEdit);
    });
    textarea.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      this.#intercept(event, text.length > LONGEST_IN_BOX ? text : text ? undefined : event.clipboardData?.files[0]);
    });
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
    this.#show(fits ? undefined : typeof input === "string" ? new File([input], "Pasted text") : input);
  }

  select(start: number, end: number): void {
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
    const start = this.#previousText.slice(0, 2000);
    const rows = Math.min(Math.max(start.split("\n").length, Math.ceil(start.length / 110), 2), 5);
    if (this.textarea.rows !== rows) this.textarea.rows = rows;
  }
}

function isSmallEdit(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length);
  let same = 0;
  while (same < shorter && before[same] === after[same]) same++;
  for (let i = 1; same < shorter && before[before.length - i] === after[after.length - i]; i++) same++;
  return same > 0 && Math.max(before.length, after.length) - same <= 2;
}
