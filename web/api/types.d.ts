/// <reference lib="dom" />

// The public API. This file ships as dist/oidlab.d.ts, and tsc holds index.ts to it.

/** Starts an instance of the codec. Instances share nothing. */
export function load(options?: LoadOptions): Promise<OidLab>;

export interface LoadOptions {
  /** Where the module is, or the module itself. The default is `oidlab.wasm` beside this script. */
  wasm?: string | URL | BufferSource | WebAssembly.Module;
  /** Where `enterprises.tsv` is, or a function that gives its bytes. The default is the folder of the wasm. */
  enterprises?: string | URL | (() => Promise<Uint8Array>);
  /** Called once the enterprise numbers have arrived, after which some answers have more names. */
  onEnterprises?: () => void;
}

/** What every call but `convert` throws on bad input. The instance goes on working. */
export class OidLabError extends Error {
  /** Stable between releases, unlike the message. */
  code: string;
  offset?: number;
  length?: number;
  line?: number;
  column?: number;
  /** Which of several sources the place is in, counted from 0. */
  source?: number;
  /** Where in a typed value the fault is. */
  path?: string;
}

/** Text, or a file's content. */
export type Source = string | Uint8Array;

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

  /** Pasted text, or a file's content, as bytes. It throws unless at least one block is whole. */
  readBytes(input: string | Uint8Array): { readAs: string; blocks: Block[]; diagnostics: Diagnostic[] };
  /** Whether the input seems to hold a private key anywhere, encrypted or not. */
  holdsPrivateKey(input: string | Uint8Array): boolean;
  /** Indexes and checks BER. Malformed BER is a verdict, not an exception. */
  inspect(bytes: Uint8Array, options?: InspectOptions): BerDocument;
  /** What differs from one document of this instance to another. The lengths around a change are not changes. */
  compare(a: BerDocument, b: BerDocument): Comparison;
  /** Reads ASN.1 modules, which may import from each other. It throws only if no definition could be read. */
  schema(sources: Source | Source[]): Schema;
  /** JSON (X.697) to DER. Without `schema`, the structure is a built-in one. */
  fromJER(json: string, options: FromJerOptions): Uint8Array;
  /** DER ASCII to bytes. */
  assemble(derAscii: string): Uint8Array;
  /** To a SEQUENCE OF OBJECT IDENTIFIER, and back. */
  encodeOidList(oids: string[]): Uint8Array;
  decodeOidList(der: Uint8Array): string[];
  /** An RFC 4514 string, or OpenSSL's /C=US/O=…, to an X.501 Name, and back to RFC 4514. */
  encodeName(rfc4514: string, options?: NameOptions): Uint8Array;
  decodeName(der: Uint8Array): string;

  /** A built-in table, by default "windows", or a forest's own in any saved form. Bytes are a file's content. */
  prefixTable(source?: "windows" | "spec" | (string & {}) | Uint8Array): PrefixTable;
  /** An NDS ASN.1 ID: by default the bare element, or else the 32-byte array or the 36-byte Asn1ID_T. */
  encodeNds(dotted: string, options?: { form?: "element" | "array" | "struct" }): Uint8Array;
  /** Reads any of the three forms. All zeros, "no OID", is null. */
  decodeNds(bytes: Uint8Array): string | null;
  /** Checks a prefixed schema name such as "NDS:Widget". */
  splitNdsName(name: string): { prefix: string; name: string };
  /**
   * The OID of a class (branch 1) or attribute (branch 2), or under any other branch, from that of its name prefix.
   * eDirectory's base schema numbers attributes under 4 and classes under 6, mostly with a 1 before the number:
   * `deriveNdsOid("2.16.840.1.113719.1.1.4", 1, 2)` is its attribute ACL.
   */
  deriveNdsOid(prefixOid: string, branch: "class" | "attribute" | number, number: number): string;

  /** The preferred name. */
  nameOf(dotted: string): string | undefined;
  /** OIDs with a name like the query, best first. It ignores letter case and forgives a typo. The default limit is 20. */
  search(query: string, limit?: number): NamedOid[];
  /** The arcs directly below an OID that have a name or lead to one. "" is the root. The default limit is 1,000. */
  children(dotted: string, limit?: number): OidEntry[];
  /**
   * Adds names from MIBs, ASN.1 definitions, a directory's schema or CSV. Bytes are a file's content.
   * Modules may come in any order. `missing` names those that any load so far imports and that are not known.
   */
  loadNames(sources: Source | Source[]): { added: number; missing: string[]; diagnostics: Diagnostic[] };
  clearNames(): void;
  /** Loads the enterprise numbers now, or waits for them. Otherwise they are loaded when first needed. */
  loadEnterprises(): Promise<void>;
  /** The structures that can be recognized or chosen. */
  structures(): string[];
}

/** More kinds may be added. */
export type Kind =
  "oid" | "relative-oid" | "ber" | "name" | "attrtyp" | "prefix-table" | "nds-name" | "table" | "schema" | "unknown";

export interface NamedOid {
  oid: string;
  name: string;
}

export interface OidEntry {
  oid: string;
  name?: string;
}

export interface NameOptions {
  /** Writes UTF8String where PrintableString would fit too. */
  utf8?: boolean | undefined;
}

export interface InspectOptions {
  /**
   * Labels the document as one of `structures()`, as a "Type" or "Module.Type" of `schema`, or not at all with "none".
   * The default takes the one type of `schema` that fits, or else recognizes a built-in structure.
   */
  structure?: string | undefined;
  schema?: Schema | undefined;
  /** Called now and then on a large document, with counts of bytes. */
  onProgress?: ((done: number, total: number) => void) | undefined;
}

export interface FromJerOptions {
  structure: string;
  schema?: Schema | undefined;
}

export interface Schema {
  /** In the order written, without those that take parameters. `module` is "" where there is no header. */
  readonly types: { module: string; name: string }[];
  readonly values: { module: string; name: string; der: Uint8Array }[];
  /** The modules that are imported and were not given. */
  readonly missing: string[];
  /** An error spoils only its own assignment. What was forgiven is a warning or a note. */
  readonly diagnostics: Diagnostic[];
  /** The JSON of a smallest valid value, to start from. */
  template(structure: string): string;
  free(): void;
}

export interface ConvertOptions extends NameOptions, InspectOptions {
  /** Puts first the best reading of this kind, or the reading with this `form`. */
  as?: Kind | (string & {}) | undefined;
  prefixTable?: PrefixTable | undefined;
  /** The column of a CSV or TSV input, counted from 1. The default finds it. */
  column?: number | undefined;
  /** Which of several blocks to convert, counted from 1. The default is the first that is whole. */
  block?: number | undefined;
  /** Returns the large part of the result as an object to page through and free. */
  open?: boolean | undefined;
  /** Returns an input of several blocks as a `bundle` too, to list, search and free. */
  bundle?: boolean | undefined;
}

export interface Conversion {
  kind: Kind;
  /** Tells this reading from the others of the same input. Pass it as `as` to choose it. */
  form: string;
  /** What the input was taken for, in words. */
  readAs: string;
  oid?: string;
  relativeOid?: string;
  /** The OID's name, or the RFC 4514 string of a distinguished name. */
  name?: string;
  /**
   * For an OID without a name: its nearest named ancestor and the rest, as in "enterprises.9.1".
   * The index of an SNMP instance is in words: `nsExtendOutput1Line."test"`.
   */
  nearest?: string;
  /** The whole element; for "ber", all the bytes. */
  der?: Uint8Array;
  /** Unsigned. An OID has one if its prefix is in the table. */
  attrtyp?: number;
  /** For "attrtyp", as the first reading. */
  words?: AttrtypWords;
  /** The attribute syntax that a column's name gives. */
  syntax?: { oid: string; name: string };
  /** For "prefix-table": the table as text that `prefixTable` reads. */
  prefixTableText?: string;
  /** For "ber" and "name". */
  verdict?: BerDocument["verdict"];
  structure?: string;
  /** For "ber" and "name", with `open`. */
  document?: BerDocument;
  /** The input's blocks, if it has several or a label, and the one converted, counted from 1. */
  blocks?: { label?: string; size: number; error?: Diagnostic }[];
  block?: number;
  /** For several blocks, with the option `bundle`. */
  bundle?: Bundle;
  /** What else the input can be used for: with "types", `schema` reads it, and with "names", `loadNames`. */
  defines?: ("types" | "names")[];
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
  /** Which of several sources the place is in, counted from 0. */
  source?: number;
  /** Where in a typed value the fault is. */
  path?: string;
  /** The place with what surrounds it; bytes are in hex. */
  excerpt?: { before: string; marked: string; after: string };
}

export interface Violation extends Diagnostic {
  /** Such as "tbsCertificate.extensions[2].critical", or "" for the whole value. */
  path: string;
}

export interface Block {
  /** The PEM label, LDIF attribute or variable name. */
  label?: string;
  /** Empty when the block is damaged. */
  bytes: Uint8Array;
  error?: Diagnostic;
}

export interface Bundle {
  readonly count: number;
  /** Made on demand. `start` counts from 0. */
  entries(start: number, count: number): BundleEntry[];
  /** The indexes of the entries in a range that have each word of the query, in any letter case. */
  filter(query: string, start?: number, count?: number): number[];
  /** The same conversion for another block, counted from 1, without decoding the input again. It has no `bundle`. */
  convert(block: number): Conversion;
  free(): void;
}

export interface BundleEntry {
  /** Counted from 1. */
  block: number;
  label?: string;
  size: number;
  /** Why the block is damaged. It then has none of the fields below. */
  error?: Diagnostic;
  /** What the block is recognized as, whichever `structure` was chosen. */
  structure?: string;
  summary?: string;
  /** Absent for bytes that are read as something other than BER. */
  verdict?: BerDocument["verdict"];
}

export interface BerDocument {
  readonly verdict: "der" | "ber" | "invalid";
  /** The first 1,000 findings, and how many there are in all. */
  readonly diagnostics: Diagnostic[];
  readonly diagnosticCount: number;
  /** What the first top-level element is, such as "Certificate", and what PEM calls that. */
  readonly structure?: string;
  readonly pemLabel?: string;
  /** The module of `structure`. */
  readonly module?: string;
  /** With a schema and no chosen structure: each "Module.Type" that fits, if several do. */
  readonly candidates?: string[];
  /** The structure that was asked for fits only in part, or not at all. */
  readonly mismatch?: true;
  readonly count: number;
  /** Elements in document order, made on demand. A value is made from at most `valueLimit` bytes, by default 64 KiB. */
  elements(start: number, count: number, options?: { valueLimit?: number }): BerElement[];
  /** The index of the innermost element that holds a byte, or -1. */
  indexAt(offset: number): number;
  /** The index of the element that a cursor, in UTF-16 units, is in. It is -1 if the text spells other bytes. */
  indexInText(derAscii: string, cursor: number): number;
  /** The same in the JSON of the document's value. A DEFAULT that is left out gives the element around it. */
  indexInJER(json: string, cursor: number): number;
  /** The index of the first element in a range whose words hold the query, or -1. */
  find(query: string, start?: number, count?: number): number;
  /** Where an element is, as in "tbsCertificate.extensions[2].critical", with [n] where there is no name. */
  pathOf(index: number): string;
  /** What each byte of an element means. */
  explain(index: number): BerPart[];
  /** An element's contents octets; for a constructed string, its segments joined. */
  contents(index: number): Uint8Array;
  /** The document, or one element, in DER ASCII. */
  toText(index?: number): string;
  /**
   * The same values in DER. Each warning in `diagnostics` is one change.
   * With `useSchema` it also does what needs the type, such as leaving out a DEFAULT.
   */
  toDER(options?: { useSchema?: boolean | undefined }): Uint8Array;
  /** Where the value breaks its type: the first 1,000, made on demand. Without a type there are none. */
  violations(): Violation[];
  /** The value as JSON (X.697). It is text, since integers pass 2^53. */
  toJER(): string;
  free(): void;
}

export interface BerElement {
  index: number;
  offset: number;
  tagLength: number;
  headerLength: number;
  /** Of the contents that are there, without an end-of-contents marker. */
  length: number;
  /** Of the whole element. */
  size: number;
  depth: number;
  /** The index of the element that holds this one. */
  parent?: number;
  /** The index that follows its last descendant. */
  end: number;
  /**
   * Such as "OBJECT IDENTIFIER" or "[0]". Bytes that are no element are "(unreadable)", or "(token)" if they are
   * the mechanism's own part of a GSS-API token.
   */
  tag: string;
  value: string;
  /** What the value does not say, such as a size in bits or which reading was chosen. */
  note?: string;
  /** One line that stands for the element when it is folded. Only one that has a type and holds others has it. */
  summary?: string;
  /** From the structure: the field's name, the alternative that a CHOICE field took, and the type. */
  field?: string;
  choice?: string;
  type?: string;
  /** The value is a dotted OID, even if the tag is implicit. It then has a `name` or else a `nearest`. */
  isOid?: true;
  name?: string;
  nearest?: string;
  /** Of the worst finding about this element. */
  severity?: Diagnostic["severity"];
  /** Found, by a guess, inside a primitive OCTET STRING or BIT STRING. */
  encapsulated: boolean;
  constructed?: true;
  indefinite?: true;
  /** Cut short by the end of its container. */
  incomplete?: true;
  valueCut?: true;
}

export interface Comparison {
  readonly count: number;
  /** In the order of the elements. */
  changes(start: number, count: number): Change[];
  free(): void;
}

export interface Change {
  /** "encoding" is the same value, written another way. */
  kind: "changed" | "added" | "removed" | "encoding";
  /** As `pathOf` gives it in the first document, or in the second for what is only there. */
  path: string;
  /** The elements' indexes. A DEFAULT that one side leaves out is an "encoding" with one of them. */
  a?: number;
  b?: number;
  /** Without `a`: the index that the element would take in the first document. */
  before?: number;
  /** What differs, where the values do not show it. */
  note?: string;
}

export interface BerPart {
  role: "identifier" | "length" | "contents" | "end";
  offset: number;
  length: number;
  meaning: string;
}

export interface PrefixTable {
  /** A copy of the entries as they are now. */
  readonly entries: { index: number; prefix: Uint8Array }[];
  /** Set if the table was read with one. */
  readonly schemaInfo?: { revision: number; invocationId: string };
  /** The entries in words. */
  rows(): PrefixRow[];
  /** Takes the value signed or unsigned. */
  toOid(attrtyp: number): string;
  /** Returns the value unsigned. It changes the table only with `add`. */
  toAttrtyp(dotted: string, options?: AddOptions): number;
  /** The value that means the same under another table. With `add`, that table may change. */
  translate(attrtyp: number, to: PrefixTable, options?: AddOptions): number;
  /** Each of the three reads back through `prefixTable`. */
  toWindowsValue(): Uint8Array;
  toSambaText(): string;
  toJsonText(): string;
}

export interface AddOptions {
  /** Gives a new prefix a random unused index. The value then means something only beside this table. */
  add?: boolean;
  /** In place of Math.random. */
  random?: () => number;
}

export interface PrefixRow {
  index: number;
  /** The whole arcs, then any part of one, as in "1.2.840:0x81". */
  text: string;
  /** Every domain controller has this entry. */
  builtIn: boolean;
}

export interface AttrtypWords {
  index: number;
  lowerWord: number;
  /** If the table has the index. */
  prefix?: Uint8Array;
  prefixText?: string;
  /** The bytes that the lower word adds, unless the value is outside the table's range. */
  suffix?: Uint8Array;
  builtIn: boolean;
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
  prefixTable?: PrefixTable | undefined;
}

export interface Description {
  /** The preferred one first. */
  names: string[];
  /** From the root arc down to the OID, for at most 64 arcs. */
  path: OidEntry[];
  notations: Notation[];
  tag: number;
  lengthOctets: Uint8Array;
  steps: Step[];
  /** Of the SNMP object that the OID is, or is an instance of. Only a MIB that was loaded gives a description. */
  module?: string;
  syntax?: string;
  description?: string;
  /** The parts of an instance's index, as far as its arcs fit the INDEX clause: "ipv4", "192.0.2.1", "22". */
  index?: { name: string; value: string }[];
  /** The arcs of each part of `index`, counted from 0, with any length in front. */
  indexArcs?: { start: number; count: number }[];
  /** The ATTRTYP means something only beside the prefix table in use. */
  forestOnly?: true;
  /** Why there is no ATTRTYP or NDS ID. */
  diagnostics: Diagnostic[];
}

export interface Notation {
  id: string;
  label: string;
  group: "text" | "bytes" | "code" | "directory";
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
