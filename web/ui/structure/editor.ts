import { messageOf, type OidLabError } from "../../api/error.js";
import type { StructureFacts } from "../../engine/document-session.js";
import { codeOf } from "../../engine/engine.js";
import type { Choices } from "../../engine/session.js";
import { diagnosticItem } from "../diagnostics.js";
import { button, fill, h } from "../dom.js";
import { visible } from "../format.js";
import { LatestJob } from "../latest-job.js";
import type { Host } from "../view.js";
import { indentJson } from "./indent-json.js";
import { MarkedText } from "./marked-text.js";

/** Above this many bytes the text is too long for a textarea to stay usable. */
const LARGEST_EDITED = 300_000;

/** The cursor is followed once it has rested this many milliseconds, since each look reads the whole text. */
const CURSOR_REST = 60;

type Language = "text" | "json";

const TITLES = { text: "DER ASCII", json: "JSON" };

/** The view that the editor is in. */
export interface Edited {
  facts(): StructureFacts;
  show(facts: StructureFacts): Promise<void>;
  select(index: number): void;
  remember(choices: Choices): void;
}

/** The document as DER ASCII, or as the JSON of its type. The input stays as it is, so an edit can always be undone. */
export class Editor {
  readonly element: HTMLElement;
  readonly #text = new MarkedText();
  readonly #status = h("div", { class: "editor-status", role: "status" });
  readonly #tabs = { text: this.#tab("text"), json: this.#tab("json") };
  readonly #jobs = new LatestJob((error) => this.#showError(error));
  readonly #following = new LatestJob((error) => this.host.report(error));
  #cursorTimer: ReturnType<typeof setTimeout> | undefined;
  #language: Language | undefined;
  /** The type of the JSON, which stays while the labels change. */
  #type = "";
  /** What the user typed last. It comes back with its language, with its comments and any error. */
  #typed: { language: Language; text: string; type: string } | undefined;

  constructor(
    private readonly host: Host,
    private readonly view: Edited,
  ) {
    const tabs = h(
      "div",
      { class: "editor-tabs", role: "group", "aria-label": "Edit as" },
      ...Object.values(this.#tabs),
    );
    this.element = h("div", { class: "editor", hidden: true }, tabs, this.#text.element, this.#status);
    this.#text.area.addEventListener("input", () => this.#jobs.submit(() => this.#apply()));
    // Not every browser has selectionchange on a textarea.
    for (const type of ["selectionchange", "input", "keyup", "pointerup"]) {
      this.#text.area.addEventListener(type, () => {
        clearTimeout(this.#cursorTimer);
        this.#cursorTimer = setTimeout(() => this.#following.submit((late) => this.#followCursor(late)), CURSOR_REST);
      });
    }
  }

  /** Follows a change of the document's type. */
  update(): void {
    const { json } = this.#tabs;
    json.disabled = this.#language !== "json" && this.view.facts().type === undefined;
    json.title = json.disabled ? "JSON needs a type to label the bytes as" : "";
  }

  async open(language = this.#language ?? "text"): Promise<void> {
    this.element.hidden = false;
    if (language === this.#language) return;
    const typed = this.#typed?.language === language ? this.#typed : undefined;
    this.#start(language, typed?.type);
    if (!typed) return this.#write(language).catch((error: unknown) => this.#refuse(messageOf(error)));
    this.#text.value = typed.text;
    await this.#apply().catch((error: unknown) => this.#showError(error));
  }

  /** Opens on an earlier edit. */
  resume(language: Language, text: string, type = this.view.facts().type ?? ""): Promise<void> {
    this.#typed = { language, text, type };
    return this.open(language);
  }

  #tab(language: Language): HTMLButtonElement {
    return button(TITLES[language], () => this.#jobs.submit(() => this.open(language)), "chip");
  }

  #start(language: Language, type = this.view.facts().type ?? ""): void {
    this.#language = language;
    this.#type = type;
    for (const tab of Object.values(this.#tabs)) tab.ariaPressed = String(tab === this.#tabs[language]);
    this.#text.area.ariaLabel = `${TITLES[language]} text`;
    this.#text.area.readOnly = this.host.readOnly;
    this.#text.element.hidden = false;
    this.#text.unmark();
    fill(this.#status);
    this.update();
  }

  async #write(language: Language): Promise<void> {
    const { engine } = this.host;
    const { area } = this.#text;
    if (this.view.facts().size > LARGEST_EDITED) {
      this.#refuse(
        "This document is too large to edit here. Save it, or one element, as DER ASCII text; edit that, and open it as a file",
      );
    } else if (language === "text") {
      this.#text.value = await (await engine.call("export", { of: "document" }, "text")).text();
    } else {
      const { text, records } = await engine.call("json");
      this.#text.value = indentJson(text);
      area.readOnly ||= records;
      if (records) this.#say("note", "Several values can be read as JSON, but only one can be edited.");
    }
  }

  async #apply(): Promise<void> {
    const { engine } = this.host;
    const text = this.#text.area.value;
    const isJson = this.#language === "json";
    this.#typed = { language: isJson ? "json" : "text", text, type: this.#type };
    // JSON is remembered even with an error, so that it outlives a change to the module that defines its type.
    if (isJson) this.view.remember({ json: text, type: this.#type });
    const facts = await (isJson ? engine.call("editJson", text, this.#type) : engine.call("edit", text));
    if (!isJson) this.view.remember({ edit: text });
    this.#text.unmark();
    fill(this.#status);
    await this.view.show(facts);
  }

  async #followCursor(superseded: () => boolean): Promise<void> {
    await this.#jobs.drained;
    const { area } = this.#text;
    // After an error, the tree is that of an earlier text.
    if (!this.#language || !area.matches(":focus") || this.#text.isMarked || superseded()) return;
    const cursor = area.selectionDirection === "backward" ? area.selectionStart : area.selectionEnd;
    const index = await this.host.engine.call("indexAtCursor", this.#language, area.value, cursor);
    if (index >= 0 && !superseded() && !this.#jobs.busy) this.view.select(index);
  }

  #say(tone: string, words: string): void {
    fill(this.#status, h("p", `finding ${tone}`, words));
  }

  #refuse(cause: string): void {
    this.#text.element.hidden = true;
    this.#text.area.readOnly = true;
    this.#say("warning", `${visible(cause)}.`);
  }

  #showError(error: unknown): void {
    if (["cancelled", "stopped"].includes(codeOf(error))) {
      this.host.report(error);
      return;
    }
    const { offset, length = 0, line, column } = error as OidLabError;
    const { area } = this.#text;
    const show = (): void => {
      area.setSelectionRange(offset ?? 0, (offset ?? 0) + length);
      area.focus();
      this.#text.revealMark();
    };
    if (offset !== undefined) this.#text.mark(offset, offset + length);
    const place = line !== undefined && column !== undefined && { line, column };
    const item = diagnosticItem({ severity: "error", code: codeOf(error), message: messageOf(error), ...place }, show);
    item.append(h("div", "muted", "The bytes are from before this error."));
    fill(this.#status, h("ul", "findings", item));
  }
}
