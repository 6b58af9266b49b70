import { OidLabError } from "../api/error.js";
import type { Bundle, Conversion, Source } from "../api/types.js";
import type { Request } from "./session.js";
import { writeOptions } from "./stored-options.js";

export interface BundleFacts {
  /** It stays while only the block changes. */
  id: number;
  count: number;
}

/** All that a conversion depends on, except for its block. */
function keyOf(request: Request): string {
  return JSON.stringify([request.inputId, request.view, writeOptions({ ...request, block: undefined }, "link")]);
}

/** Keeps the bundle of the latest input, so that choosing a block converts only that block. */
export class BundleHolder {
  #held: { bundle: Bundle; content: Source; id: number } | undefined;
  /** Of the requests that the bundle can answer. */
  #key: string | undefined;

  get facts(): BundleFacts | undefined {
    return this.#held && { id: this.#held.id, count: this.#held.bundle.count };
  }

  get current(): Bundle {
    if (!this.#held) throw new OidLabError("cancelled", "the bundle has been closed");
    return this.#held.bundle;
  }

  /** The input's content, if the bundle can answer this request. */
  contentFor(request: Request): Source | undefined {
    // A block that is no number goes the long way, to be refused there.
    const isBlock = Number.isInteger(request.block) && Number(request.block) > 0;
    return isBlock && this.#key === keyOf(request) ? this.#held?.content : undefined;
  }

  convert(request: Request, content: Source, convertWhole: () => Conversion): Conversion {
    if (this.contentFor(request) !== undefined) return this.current.convert(request.block ?? 0);
    this.close();
    const { bundle, ...conversion } = convertWhole();
    if (bundle) {
      // Not a counter, which would start again in a new worker.
      this.#held = { bundle, content, id: Math.random() };
      if (request.inputId !== undefined) this.#key = keyOf(request);
    }
    return conversion;
  }

  /** The next conversion starts anew, because the names in the summaries have changed. */
  outdate(): void {
    this.#key = undefined;
  }

  close(): void {
    this.#held?.bundle.free();
    this.#held = this.#key = undefined;
  }
}
