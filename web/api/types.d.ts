/// <reference lib="dom" />

// The public API. This file ships as dist/oidlab.d.ts, and tsc holds index.ts to it.

/** Starts an instance of the codec. Instances share nothing. */
export function load(options?: LoadOptions): Promise<OidLab>;

export interface LoadOptions {
  /** Where the module is, or the module itself. The default is `oidlab.wasm` beside this script. */
  wasm?: string | URL | BufferSource | WebAssembly.Module;
}

/** What every call but `convert` throws on bad input. The instance goes on working. */
export class OidLabError extends Error {
  /** Stable between releases, unlike the message. */
  code: string;
  offset?: number;
  length?: number;
  line?: number;
  column?: number;
}

export interface OidLab {
  /** Strict dotted text to the whole element: tag, length and contents. */
  encode(dotted: string): Uint8Array;
  /** The strict inverse of `encode`. */
  decode(der: Uint8Array): string;
  /** A dotted OID a line to lower-case hex a line. A blank line stays blank; a bad one becomes "error: <cause>". */
  encodeLines(text: string): string;
  /** The inverse of `encodeLines`. */
  decodeLines(text: string): string;
  /** Works out what the input is. Bytes are a file's content. It reports bad input and never throws. */
  convert(input: string | Uint8Array, options?: ConvertOptions): Conversion;
  /** Every notation of an OID, and its encoding step by step. */
  describe(dotted: string, options?: DescribeOptions): Description;
}

/** More kinds may be added. */
export type Kind = "oid" | "relative-oid" | "table" | "unknown";

export interface ConvertOptions {
  /** Puts first the best reading of this kind, or the reading with this `form`. */
  as?: Kind | (string & {}) | undefined;
  /** The column of a CSV or TSV input, counted from 1. The default finds it. */
  column?: number | undefined;
  /** Returns the large part of the result as an object to page through and free. */
  open?: boolean | undefined;
}

export interface Conversion {
  kind: Kind;
  /** Tells this reading from the others of the same input. Pass it as `as` to choose it. */
  form: string;
  /** What the input was taken for, in words. */
  readAs: string;
  oid?: string;
  relativeOid?: string;
  name?: string;
  der?: Uint8Array;
  /** For a table: how many rows it has, and without `open` the first 1,000 of them. */
  rowCount?: number;
  rows?: Row[];
  /** For a table, with `open`. */
  table?: Table;
  diagnostics: Diagnostic[];
  /** The other plausible readings, best first. */
  alternatives: Conversion[];
}

export interface Diagnostic {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  /** The rule that was broken, such as "X.690 8.3.2". */
  clause?: string;
  /** What `offset` and `length` count: UTF-16 units of the text, or the bytes that it spells. */
  in?: "text" | "bytes";
  offset?: number;
  length?: number;
  /** For a place in text, counted from 1. */
  line?: number;
  column?: number;
  /** The place with what surrounds it; bytes are in hex. */
  excerpt?: { before: string; marked: string; after: string };
}

export interface Row extends Conversion {
  line: number;
  input: string;
  /** The whole record of a CSV or TSV input. */
  cells?: string[];
}

export interface Table {
  readonly count: number;
  /** The lines above a spreadsheet's header. */
  readonly title: string[];
  /** The column names of a CSV or TSV input, and the one that is converted, counted from 1. */
  readonly columns: string[];
  readonly column: number;
  /** Converts rows on demand. */
  rows(start: number, count: number): Row[];
  free(): void;
}

export interface DescribeOptions {
  /** Takes the text for a RELATIVE-OID. */
  relative?: boolean | undefined;
}

export interface Description {
  notations: Notation[];
  tag: number;
  lengthOctets: Uint8Array;
  steps: Step[];
}

export interface Notation {
  id: string;
  label: string;
  group: "text" | "bytes" | "code";
  text: string;
}

/** One subidentifier. */
export interface Step {
  /** Two in the first step of an OID, and otherwise one. */
  arcs: string[];
  value: string;
  /** Such as "6×128 + 72". */
  arithmetic: string;
  /** Where its first byte stands in the whole element. */
  offset: number;
  /** Each byte, as its continuation bit and its seven bits of the value. */
  groups: { more: boolean; value: number; byte: number }[];
}
