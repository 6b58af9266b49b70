import type { ConvertOptions, OidLab, PrefixTable, Schema } from "../api/types.js";
import { splitSources } from "./sources.js";
import type { StoredOptions } from "./stored-options.js";

/** Makes the objects that stored options hold as text, and keeps those in use from one conversion to the next. */
export class OptionObjects {
  #texts: StoredOptions = {};
  #inUse: ConvertOptions = {};
  #lastSchema: { text: string; schema: Schema } | undefined;

  constructor(private readonly lab: OidLab) {}

  get inUse(): ConvertOptions {
    return this.#inUse;
  }

  /** Returns the options as the API takes them. */
  use(options: StoredOptions): ConvertOptions {
    this.#inUse = {
      ...options,
      prefixTable: this.prefixTable(options.prefixTable),
      schema: this.schema(options.schema),
    };
    this.#texts = options;
    return this.#inUse;
  }

  prefixTable(text: string | undefined): PrefixTable {
    const kept = text === this.#texts.prefixTable ? this.#inUse.prefixTable : undefined;
    return kept ?? this.lab.prefixTable(text);
  }

  /** One that is replaced may still label a document, so it is left for the collector to free. */
  schema(text: string | undefined): Schema | undefined {
    if (text === undefined) return undefined;
    if (this.#lastSchema?.text !== text) this.#lastSchema = { text, schema: this.lab.schema(splitSources(text)) };
    return this.#lastSchema.schema;
  }
}
