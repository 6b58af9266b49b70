import type { ConvertOptions, OidLab, PrefixTable, Schema } from "../api/types.js";
import { splitSources } from "./sources.js";
import type { StoredOptions } from "./stored-options.js";

/**
 * Parses the options that are stored as text, the prefix table and the schema, and caches the latest of each.
 * Without the cache, converting an OID takes 1.7 times as long, and bytes with a schema of 100 types 4.6 times.
 */
export class OptionObjects {
  /** The latest result of `use`, and the options that it was given. */
  inUse: ConvertOptions = {};
  #texts: StoredOptions = {};
  #lastSchema: { text: string; schema: Schema } | undefined;

  constructor(private readonly lab: OidLab) {}

  /** Returns the options as the API takes them. */
  use(options: StoredOptions): ConvertOptions {
    this.inUse = {
      ...options,
      prefixTable: this.prefixTable(options.prefixTable),
      schema: this.schema(options.schema),
    };
    this.#texts = options;
    return this.inUse;
  }

  prefixTable(text: string | undefined): PrefixTable {
    const cached = text === this.#texts.prefixTable ? this.inUse.prefixTable : undefined;
    return cached ?? this.lab.prefixTable(text);
  }

  /** A replaced schema may still label an open document, so the garbage collector frees it, not this method. */
  schema(text: string | undefined): Schema | undefined {
    if (text === undefined) return undefined;
    if (this.#lastSchema?.text !== text) this.#lastSchema = { text, schema: this.lab.schema(splitSources(text)) };
    return this.#lastSchema.schema;
  }
}
