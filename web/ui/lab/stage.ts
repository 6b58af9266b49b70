import { button, fill, h } from "../dom.js";
import type { Host, View } from "../view.js";
import { patch } from "./patch.js";
import { createView } from "./views.js";

/** Shows the current view, and at most one overlay on top of it, such as an OID opened from a table. */
export class Stage {
  readonly element = h("div", { class: "stage", part: "result" });
  view: View | undefined;
  overlaid: View | undefined;
  /** Set while the latest overlay is a preview. It converts that again. */
  reloadPreview: (() => void) | undefined;
  #overlay: HTMLElement | undefined;
  #opener: HTMLElement | undefined;

  constructor(private readonly host: Host) {}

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
    // If the focused control caused this update, focus the control with the same label in the new view.
    if (focusLabel) this.element.querySelector<HTMLElement>(`[aria-label="${CSS.escape(focusLabel)}"]`)?.focus();
  }

  /** Hides the current view without disposing of it, so that Back finds it as it was. */
  overlay(view: View, takesFocus = true): void {
    this.reloadPreview = undefined;
    this.#cover(view, takesFocus);
  }

  /** Converts an OID or ATTRTYP, and shows it over the current view. */
  preview(text: string, as: string): void {
    const show = async (): Promise<void> => {
      const below = this.view;
      const view = await createView(await this.host.engine.call("converter.preview", text, as), this.host);
      if (view && this.view === below) this.#cover(view, true);
    };
    this.reloadPreview = () => void show().catch(this.host.report);
    this.reloadPreview();
  }

  #cover(view: View, takesFocus: boolean): void {
    if (!this.#overlay) this.#opener = this.#focused();
    this.#closeOverlay();
    this.overlaid = view;
    const back = button("← Back", () => this.#back(), "back");
    this.#overlay = h("div", "overlay", back, view.element);
    this.view?.element.classList.add("covered");
    this.element.append(this.#overlay);
    view.onShown?.();
    if (takesFocus) back.focus();
  }

  #closeOverlay(): void {
    this.overlaid?.dispose?.();
    this.#overlay?.remove();
    this.#overlay = this.overlaid = undefined;
  }

  #back(): void {
    this.overlaid?.onBack?.();
    this.#closeOverlay();
    this.view?.element.classList.remove("covered");
    // An overlay that was opened by a link has no opener to return the focus to.
    (this.#opener?.isConnected ? this.#opener : this.element.querySelector("button"))?.focus();
  }

  #focused(): HTMLElement | undefined {
    return this.element.querySelector<HTMLElement>(":focus") ?? undefined;
  }
}
