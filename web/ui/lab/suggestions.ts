import type { NamedOid } from "../../api/types.js";
import { fill, h } from "../dom.js";
import { shorten, visible } from "../format.js";
import { LatestJob } from "../latest-job.js";
import type { Host } from "../view.js";

const MAX_SUGGESTIONS = 8;
/** The name being typed: the whole input, or the first part of "{ id-ce 15 }". */
const TYPED_NAME = /^(\s*(?:\{\s*)?)([A-Za-z][\w:-]+(?: [A-Za-z][\w-]*)?)$/;

/** Suggests names as the user types, in a row under the box. The arrow keys move, and Enter accepts. */
export class Suggestions {
  readonly element = h("div", {
    class: "suggestions",
    role: "listbox",
    id: "suggestions",
    "aria-label": "Names",
    hidden: true,
  });
  /** Errors are ignored, because the conversion reports a codec that fails to load. */
  readonly #jobs = new LatestJob(() => {});
  #found: NamedOid[] = [];
  #active = -1;

  constructor(
    private readonly textarea: HTMLTextAreaElement,
    private readonly host: Host,
    private readonly onAccept: (text: string, as: string | undefined) => void,
  ) {
    textarea.setAttribute("aria-autocomplete", "list");
    textarea.setAttribute("aria-controls", "suggestions");
    textarea.addEventListener("keydown", (event) => this.#onKey(event));
  }

  /** `shown` is the OID that the input already gives, which is not worth suggesting. */
  update(shown: string | undefined): void {
    const { value, readOnly } = this.textarea;
    const query = value.length < 80 && !readOnly ? TYPED_NAME.exec(value)?.[2] : undefined;
    this.#jobs.submit(async (superseded) => {
      const found = query === undefined ? [] : await this.host.engine.call("names.search", query, MAX_SUGGESTIONS + 1);
      if (!superseded()) this.#show(found.filter(({ oid }) => oid !== shown).slice(0, MAX_SUGGESTIONS));
    });
  }

  #show(found: NamedOid[]): void {
    if (found.length === 0 && this.#found.length === 0) return;
    this.#found = found;
    const options = found.map((entry, i) => {
      const onclick = (): void => this.#accept(entry);
      const attributes = { class: "suggestion", role: "option", id: `suggestion-${i}`, onclick };
      return h("div", attributes, visible(shorten(entry.name, 60)), " ", h("code", "muted", entry.oid));
    });
    fill(this.element, ...options);
    this.element.hidden = found.length === 0;
    this.#activate(-1);
  }

  #activate(index: number): void {
    this.#active = index;
    for (const [i, option] of [...this.element.children].entries()) option.ariaSelected = String(i === index);
    if (index < 0) this.textarea.removeAttribute("aria-activedescendant");
    else this.textarea.setAttribute("aria-activedescendant", `suggestion-${index}`);
  }

  #accept({ oid, name }: NamedOid): void {
    const opening = TYPED_NAME.exec(this.textarea.value)?.[1] ?? "";
    this.#show([]);
    // An organization's name is not valid input, so its OID is used. `as` picks the OID where a name has several.
    const isInput = /^[A-Za-z][\w-]*$/.test(name) && !/^1\.3\.6\.1\.4\.1\.\d+$/.test(oid);
    if (opening.includes("{")) this.onAccept(`${opening}${isInput ? name : oid.replaceAll(".", " ")} `, undefined);
    else this.onAccept(isInput ? name : oid, isInput ? `value:${oid}` : undefined);
  }

  #onKey(event: KeyboardEvent): void {
    const count = this.#found.length;
    const chosen = this.#found[this.#active];
    if (count === 0 || event.isComposing) return;
    if (event.key === "ArrowDown") this.#activate((this.#active + 1) % count);
    else if (event.key === "ArrowUp") this.#activate((Math.max(this.#active, 0) + count - 1) % count);
    else if (event.key === "Enter" && chosen) this.#accept(chosen);
    else if (event.key === "Escape") this.#show([]);
    else return;
    event.preventDefault();
  }
}
