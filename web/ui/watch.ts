import type { Engine } from "../engine/engine.js";
import { button, fill, h } from "./dom.js";

/** After this many milliseconds work shows its progress, and newer input abandons it. */
export const SLOW = 150;
/** A short text that gets no answer in this long has met a dead worker. */
export const SILENT = 3000;

interface WatchOptions {
  /** Where the progress is shown. */
  line: HTMLElement;
  /** Whether newer input is waiting. */
  isOutdated(): boolean;
  onSlow(): void;
  readAgain(): void;
}

/** Shows progress and a way out when a conversion is slow. */
export class Watch {
  readonly progress = h("progress", { "aria-label": "Progress" });
  /** Work is under way that is worth abandoning. */
  slow = false;

  constructor(
    private readonly engine: Engine,
    private readonly options: WatchOptions,
  ) {}

  async over<T>(work: Promise<T>, shouldBeQuick: boolean): Promise<T> {
    const slow = setTimeout(() => {
      if (this.options.isOutdated() && !shouldBeQuick) return this.engine.restart();
      this.slow = !shouldBeQuick;
      this.progress.removeAttribute("value");
      this.options.onSlow();
      const cancel = button("Cancel", () => this.#cancel());
      fill(this.options.line, h("span", "", "Reading…"), this.progress, cancel);
    }, SLOW);
    const silent = setTimeout(() => {
      if (!shouldBeQuick) return;
      this.engine.restart();
      this.engine.onEvent({ type: "lost" });
    }, SILENT);
    try {
      return await work;
    } finally {
      clearTimeout(slow);
      clearTimeout(silent);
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
