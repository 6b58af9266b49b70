import type { Outcome } from "../engine/session.js";
import { BlockRows } from "./block-rows.js";
import { h } from "./dom.js";
import type { Host } from "./view.js";

/** The blocks of a PEM bundle or the like. It outlasts the views, so a choice keeps its search, scroll and focus. */
export class BundleList {
  readonly element = h("div", { class: "bundle", part: "blocks", hidden: true });
  #input: string | File | undefined;
  #inputId = 0;
  #shown: { inputId: number; rows: BlockRows } | undefined;

  constructor(private readonly host: Host) {}

  /** Notes the input that is about to be converted, and returns a number that changes when the input does. */
  turnTo(input: string | File): number {
    if (input !== this.#input) this.#inputId++;
    this.#input = input;
    return this.#inputId;
  }

  show(outcome: Outcome | undefined): void {
    if (this.#shown && (!outcome?.bundle || this.#shown.inputId !== this.#inputId)) {
      this.#shown.rows.dispose();
      this.#shown = undefined;
      this.element.replaceChildren();
    }
    this.element.hidden = !outcome?.bundle;
    if (!outcome?.bundle) return;
    if (!this.#shown) {
      this.#shown = { inputId: this.#inputId, rows: new BlockRows(this.host) };
      this.element.append(...this.#shown.rows.parts);
    }
    this.#shown.rows.show(outcome.bundle, (outcome.conversion.block ?? this.host.choices.block ?? 1) - 1);
  }
}
