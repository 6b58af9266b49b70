import type { Bundle, BundleEntry, Conversion, Source } from "../../api/types.js";
import type { ConvertRequest } from "../choices.js";
import { requireOpen } from "../errors.js";
import { writeOptions } from "../stored-options.js";

export interface BundleInfo {
  /** Stays the same while only the chosen block changes. */
  id: number;
  count: number;
}

/** Everything that a conversion depends on, except the chosen block. */
function cacheKey(request: ConvertRequest): string {
  return JSON.stringify([request.inputId, request.view, writeOptions({ ...request, block: undefined }, "link")]);
}

/**
 * Keeps the latest input's bundle open, to list its blocks and to convert another without parsing the input again.
 * Without it, choosing a block among 144 root certificates takes 3.9 times as long.
 */
export class BundlePart {
  #open: { bundle: Bundle; content: Source; info: BundleInfo } | undefined;
  #cacheKey: string | undefined;

  /** Returns the input's content if the open bundle can answer this request. */
  cached(request: ConvertRequest): Source | undefined {
    // An invalid block number misses the cache, so that convert() reports it.
    const isBlock = Number.isInteger(request.block) && Number(request.block) > 0;
    return isBlock && this.#cacheKey === cacheKey(request) ? this.#open?.content : undefined;
  }

  /** Converts a block of the open bundle if it can. Otherwise it calls `convert`, and keeps the result's bundle. */
  open(request: ConvertRequest, content: Source, convert: () => Conversion) {
    if (this.#open && this.cached(request) !== undefined) {
      return { converted: this.#open.bundle.convert(request.block ?? 0), bundle: this.#open.info };
    }
    this.close();
    const { bundle, ...converted } = convert();
    // The id is random because a counter would start again in a new worker.
    this.#open = bundle && { bundle, content, info: { id: Math.random(), count: bundle.count } };
    if (bundle && request.inputId !== undefined) this.#cacheKey = cacheKey(request);
    return { converted, bundle: this.#open?.info };
  }

  /** Makes the next conversion parse the input again. */
  invalidate(): void {
    this.#cacheKey = undefined;
  }

  close(): void {
    this.#open?.bundle.free();
    this.#open = this.#cacheKey = undefined;
  }

  entries(indexes: number[]): BundleEntry[] {
    return indexes.flatMap((index) => requireOpen(this.#open, "bundle").bundle.entries(index, 1));
  }

  filter(query: string, start: number, count: number): number[] {
    return requireOpen(this.#open, "bundle").bundle.filter(query, start, count);
  }
}
