import type { ShownChange } from "../../engine/session/changes.js";
import type { Against } from "../../engine/session/comparison.js";
import { button, type Child, fill, h, hasModifier, toolbar } from "../dom.js";
import { clamp, counted } from "../format.js";
import { LatestJob } from "../latest-job.js";
import type { Host } from "../view.js";
import { changeCard, changeTitle, type SideNames } from "./change-card.js";
import { equalLine } from "./equal-part.js";

/** Changes differ in height, so a long list is paged instead of using VirtualList. */
const PAGE = 50;
/** Bytes of each side's contents that a change shows at first, and on request. */
const INITIAL_BYTES = 24;
const EXPANDED_BYTES = 4096;
const KEY_STEPS: Record<string, number> = { n: 1, p: -1 };

/** The changes of a comparison side by side, with the equal parts between them folded. */
export class ChangeList {
  readonly element: HTMLElement;
  readonly #rows = h("div", "change-rows");
  readonly #number: HTMLInputElement;
  readonly #previous = this.#stepButton("Previous", "P", -1);
  readonly #next = this.#stepButton("Next", "N", 1);
  readonly #jobs: LatestJob;
  #cards: { element: HTMLElement; change: ShownChange }[] = [];
  #pageStart = 0;
  #current = 0;

  static async create(against: Against, count: number, names: SideNames, host: Host): Promise<ChangeList> {
    const list = new ChangeList(against, count, names, host);
    await list.#load(0);
    list.#mark();
    return list;
  }

  private constructor(
    private readonly against: Against,
    private readonly count: number,
    private readonly names: SideNames,
    private readonly host: Host,
  ) {
    this.#jobs = new LatestJob(host.report);
    this.#number = h("input", { type: "number", min: 1, max: count, "aria-label": "Go to change" });
    this.#number.style.width = `${String(count).length + 6}ch`;
    this.#number.addEventListener("change", () => this.#goTo(Math.trunc(Number(this.#number.value)) - 1, false));
    const buttons = count > 1 && h("span", "toolbar", this.#previous, this.#number, this.#next);
    const steps = toolbar(h("strong", "", counted(count, "change")), h("span", "gap"), buttons);
    const columns = h("div", "side-names muted", ...names.map((name) => h("div", "", name)));
    columns.ariaHidden = "true";
    this.element = h(
      "div",
      { class: "change-list", role: "group", "aria-label": "Changes", part: "changes" },
      count > 0 && h("div", "change-bar", steps, columns),
      this.#rows,
    );
  }

  /** Handles the keys N and P, unless they are being typed into a field. */
  onKey(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key.toLowerCase()];
    const isTyped = (event.target as Element).matches("textarea, select, input:not([type=number])");
    if (step === undefined || isTyped || hasModifier(event) || this.count === 0) return;
    event.preventDefault();
    event.stopPropagation();
    this.#goTo(this.#current + step, true);
  }

  /** Draws the page again, because more names have arrived. */
  redraw(): void {
    this.#jobs.submit(async () => {
      const hadFocus = this.#rows.matches(":focus-within");
      await this.#load(this.#current);
      this.#mark();
      if (hadFocus) this.#cards[this.#current - this.#pageStart]?.element.focus({ preventScroll: true });
    });
  }

  #stepButton(label: string, key: string, step: number): HTMLElement {
    const attributes = { "aria-label": `${label} change`, "aria-keyshortcuts": key, title: `${label} change (${key})` };
    return button(label, () => this.#goTo(this.#current + step, false), attributes);
  }

  #goTo(wanted: number, takesFocus: boolean): void {
    this.#current = clamp(wanted, 0, this.count - 1);
    this.#jobs.submit(async (superseded) => {
      if (!this.#cards[this.#current - this.#pageStart]) await this.#load(this.#current);
      const card = this.#cards[this.#current - this.#pageStart];
      if (superseded() || !card) return;
      this.#mark();
      card.element.scrollIntoView({ block: "nearest" });
      if (takesFocus) card.element.focus({ preventScroll: true });
      else this.host.announce(`${this.#position(this.#current)}: ${changeTitle(card.change)}`);
    });
  }

  #position(index: number): string {
    return `Change ${(index + 1).toLocaleString("en")} of ${this.count.toLocaleString("en")}`;
  }

  #mark(): void {
    this.#number.value = String(this.#current + 1);
    // Setting `disabled` would drop the focus at either end of the list.
    this.#previous.ariaDisabled = String(this.#current === 0);
    this.#next.ariaDisabled = String(this.#current === this.count - 1);
    for (const [i, { element }] of this.#cards.entries()) {
      const isCurrent = this.#pageStart + i === this.#current;
      element.ariaCurrent = String(isCurrent);
      element.tabIndex = isCurrent ? 0 : -1;
    }
  }

  /** Draws the page that has this change. */
  async #load(index: number): Promise<void> {
    const { against, host } = this;
    const start = index - (index % PAGE);
    const { changes, equalAfter } = await host.engine.call("comparison.changes", against, start, PAGE, INITIAL_BYTES);
    const end = start + changes.length;
    this.#pageStart = start;
    this.#cards = changes.map((change, i) => ({ change, element: this.#card(change, start + i) }));
    fill(
      this.#rows,
      this.#pageButton(start, "earlier change", start - 1),
      ...this.#cards.flatMap(({ change, element }) => [equalLine(change.equalBefore, against, host), element]),
      equalAfter && equalLine(equalAfter, against, host),
      this.#pageButton(this.count - end, "later change", end),
    );
  }

  #pageButton(count: number, noun: string, target: number): Child {
    return count > 0 && button(counted(count, noun), () => this.#goTo(target, true), "link page-turner");
  }

  #card(change: ShownChange, index: number): HTMLElement {
    const card = h("div", { class: "change", role: "group", "aria-label": this.#position(index) });
    const showMore = async (): Promise<void> => {
      const { changes } = await this.host.engine.call("comparison.changes", this.against, index, 1, EXPANDED_BYTES);
      card.focus({ preventScroll: true });
      fill(card, ...changeCard(changes[0] ?? change, this.names));
    };
    fill(card, ...changeCard(change, this.names, () => void showMore().catch(this.host.report)));
    card.addEventListener("focusin", () => {
      if (this.#jobs.busy) return;
      this.#current = index;
      this.#mark();
    });
    return card;
  }
}
