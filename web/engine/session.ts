import type { Conversion, ConvertOptions, Description, OidLab, Row, Table } from "../api/types.js";
import { type ExportFormat, exportRows, firstError } from "./table-export.js";

/** What the user has chosen about how the input is read. */
export type Choices = Pick<ConvertOptions, "as" | "column">;

export interface Request extends Choices {
  input: string | Blob;
}

export type TableFacts = Omit<Table, "rows" | "free">;

/** A conversion as plain data, which can leave a worker. */
export interface Outcome {
  conversion: Conversion;
  /** Of the identifier that was read, or else of the lenient reading. */
  description?: Description;
  table?: TableFacts;
}

export type SessionEvent = { type: "progress"; done: number; total: number };

/** The state of one converter, kept beside the wasm. Views ask it for the parts on screen. */
export class Session {
  #table: Table | undefined;
  readonly #lab: OidLab;

  constructor(lab: OidLab, _notify: (event: SessionEvent) => void) {
    this.#lab = lab;
  }

  async convert({ input, ...choices }: Request): Promise<Outcome> {
    const content = typeof input === "string" ? input : new Uint8Array(await input.arrayBuffer());
    this.close();
    const { table, ...conversion } = this.#lab.convert(content, { ...choices, open: true });
    this.#table = table;
    const outcome = this.#describe(conversion);
    if (table) outcome.table = { count: table.count, title: table.title, columns: table.columns, column: table.column };
    return outcome;
  }

  /** Converts an OID that the user opened from a view, and leaves that view's data alone. */
  peek(dotted: string, relative: boolean): Outcome {
    return this.#describe(this.#lab.convert(dotted, { as: relative ? "relative" : "dotted" }));
  }

  #describe(conversion: Conversion): Outcome {
    const shown = conversion.der ? conversion : conversion.alternatives.find(({ form }) => form === "lenient");
    const dotted = shown?.oid ?? shown?.relativeOid;
    if (dotted === undefined) return { conversion };
    return { conversion, description: this.#lab.describe(dotted, { relative: shown?.oid === undefined }) };
  }

  rows(start: number, count: number): Row[] {
    return this.#table?.rows(start, count) ?? [];
  }

  /** Returns the indexes of the rows that have an error. */
  badRows(start: number, count: number): number[] {
    return this.rows(start, count).flatMap((row, i) => (firstError(row) ? [start + i] : []));
  }

  exportRows(format: ExportFormat, start: number, count: number): string {
    return this.#table ? exportRows(format, this.#table, start, count) : "";
  }

  close(): void {
    this.#table?.free();
    this.#table = undefined;
  }
}
