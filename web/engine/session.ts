import { checkSize } from "../api/arguments.js";
import type { DocumentFacts } from "../api/document.js";
import { OidLabError } from "../api/error.js";
import type {
  BerDocument,
  BerElement,
  BerPart,
  Conversion,
  Description,
  NamedOid,
  OidEntry,
  OidLab,
  PrefixRow,
  PrefixTable,
  Row,
  Table,
} from "../api/types.js";
import { attrtypHex } from "../ui/format.js";
import { hasError, shownReading } from "./conversion.js";
import { type DocumentFormat, exportDocument, type OpenDocument, type Scope, scopeBytes } from "./document-export.js";
import { FIRST_CHILDREN } from "./limits.js";
import { OptionObjects } from "./option-objects.js";
import type { StoredOptions } from "./stored-options.js";
import { type ExportFormat, exportRows } from "./table-export.js";

/** What the user has chosen about how the input is read. */
export interface Choices extends StoredOptions {
  /** DER ASCII that the user has made of the input, which the Structure view shows in its place. */
  edit?: string | undefined;
  /** "oid", "structure", "directory" or "table": the view to show where the input has several. */
  view?: string | undefined;
}

export interface Request extends Choices {
  input: string | Blob;
}

export type TableFacts = Omit<Table, "rows" | "free">;
export type StructureFacts = DocumentFacts & { size: number; structures: string[] };

/** A conversion as plain data, which can leave a worker. */
export interface Outcome {
  conversion: Conversion;
  /** Of the identifier that was read, or else of the lenient reading. */
  description?: Description;
  children?: OidEntry[];
  table?: TableFacts;
  structure?: StructureFacts;
}

export type PrefixFormat = "windows" | "samba" | "json";

export type SessionEvent = { type: "progress"; done: number; total: number } | { type: "names" };

/** Bytes of a value that a row of the tree can show, and that the panel under it shows. */
const ROW_VALUE = 96;
const DETAIL_VALUE = 2048;
/** The views ask for bytes as they need them, so those of a large document are not copied to the page. */
const BYTES_SENT = 1 << 20;

async function contentOf(source: string | Blob): Promise<string | Uint8Array> {
  if (typeof source === "string") return source;
  checkSize(source.size);
  return new Uint8Array(await source.arrayBuffer());
}

/** The state of one converter, kept beside the wasm. Views ask it for the parts on screen. */
export class Session {
  #table: Table | undefined;
  #open: OpenDocument | undefined;
  readonly #lab: OidLab;
  readonly #options: OptionObjects;
  readonly #onProgress: (done: number, total: number) => void;

  constructor(lab: OidLab, notify: (event: SessionEvent) => void) {
    this.#lab = lab;
    this.#options = new OptionObjects(lab);
    this.#onProgress = (done, total) => notify({ type: "progress", done, total });
  }

  async convert({ input, edit, view, ...choices }: Request): Promise<Outcome> {
    const content = await contentOf(input);
    this.close();
    const {
      table,
      document: opened,
      ...conversion
    } = this.#lab.convert(content, {
      ...this.#options.use(choices),
      as: choices.as ?? (view === "table" ? view : undefined),
      open: true,
      onProgress: this.#onProgress,
    });
    this.#table = table;
    if (table)
      return {
        conversion,
        table: { count: table.count, title: table.title, columns: table.columns, column: table.column },
      };
    const document = opened ?? (view === "structure" && conversion.der ? this.#lab.inspect(conversion.der) : undefined);
    if (view === "oid" && conversion.oid) delete conversion.words;
    if (view === "directory" && conversion.attrtyp !== undefined) {
      Object.assign(conversion, { words: this.peek(attrtypHex(conversion.attrtyp), "attrtyp").conversion.words });
    }
    if (!document) return this.#describe(conversion);
    const { der = new Uint8Array(), ...withoutBytes } = conversion;
    const structure = this.#hold(document, der, conversion.blocks?.[(conversion.block ?? 1) - 1]?.label);
    return {
      conversion: der.length > BYTES_SENT ? withoutBytes : conversion,
      structure: edit === undefined ? structure : this.edit(edit),
    };
  }

  /** Converts an OID or ATTRTYP that the user opened from a view, and leaves that view's data alone. */
  peek(text: string, as: string): Outcome {
    return this.#describe(this.#lab.convert(text, { as, prefixTable: this.#options.inUse.prefixTable }));
  }

  async holdsPrivateKey(input: string | Blob): Promise<boolean> {
    return this.#lab.holdsPrivateKey(await contentOf(input));
  }

  close(): void {
    this.#table?.free();
    this.#open?.document.free();
    this.#table = this.#open = undefined;
  }

  #describe(conversion: Conversion): Outcome {
    const shown = shownReading(conversion);
    const dotted = shown?.oid ?? shown?.relativeOid;
    if (dotted === undefined) return { conversion };
    return {
      conversion,
      children: shown?.oid === undefined ? [] : this.children(dotted, FIRST_CHILDREN + 1),
      description: this.#lab.describe(dotted, {
        relative: shown?.oid === undefined,
        prefixTable: this.#options.inUse.prefixTable,
      }),
    };
  }

  // Names.

  search(query: string, limit: number): NamedOid[] {
    return this.#lab.search(query, limit);
  }

  children(dotted: string, limit: number): OidEntry[] {
    return this.#lab.children(dotted, limit);
  }

  async loadNames(source: string | Blob): Promise<ReturnType<OidLab["loadNames"]>> {
    return this.#lab.loadNames(await contentOf(source));
  }

  clearNames(): void {
    this.#lab.clearNames();
  }

  // Prefix tables. The page holds them as text, so that they outlive a worker and fit a link.

  prefixRows(source: string | undefined): { rows: PrefixRow[]; schemaInfo: PrefixTable["schemaInfo"] } {
    const table = this.#options.prefixTable(source);
    return { rows: table.rows(), schemaInfo: table.schemaInfo };
  }

  /** Returns a table in any saved form as its shortest text that loses nothing. With `add`, it gains that OID's prefix. */
  async readPrefixTable(source: string | Blob | undefined, add?: string): Promise<string> {
    const table = this.#lab.prefixTable(await contentOf(source ?? "windows"));
    if (add !== undefined) table.toAttrtyp(add, { add: true });
    return (!table.schemaInfo && table.toSambaText()) || table.toJsonText();
  }

  exportPrefixTable(source: string | undefined, format: PrefixFormat): Blob {
    const table = this.#options.prefixTable(source);
    if (format === "windows") return new Blob([table.toWindowsValue() as Uint8Array<ArrayBuffer>]);
    return new Blob([format === "samba" ? table.toSambaText() : table.toJsonText()]);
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

  openOidList(oids: string[]): StructureFacts {
    const bytes = this.#lab.encodeOidList(oids);
    return this.#hold(this.#lab.inspect(bytes), bytes);
  }

  // The Structure view.

  #hold(document: BerDocument, bytes: Uint8Array, label?: string): StructureFacts {
    this.#open?.document.free();
    this.#open = { document, bytes, label };
    const facts = Object.fromEntries(
      Object.entries(document).filter(([, value]) => typeof value !== "function"),
    ) as DocumentFacts;
    return { ...facts, size: bytes.length, structures: this.#lab.structures() };
  }

  get #current(): OpenDocument {
    // Only a view that is about to be replaced can ask.
    if (!this.#open) throw new OidLabError("cancelled", "the document has been closed");
    return this.#open;
  }

  edit(text: string): StructureFacts {
    const bytes = this.#lab.assemble(text);
    return this.#hold(this.#lab.inspect(bytes, this.#options.inUse), bytes, this.#open?.label);
  }

  elements(runs: [start: number, count: number][]): BerElement[] {
    return runs.flatMap(([start, count]) => this.#current.document.elements(start, count, { valueLimit: ROW_VALUE }));
  }

  details(index: number): { element: BerElement | undefined; parts: (BerPart & { bytes: Uint8Array })[] } {
    const { document, bytes } = this.#current;
    const [element] = document.elements(index, 1, { valueLimit: DETAIL_VALUE });
    const parts = element ? document.explain(index) : [];
    return {
      element,
      parts: parts.map((part) => ({
        ...part,
        bytes: bytes.slice(part.offset, part.offset + Math.min(part.length, 9)),
      })),
    };
  }

  /** Returns a range of bytes, and the elements that start in it or hold its first byte. */
  window(start: number, end: number): { bytes: Uint8Array; elements: BerElement[] } {
    const { document, bytes } = this.#current;
    const elements: BerElement[] = [];
    for (let offset = start; offset < Math.min(end, bytes.length); ) {
      const index = document.indexAt(offset);
      if (index < 0) break;
      const batch = document.elements(index, 64, { valueLimit: 0 });
      elements.push(...batch);
      const last = batch.at(-1) as BerElement;
      offset = Math.max(
        offset + 1,
        last.end > last.index + 1 ? last.offset + last.headerLength : last.offset + last.size,
      );
    }
    return { bytes: bytes.slice(start, end), elements };
  }

  elementAt(offset: number): BerElement | undefined {
    const index = this.#current.document.indexAt(offset);
    return index < 0 ? undefined : this.elements([[index, 1]])[0];
  }

  find(query: string, start: number, count: number): number {
    return this.#current.document.find(query, start, count);
  }

  export(scope: Scope, format: DocumentFormat): Blob {
    const whole = this.#current;
    const bytes = scopeBytes(whole, scope);
    if (bytes.length === whole.bytes.length && scope.of !== "der") return exportDocument(whole, format);
    const part = { document: this.#lab.inspect(bytes), bytes, label: scope.of === "der" ? whole.label : undefined };
    try {
      return exportDocument(part, format);
    } finally {
      part.document.free();
    }
  }
}
