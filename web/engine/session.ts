import { OidLabError } from "../api/error.js";
import type {
  BundleEntry,
  Conversion,
  Description,
  NamedOid,
  Notation,
  OidEntry,
  OidLab,
  PrefixRow,
  PrefixTable,
  Row,
  Schema,
  Table,
} from "../api/types.js";
import { attrtypHex } from "../ui/format.js";
import { type BundleFacts, BundleHolder } from "./bundle-holder.js";
import { CompareSession } from "./compare-session.js";
import { hasError, shownReading } from "./conversion.js";
import type { StructureFacts } from "./document-session.js";
import { type LoadedNames, replaceNames, type Survey, survey } from "./library.js";
import { FIRST_CHILDREN } from "./limits.js";
import { OptionObjects } from "./option-objects.js";
import { type ModuleFacts, type PastedModule, readModule } from "./pasted-module.js";
import { findPrivateKey, holdsKey, type KeyVerdict } from "./private-keys.js";
import type { Second } from "./second.js";
import { contentOf, qualified, splitSources } from "./sources.js";
import type { StoredOptions } from "./stored-options.js";
import { type ExportFormat, exportRows } from "./table-export.js";

/** What the user has chosen about how the input is read. */
export interface Choices extends StoredOptions {
  /** DER ASCII that the user has made of the input, which the Structure view shows in its place. */
  edit?: string | undefined;
  /** The same in JSON, as a value of `type`. There is never both. */
  json?: string | undefined;
  /** The type of `json`; for a pasted module, the type or value that was chosen. */
  type?: string | undefined;
  /** "oid", "structure", "directory" or "table": the view to show where the input has several. */
  view?: string | undefined;
  /** Set while "Compare with…" is open. */
  second?: Second | undefined;
}

export interface Request extends Choices {
  input: string | Blob;
  /** The same for as long as the input is, so that another block of a bundle can be had without reading it again. */
  inputId?: number;
}

export type TableFacts = Omit<Table, "rows" | "free">;

/** A conversion as plain data, which can leave a worker. */
export interface Outcome {
  conversion: Conversion;
  /** Of the identifier that was read, or else of the lenient reading. */
  description?: Description;
  children?: OidEntry[];
  bundle?: BundleFacts;
  table?: TableFacts;
  structure?: StructureFacts;
  module?: ModuleFacts;
}

export type PrefixFormat = "windows" | "samba" | "json";

export type SessionEvent = { type: "progress"; done: number; total: number } | { type: "names" };

/** The views ask for bytes as they need them, so those of a large document are not copied to the page. */
const BYTES_SENT = 1 << 20;

/** The state of one converter, kept beside the wasm. Views ask it for the parts on screen. */
export class Session extends CompareSession {
  #table: Table | undefined;
  #module: PastedModule | undefined;
  readonly #bundle = new BundleHolder();
  readonly #options: OptionObjects;
  readonly #onProgress: (done: number, total: number) => void;

  constructor(lab: OidLab, notify: (event: SessionEvent) => void) {
    super(lab);
    this.#options = new OptionObjects(lab);
    this.#onProgress = (done, total) => notify({ type: "progress", done, total });
  }

  async convert(request: Request): Promise<Outcome> {
    const { input, inputId, view, ...choices } = request;
    const content = this.#bundle.contentFor(request) ?? (await contentOf(input));
    this.#closeViews();
    const converted = this.#bundle.convert(request, content, () =>
      this.lab.convert(content, {
        ...this.#options.use(choices),
        as: choices.as ?? (view === "table" ? view : undefined),
        open: true,
        bundle: true,
        onProgress: this.#onProgress,
      }),
    );
    const outcome = this.#outcomeOf(converted, content, request);
    const bundle = this.#bundle.facts;
    return bundle ? { ...outcome, bundle } : outcome;
  }

  #outcomeOf(converted: Conversion, content: string | Uint8Array, { view, ...choices }: Request): Outcome {
    const { table, document: opened, ...conversion } = converted;
    this.#table = table;
    this.labels = this.#options.inUse;
    this.#module = readModule(this.lab, content, conversion, splitSources(choices.schema));
    const module = this.#module && { module: this.#module.facts };
    if (table)
      return {
        ...module,
        conversion,
        table: { count: table.count, title: table.title, columns: table.columns, column: table.column },
      };
    const document = opened ?? (view === "structure" && conversion.der ? this.lab.inspect(conversion.der) : undefined);
    if (view === "oid" && conversion.oid) delete conversion.words;
    if (view === "directory" && conversion.attrtyp !== undefined) {
      Object.assign(conversion, { words: this.peek(attrtypHex(conversion.attrtyp), "attrtyp").conversion.words });
    }
    if (!document) return { ...module, ...this.#describe(conversion) };
    const { der = new Uint8Array(), ...withoutBytes } = conversion;
    const structure = this.hold(document, der, conversion.blocks?.[(conversion.block ?? 1) - 1]?.label);
    return { conversion: der.length > BYTES_SENT ? withoutBytes : conversion, structure };
  }

  /** Converts an OID or ATTRTYP that the user opened from a view, and leaves that view's data alone. */
  peek(text: string, as: string): Outcome {
    return this.#describe(this.lab.convert(text, { as, prefixTable: this.#options.inUse.prefixTable }));
  }

  /** Asked about the latest conversion's input, with the choices that a link would carry. */
  async findPrivateKey({ input, ...choices }: Request): Promise<KeyVerdict> {
    const schema = this.#module?.schema ?? this.#options.schema(choices.schema);
    const verdict = findPrivateKey(this.lab, await contentOf(input), choices, schema);
    const second = choices.second?.input;
    if (second === undefined || !holdsKey(this.lab, await contentOf(second))) return verdict;
    return verdict === "key" ? "both" : "second";
  }

  override close(): void {
    this.#bundle.close();
    this.#closeViews();
  }

  #closeViews(): void {
    super.close();
    this.#table?.free();
    this.#module?.schema.free();
    this.#table = this.#module = undefined;
    this.labels = {};
  }

  #describe(conversion: Conversion): Outcome {
    const shown = shownReading(conversion);
    const dotted = shown?.oid ?? shown?.relativeOid;
    if (dotted === undefined) return { conversion };
    return {
      conversion,
      children: shown?.oid === undefined ? [] : this.children(dotted, FIRST_CHILDREN + 1),
      description: this.lab.describe(dotted, {
        relative: shown?.oid === undefined,
        prefixTable: this.#options.inUse.prefixTable,
      }),
    };
  }

  // Names.

  search(query: string, limit: number): NamedOid[] {
    return this.lab.search(query, limit);
  }

  children(dotted: string, limit: number): OidEntry[] {
    return this.lab.children(dotted, limit);
  }

  // The panel of schemas and names. The page holds the sources.

  survey(contents: (string | Uint8Array)[]): Survey[] {
    return contents.map((content) => survey(this.lab, content));
  }

  /** Replaces the user's names with those of these sources. */
  useNames(contents: (string | Uint8Array)[]): LoadedNames {
    this.#bundle.outdate();
    return replaceNames(this.lab, contents);
  }

  checkSchema(text: string | undefined): Pick<Schema, "missing" | "diagnostics"> {
    const { missing = [], diagnostics = [] } = this.#options.schema(text) ?? {};
    return { missing, diagnostics };
  }

  // Prefix tables. The page holds them as text, so that they outlive a worker and fit a link.

  prefixRows(source: string | undefined): { rows: PrefixRow[]; schemaInfo: PrefixTable["schemaInfo"] } {
    const table = this.#options.prefixTable(source);
    return { rows: table.rows(), schemaInfo: table.schemaInfo };
  }

  /** Returns a table in any saved form as its shortest text that loses nothing. With `add`, it gains that OID's prefix. */
  async readPrefixTable(source: string | Blob | undefined, add?: string): Promise<string> {
    const table = this.lab.prefixTable(await contentOf(source ?? "windows"));
    if (add !== undefined) table.toAttrtyp(add, { add: true });
    return (!table.schemaInfo && table.toSambaText()) || table.toJsonText();
  }

  exportPrefixTable(source: string | undefined, format: PrefixFormat): Blob {
    const table = this.#options.prefixTable(source);
    if (format === "windows") return new Blob([table.toWindowsValue() as Uint8Array<ArrayBuffer>]);
    return new Blob([format === "samba" ? table.toSambaText() : table.toJsonText()]);
  }

  // NDS.

  /** `arcs` is the branch, which may have several, and the number. */
  deriveNds(prefixOid: string, arcs: string): { oid: string; name: string | undefined; notations: Notation[] } {
    const above = arcs.split(".");
    const [branch = 0, number = 0] = above.splice(-2).map(Number);
    const oid = this.lab.deriveNdsOid([prefixOid, ...above].join("."), branch, number);
    const notations = this.lab.describe(oid).notations.filter(({ id }) => id.startsWith("nds"));
    return { oid, name: this.lab.nameOf(oid), notations };
  }

  // The list of a bundle's blocks.

  blockEntries(indexes: number[]): BundleEntry[] {
    return indexes.flatMap((index) => this.#bundle.current.entries(index, 1));
  }

  filterBlocks(query: string, start: number, count: number): number[] {
    return this.#bundle.current.filter(query, start, count);
  }

  // The Table view.

  rows(start: number, count: number): Row[] {
    return this.#table?.rows(start, count) ?? [];
  }

  /** Returns the indexes of the rows that have an error. */
  badRows(start: number, count: number): number[] {
    return this.rows(start, count).flatMap((row, i) => (hasError(row) ? [start + i] : []));
  }

  exportRows(format: ExportFormat, start: number, count: number): string {
    return this.#table ? exportRows(format, this.#table, start, count) : "";
  }

  oids(start: number, count: number): string[] {
    return this.rows(start, count).flatMap(({ oid }) => oid ?? []);
  }

  // The Module view.

  /** Opens a value of the pasted module, or a smallest value of one of its types. */
  openDefinition(name: string): StructureFacts {
    const schema = this.#module?.schema;
    if (!schema) throw new OidLabError("cancelled", "the module has been closed");
    const value = schema.values.find((value) => qualified(value) === name);
    // A value does not tell its type, and a guess could be wrong.
    this.labels = value ? { structure: "none" } : { schema, structure: name };
    return value
      ? this.hold(this.lab.inspect(value.der, this.labels), value.der)
      : this.editJson(schema.template(name), name);
  }
}
