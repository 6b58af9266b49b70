import { checkSize } from "../api/arguments.js";
import { messageOf, OidLabError } from "../api/error.js";
import type { Conversion } from "../api/types.js";
import { hasError } from "../engine/conversion.js";
import { codeOf, type Engine, type EngineEvent } from "../engine/engine.js";
import { SHORT_LINE } from "../engine/limits.js";
import type { Choices, Outcome } from "../engine/session.js";
import { BundleList } from "./bundle-list.js";
import { CompareView } from "./compare/compare-view.js";
import { diagnosticList } from "./diagnostics.js";
import { announcer, button, fill, h } from "./dom.js";
import { sentence, visible } from "./format.js";
import { InputBox } from "./input-box.js";
import { LatestJob } from "./latest-job.js";
import { readingLine } from "./reading.js";
import { Stage } from "./stage.js";
import { Suggestions } from "./suggestions.js";
import { type Host, UNEDITED, type View } from "./view.js";
import { createView, inputFindings } from "./views.js";
import { SILENT, SLOW, Watch } from "./watch.js";

export interface LabState extends Choices {
  input: string | File;
}

export interface LabOptions {
  engine: Engine;
  /** Holds the labelled textarea already, so that it takes typing before any script has run. */
  root: HTMLElement;
  dropZone?: HTMLElement;
  /** Shown while the input is empty. */
  welcome?: HTMLElement;
  /** The choices that each new input starts with. */
  defaults?(): Choices;
  onEdit?(): void;
  /** Other work that the engine must finish first, lest it be taken for dead. */
  otherWork?(): Promise<void>;
  /** Takes the input's types and names for later inputs. */
  onUseInput?(input: string | File): void;
  /** The same for files. */
  onLoadFiles?(...files: File[]): void;
  onResult?(conversion: Conversion | undefined): void;
}

/** The converter: the Input box, what it was read as, and the view of the result. */
export class Lab implements Host {
  readonly engine: Engine;
  readonly #box: InputBox;
  readonly #suggestions: Suggestions;
  readonly #reading = h("div", { class: "reading", role: "status", id: "reading", part: "reading" });
  readonly #problems = h("div", { "aria-live": "polite", id: "problems", part: "problems" });
  /** Not live, or a screen reader would call out each step. */
  readonly #download = h("progress", { "aria-label": "Download", "aria-live": "off" });
  readonly #blocks = new BundleList(this);
  readonly #announcer = announcer();
  readonly #stage = new Stage();
  readonly #jobs = new LatestJob((error) => this.report(error));
  readonly #watch: Watch;
  #choices: Choices = {};
  /** Of the input as it was last converted. */
  outcome: Outcome | undefined;
  #peekAgain: (() => void) | undefined;
  #lastLoss = Number.NEGATIVE_INFINITY;

  constructor(private readonly options: LabOptions) {
    const { engine, root, dropZone = root } = options;
    this.engine = engine;
    engine.onEvent = (event) => this.#onEngineEvent(event);
    this.#watch = new Watch(engine, {
      line: this.#reading,
      isOutdated: () => this.#jobs.waiting,
      onSlow: () => fill(this.#problems),
      readAgain: () => this.refresh(),
    });
    const textarea = root.querySelector("textarea") as HTMLTextAreaElement;
    textarea.setAttribute("aria-describedby", "reading problems");
    this.#box = new InputBox(textarea, dropZone, (smallEdit) => {
      this.#choices = smallEdit ? this.#choicesAfterSmallEdit() : this.#choicesAfterNewInput();
      options.onEdit?.();
      this.refresh();
    });
    this.#box.tools.prepend(button("Find OIDs", () => this.choose({ as: "find" })));
    textarea.after(this.#box.tools, this.#box.fileNote);
    this.#suggestions = new Suggestions(textarea, this, (text, as) => this.setInput(text, as ? { as } : {}));
    root.append(this.#suggestions.element, this.#reading, this.#problems, this.#blocks.element);
    root.append(this.#stage.element, this.#announcer);
  }

  get state(): LabState {
    return { ...this.#choices, input: this.#box.value };
  }

  set state({ input, ...choices }: LabState) {
    this.#box.value = input;
    this.#choices = choices;
    this.refresh();
  }

  get readOnly(): boolean {
    return this.#box.textarea.readOnly;
  }

  get useInput(): (() => void) | undefined {
    const { onUseInput } = this.options;
    return onUseInput && (() => onUseInput(this.#box.value));
  }

  get loadFiles(): ((...files: File[]) => void) | undefined {
    return this.options.onLoadFiles;
  }

  get selectText(): ((start: number, end: number) => void) | undefined {
    return typeof this.#box.value === "string" ? (start, end) => this.#box.select(start, end) : undefined;
  }

  readonly setInput = (input: string | File, choices?: Choices): void => {
    this.options.onEdit?.();
    this.state = { ...this.#startingChoices(), ...choices, input };
    this.#box.textarea.focus({ preventScroll: true });
  };

  readonly choose = (choices: Choices): void => {
    const otherBytes = "as" in choices || "block" in choices || "utf8" in choices;
    this.remember(otherBytes ? { ...UNEDITED, type: undefined, ...choices } : choices);
    this.refresh();
  };

  get choices(): Choices {
    return this.#choices;
  }

  remember(choices: Choices): void {
    this.#choices = { ...this.#choices, ...choices };
    this.options.onEdit?.();
  }

  overlay(view: View): void {
    this.#peekAgain = undefined;
    this.#stage.overlay(view);
  }

  compare(): void {
    this.remember({ second: { input: "" } });
    const { input } = this.state;
    // A short input may have been read on this thread, which a large second one would stall.
    if (typeof input === "string" && input.length <= SHORT_LINE) this.refresh();
    else this.#showComparison(true);
  }

  #showComparison(takesFocus: boolean): void {
    const { conversion, structure: facts } = this.outcome ?? {};
    if (!conversion || !facts || !this.#choices.second) return;
    const view = new CompareView({ input: this.#box.value, conversion, facts }, this);
    this.#peekAgain = undefined;
    this.#stage.overlay(view, false);
    if (takesFocus) view.focus();
  }

  readonly announce = (words: string): void => {
    this.#announcer.textContent = words;
  };

  openOid(dotted: string, relative = false): void {
    this.#peek(dotted, relative ? "relative" : "dotted").catch(this.report);
  }

  openAttrtyp(hex: string): void {
    this.#peek(hex, "attrtyp").catch(this.report);
  }

  async #peek(text: string, as: string): Promise<void> {
    this.#peekAgain = () => void this.#peek(text, as).catch(this.report);
    const under = this.#stage.view;
    const view = await createView(await this.engine.call("peek", text, as), this);
    if (view && this.#stage.view === under) this.#stage.overlay(view);
  }

  readonly report = (error: unknown, again = (): void => this.refresh()): void => {
    const code = codeOf(error);
    if (code === "cancelled") return;
    const notLoaded = code === "load-failed" || code === "wrong-release";
    const message = notLoaded ? `The codec could not be loaded: ${messageOf(error)}.` : sentence(messageOf(error));
    const retry = code === "wrong-release" ? button("Reload", () => location.reload()) : button("Retry", () => again());
    fill(
      this.#problems,
      h(
        "p",
        { class: "finding error", role: "alert" },
        visible(message),
        " ",
        (notLoaded || code === "stopped") && retry,
      ),
    );
    if (notLoaded || this.#jobs.busy) fill(this.#reading);
  };

  /** Converts the input again. */
  refresh(): void {
    if (this.#watch.slow) this.engine.restart();
    this.#jobs.submit((superseded) => this.#convert(superseded));
  }

  /** Shows how far the codec has loaded, if work that needs it takes a while. */
  async whileLoading(work: Promise<unknown>): Promise<void> {
    const show = (): void => fill(this.#reading, h("span", "muted", "Loading the codec…"), this.#download);
    const slow = setTimeout(show, SLOW);
    await work.finally(() => clearTimeout(slow));
  }

  /** Waits until `outcome` is that of the input as it is now. */
  settled(): Promise<void> {
    return this.#jobs.drained;
  }

  dispose(): void {
    this.#jobs.submit(async () => {
      this.#stage.show(undefined);
      this.#blocks.show(undefined);
      await this.engine.call("close");
    });
  }

  #startingChoices(): Choices {
    const { prefixTable, schema } = this.#choices;
    return { ...this.options.defaults?.(), prefixTable, schema };
  }

  /** A second input that is in sight stays when the first is replaced, but not when it is cleared. */
  #choicesAfterNewInput(): Choices {
    const { second } = this.#choices;
    const stays = second?.input !== undefined && this.outcome?.structure && this.#box.value !== "";
    return { ...this.#startingChoices(), second: stays ? second : undefined };
  }

  #choicesAfterSmallEdit(): Choices {
    // A reading that names its OID cannot outlast even a small edit.
    if (this.#choices.as?.includes(":")) return this.#startingChoices();
    // A value is tried against the module as that changes, but an edit of bytes would hide the new bytes.
    return this.outcome?.module ? this.#choices : { ...this.#choices, ...UNEDITED, type: undefined };
  }

  async #convert(superseded: () => boolean): Promise<void> {
    const { input } = this.state;
    const empty = typeof input === "string" && input.trim() === "";
    if (empty) this.#show(undefined);
    await this.whileLoading(Promise.all([this.engine.ready(), this.options.otherWork?.()]));
    if (superseded()) return;
    if (empty) {
      fill(this.#reading);
      // Not awaited: an answer that never comes must not hold up the next input.
      return void this.engine.call("close").catch(this.report);
    }
    try {
      if (typeof input !== "string") checkSize(input.size);
      const outcome = await this.#watch.over(
        this.engine.call("convert", { ...this.state, inputId: this.#blocks.turnTo(input) }),
        typeof input === "string" && input.length < 1000,
      );
      if (superseded()) return;
      if (
        this.#choices.as !== undefined &&
        this.#choices.as !== this.options.defaults?.().as &&
        outcome.conversion.diagnostics[0]?.code === "not-that-kind"
      ) {
        // The edit has taken away the reading that was chosen.
        this.#choices.as = this.options.defaults?.().as;
        return this.refresh();
      }
      const view = await createView(outcome, this);
      if (superseded()) return view?.dispose?.();
      const hadFocus = this.#stage.element.matches(":focus-within");
      this.#stage.show(view);
      this.#show(outcome);
      this.#showComparison(hadFocus);
    } catch (error) {
      if (!superseded()) {
        this.#stage.show(undefined);
        this.#blocks.show(undefined);
      }
      throw error;
    }
  }

  #onEngineEvent(event: EngineEvent): void {
    if (event.type === "progress") {
      this.#watch.progress.value = event.done / event.total;
    } else if (event.type === "loading") {
      // What follows the download takes an unknown time.
      if (event.share < 1) this.#download.value = event.share;
      else this.#download.removeAttribute("value");
    } else if (event.type === "names") {
      this.#onMoreNames();
    } else if (performance.now() - this.#lastLoss > 3 * SILENT) {
      // Once only: an input that kills the worker must not do so in a loop.
      this.#lastLoss = performance.now();
      this.refresh();
    } else {
      this.report(new OidLabError("stopped", "the codec stopped again."));
    }
  }

  #onMoreNames(): void {
    const { view } = this.#stage;
    if (this.#stage.isCovered) this.#peekAgain?.();
    if (!this.#jobs.busy) this.#stage.overlaid?.redraw?.();
    if (view?.redraw && !this.#jobs.busy) view.redraw();
    else if (!this.#stage.isCovered && !this.#watch.slow) this.refresh();
  }

  #show(outcome: Outcome | undefined): void {
    this.outcome = outcome;
    const conversion = outcome?.conversion;
    const { welcome } = this.options;
    if (!conversion) this.#stage.show(welcome && { element: welcome });
    const { textarea } = this.#box;
    const hadFocus = this.#reading.matches(":focus-within");
    const diagnostics = outcome ? inputFindings(outcome) : [];
    fill(this.#reading, ...(outcome ? readingLine(outcome, this) : []));
    fill(this.#problems, diagnosticList(diagnostics, this.selectText));
    this.#blocks.show(outcome);
    if (hadFocus) (this.#reading.querySelector("button") ?? textarea).focus();
    textarea.ariaInvalid = String(conversion !== undefined && hasError(conversion));
    this.#suggestions.update(conversion?.oid);
    this.options.onResult?.(conversion);
  }
}
