import { button, fill, h } from "./dom.js";
import { patch } from "./patch.js";
import type { View } from "./view.js";

/** Holds the current view, and at times an OID opened over it. */
export class Stage {
  readonly element = h("div", { class: "stage", part: "result" });
  view: View | undefined;
  #overlay: HTMLElement | undefined;
  #overlaid: View | undefined;
  #opener: HTMLElement | undefined;

  get isCovered(): boolean {
    return this.#overlay !== undefined;
  }

  get overlaid(): View | undefined {
    return this.#overlaid;
  }

  show(view: View | undefined): void {
    const focusLabel = this.#focused()?.ariaLabel;
    this.view?.dispose?.();
    this.#closeOverlay();
    if (view?.patchable && this.view?.patchable) {
      patch(this.view.element, view.element);
      this.view = { ...view, element: this.view.element };
      return;
    }
    this.view = view;
    fill(this.element, view?.element);
    view?.onShown?.();
    // A control that caused a new reading hands the focus to its successor.
    if (focusLabel) this.element.querySelector<HTMLElement>(`[aria-label="${CSS.escape(focusLabel)}"]`)?.focus();
  }

  /** Hides the view without ending it, so that going back finds it as it was. */
  overlay(view: View, takesFocus = true): void {
    if (!this.#overlay) this.#opener = this.#focused();
    this.#closeOverlay();
    this.#overlaid = view;
    const back = button("← Back", () => this.#back(), "back");
    this.#overlay = h("div", "overlay", back, view.element);
    this.view?.element.classList.add("covered");
    this.element.append(this.#overlay);
    view.onShown?.();
    if (takesFocus) back.focus();
  }

  #closeOverlay(): void {
    this.#overlaid?.dispose?.();
    this.#overlay?.remove();
    this.#overlay = this.#overlaid = undefined;
  }

  #back(): void {
    this.#overlaid?.onBack?.();
    this.#closeOverlay();
    this.view?.element.classList.remove("covered");
    // A view that came with a link was opened by no control.
    (this.#opener?.isConnected ? this.#opener : this.element.querySelector("button"))?.focus();
  }

  #focused(): HTMLElement | undefined {
    return this.element.querySelector<HTMLElement>(":focus") ?? undefined;
  }
}
