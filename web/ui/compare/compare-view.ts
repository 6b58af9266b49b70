import { checkSize } from "../../api/arguments.js";
import type { BundleEntry, Conversion } from "../../api/types.js";
import type { Compared } from "../../engine/compare-session.js";
import type { StructureFacts } from "../../engine/document-session.js";
import { codeOf } from "../../engine/engine.js";
import { BLOCKS_NAMED } from "../../engine/limits.js";
import { isEmpty, type Second } from "../../engine/second.js";
import { diagnosticList, errorLine } from "../diagnostics.js";
import { button, type Child, fill, h, select } from "../dom.js";
import { fileSize, shorten, visible } from "../format.js";
import { InputBox } from "../input-box.js";
import { LatestJob } from "../latest-job.js";
import { sizeOf } from "../link.js";
import { verdictBadge } from "../structure/verdict.js";
import type { Host, View } from "../view.js";
import { Watch } from "../watch.js";
import type { SideNames } from "./change-card.js";
import { ChangeList } from "./change-list.js";

/** Two inputs that are smaller than this together compare at once, unless the worker has died. */
const QUICK_SIZE = 20_000;
const NO_BYTES = "this is not BER or DER. Give it as PEM, hex, Base64, DER ASCII or a file";

/** The input that the Structure view shows. */
export interface First {
  input: string | File;
  conversion: Conversion;
  facts: StructureFacts;
}

/** "Compare with…": a box for the second input, and the changes from the first to it. */
export class CompareView implements View {
  readonly element: HTMLElement;
  readonly #box: InputBox;
  readonly #ownBlocks: HTMLSelectElement | undefined;
  readonly #reading = h("div", { class: "reading", role: "status", id: "second-reading" });
  readonly #problems = h("div", { "aria-live": "polite", id: "second-problems" });
  readonly #result = h("div");
  readonly #jobs: LatestJob;
  readonly #watch: Watch;
  #list: ChangeList | undefined;
  /** The worker has been ended, and the first document with it. */
  #isFirstLost = false;
  #isDisposed = false;

  constructor(
    private readonly first: First,
    private readonly host: Host,
  ) {
    this.#jobs = new LatestJob((error) => this.#showFailure(error));
    this.#watch = new Watch(host.engine, {
      line: this.#reading,
      isOutdated: () => false,
      onSlow: () => this.#clear(),
      readAgain: () => host.choose({}),
    });
    const textarea = h("textarea", {
      id: "second-input",
      placeholder: "Paste or drop the other one: PEM, hex, Base64, a file…",
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: "false",
      readonly: host.readOnly,
      "aria-describedby": "second-reading second-problems",
    });
    const entry = h("div", "entry", h("label", { for: textarea.id }, "Second input"), textarea);
    this.element = h("div", { class: "compare-view", part: "compare" });
    this.#box = new InputBox(textarea, this.element, (smallEdit) =>
      this.#choose({ ...(smallEdit && this.#second), input: this.#box.value }, smallEdit),
    );
    this.#box.value = this.#second.input ?? "";
    entry.append(this.#box.tools, this.#box.fileNote);
    this.#ownBlocks = this.#blockMenu("Block to compare with", first.conversion, (block) => {
      this.#box.value = "";
      this.#choose(block ? { block } : { input: "" });
    });
    if (this.#ownBlocks) this.#offerOwnBlocks(this.#ownBlocks).catch(host.report);
    this.element.append(h("h2", "unseen", "Comparison"), entry, this.#reading, this.#problems, this.#result);
    // A file that is dropped here is the second input, and must not become the first too.
    for (const type of ["dragover", "drop"]) this.element.addEventListener(type, (event) => event.stopPropagation());
    this.element.addEventListener("keydown", (event) => this.#list?.onKey(event));
    this.#update();
  }

  focus(): void {
    this.#box.textarea.focus({ preventScroll: true });
  }

  redraw(): void {
    this.#list?.redraw();
  }

  onBack(): void {
    if (this.#watch.slow) this.#abandon();
    if (this.#isFirstLost) {
      this.host.choose({ second: undefined });
    } else {
      this.host.remember({ second: undefined });
      this.host.engine.call("endComparison", "second").catch(this.host.report);
    }
  }

  dispose(): void {
    this.#isDisposed = true;
  }

  get #second(): Second {
    return this.host.choices.second ?? {};
  }

  async #offerOwnBlocks(menu: HTMLSelectElement): Promise<void> {
    const indexes = [...Array(Math.min(menu.length, BLOCKS_NAMED)).keys()];
    menu.prepend(new Option("Another block…", ""));
    this.#box.tools.prepend(menu);
    nameBlocks(menu, await this.host.engine.call("blockEntries", indexes));
  }

  #abandon(): void {
    this.host.engine.restart();
    this.#isFirstLost = true;
  }

  #choose(second: Second, isTyping = false): void {
    // A restart makes this view anew, which would take the box from under the user's hands.
    if (this.#watch.slow && !isTyping) this.#abandon();
    if (this.#isFirstLost) {
      this.host.choose({ second });
    } else {
      this.host.remember({ second });
      this.#update();
    }
  }

  #update(): void {
    const { input, block } = this.#second;
    if (this.#ownBlocks) this.#ownBlocks.value = input === undefined ? String(block ?? "") : "";
    this.#jobs.submit((superseded) => this.#compare(() => superseded() || this.#isDisposed));
  }

  async #compare(superseded: () => boolean): Promise<void> {
    const { host, first } = this;
    const second = this.#second;
    if (isEmpty(second)) {
      this.#clear();
      return fill(this.#reading, h("span", "muted", "The changes from the first input to this one are shown here."));
    }
    const { input = first.input, block, as = second.input === undefined ? first.conversion.form : undefined } = second;
    if (typeof input !== "string") checkSize(input.size);
    const compared = await this.#watch.over(
      host.engine.call("compareWith", input, { block, as }, host.choices.type),
      sizeOf(input) + first.facts.size < QUICK_SIZE,
    );
    if (superseded()) return;
    const { found, conversion } = compared;
    const list =
      found && (await ChangeList.create("second", found.changeCount, this.#sideNames(conversion.block), host));
    if (superseded()) return;
    this.#list = list;
    this.#show(compared);
    const isSame = found?.changeCount === 0;
    fill(this.#result, isSame && h("p", "finding good", "No changes: the two are the same bytes."), list?.element);
  }

  #sideNames(block: number | undefined): SideNames {
    const { edit, json } = this.host.choices;
    const edited = (edit ?? json) === undefined ? "" : ", as edited";
    if (this.#second.input !== undefined) return [`First${edited}`, "Second"];
    return [`Block ${this.first.conversion.block}${edited}`, `Block ${block}`];
  }

  #show(compared: Compared): void {
    const { diagnostics, found } = compared;
    const hadFocus = this.#reading.matches(":focus-within");
    const isText = typeof this.#second.input === "string";
    const hasError = diagnostics.some(({ severity }) => severity === "error");
    fill(this.#reading, ...this.#readingLine(compared));
    fill(
      this.#problems,
      diagnosticList(diagnostics, isText ? (start, end) => this.#box.select(start, end) : undefined),
      !found &&
        h("p", "finding error", `Nothing to compare: ${hasError ? "the second input cannot be read" : NO_BYTES}.`),
    );
    this.#box.textarea.ariaInvalid = String(hasError || !found);
    if (hadFocus) (this.#reading.querySelector<HTMLElement>("select, button") ?? this.#box.textarea).focus();
  }

  #readingLine({ conversion, entries, alternatives, found }: Compared): Child[] {
    const { input } = this.#second;
    const isOwnBlock = input === undefined;
    const facts = found && [
      found.structure && h("strong", "", visible(found.structure)),
      found.mismatch && h("span", "badge warning", "does not match"),
      verdictBadge(found.verdict),
      h("span", "muted", fileSize(found.size)),
      h("span", "unseen", `Changes: ${found.changeCount}`),
    ];
    if (isOwnBlock) return [`Block ${conversion.block} of the first input`, ...(facts ?? [])];
    const chips = alternatives.map(({ readAs, form }) =>
      button(visible(readAs), () => this.#choose({ input, as: form }), "chip"),
    );
    const blocks = this.#blockMenu("Block of the second input", conversion, (block) =>
      this.#choose({ ...this.#second, block }),
    );
    if (blocks) nameBlocks(blocks, entries);
    return [
      conversion.form === "unknown" ? "Not recognized." : `Read as ${visible(conversion.readAs)}`,
      blocks,
      ...(facts ?? []),
      chips.length > 0 && h("span", "muted", "or as"),
      ...chips,
    ];
  }

  #blockMenu(
    label: string,
    { blocks = [], block }: Compared["conversion"],
    choose: (block: number) => void,
  ): HTMLSelectElement | undefined {
    if (blocks.length < 2) return undefined;
    const menu = select(label, [], "", (value) => choose(Number(value)));
    for (const [i, { label = "block", size, error }] of blocks.entries()) {
      const title = `${i + 1}. ${visible(shorten(label, 80))} (${error ? "unreadable" : fileSize(size)})`;
      menu.append(new Option(title, String(i + 1)));
    }
    menu.value = String(block);
    return menu;
  }

  #clear(): void {
    this.#list = undefined;
    this.#box.textarea.ariaInvalid = "false";
    fill(this.#problems);
    fill(this.#result);
  }

  #showFailure(error: unknown): void {
    this.#clear();
    if (["cancelled", "stopped"].includes(codeOf(error))) {
      this.#isFirstLost = true;
    } else {
      fill(this.#reading);
      fill(this.#problems, errorLine(error));
    }
  }
}

/** Puts summaries in the place of labels, which are all alike in a bundle of certificates. */
function nameBlocks(menu: HTMLSelectElement, entries: BundleEntry[]): void {
  const options = [...menu.options].filter(({ value }) => value !== "");
  for (const { block, summary } of entries) {
    const option = options[block - 1];
    if (option && summary) option.text = `${block}. ${visible(shorten(summary, 120))}`;
  }
}
