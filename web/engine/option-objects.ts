import type { ConvertOptions, OidLab, PrefixTable } from "../api/types.js";
import type { StoredOptions } from "./stored-options.js";

/** Makes the objects that stored options hold as text, and keeps those in use from one conversion to the next. */
export class OptionObjects {
  #texts: StoredOptions = {};
  #inUse: ConvertOptions = {};

  constructor(private readonly lab: OidLab) {}

  get inUse(): ConvertOptions {
    return this.#inUse;
  }

  /** Returns the options as the API takes them. */
  use(options: StoredOptions): ConvertOptions {
    this.#inUse = { ...options, prefixTable: this.prefixTable(options.prefixTable) };
    this.#texts = options;
    return this.#inUse;
  }

  prefixTable(text: string | undefined): PrefixTable {
    const kept = text === this.#texts.prefixTable ? this.#inUse.prefixTable : undefined;
    return kept ?? this.lab.prefixTable(text);
  }
}
