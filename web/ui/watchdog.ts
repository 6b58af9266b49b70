import type { Engine } from "../engine/engine.js";
import { button, fill, h } from "./dom.js";

/** After this long, work shows its progress, and newer input cancels it. */
export const SLOW_MS = 150;
/** If a short input gets no reply in this long, the worker is assumed dead. */
export const TIMEOUT_MS = 3000;

interface WatchdogOptions {
  /** Where the progress is shown. */
  line: HTMLElement;
  /** Whether newer input is waiting. */
  isOutdated(): boolean;
  onSlow(): void;
  readAgain(): void;
}

/** Shows progress and a Cancel button while a call is slow, and restarts a worker that does not reply. */
export class Watchdog {
  readonly progress = h("progress", { "aria-label": "Progress" });
  /** Set while a slow call is running, which is worth cancelling for newer input. */
  slow = false;

  constructor(
    private readonly engine: Engine,
    private readonly options: WatchdogOptions,
  ) {}

  async watch<T>(work: Promise<T>, shouldBeQuick: boolean): Promise<T> {
    const slowTimer = setTimeout(() => {
      if (this.options.isOutdated() && !shouldBeQuick) return this.engine.restart();
      this.slow = !shouldBeQuick;
      this.progress.removeAttribute("value");
      this.options.onSlow();
      const cancel = button("Cancel", () => this.#cancel());
      fill(this.options.line, h("span", "", "Reading…"), this.progress, cancel);
    }, SLOW_MS);
    const deadTimer = setTimeout(() => {
      if (!shouldBeQuick) return;
      this.engine.restart();
      this.engine.onEvent({ type: "lost" });
    }, TIMEOUT_MS);
    try {
      return await work;
    } finally {
      clearTimeout(slowTimer);
      clearTimeout(deadTimer);
      this.slow = false;
    }
  }

  #cancel(): void {
    this.engine.restart();
    const again = button("Read again", this.options.readAgain);
    fill(this.options.line, h("span", "", "Cancelled."), again);
    again.focus();
  }
}
