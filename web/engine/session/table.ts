import type { Row, Table } from "../../api/types.js";
import { firstMessage, hasError } from "../conversion.js";
import { attrtypHex, spacedHex } from "../encoding.js";

export type TableInfo = Omit<Table, "rows" | "free">;
export type ExportFormat = "csv" | "json";

const RESULT_COLUMNS = ["oid", "name", "attrtyp", "der", "error", "warning"] as const;

/** Holds the open table, and answers the Table view. */
export class TablePart {
  #table: Table | undefined;

  open(table: Table): TableInfo {
    this.#table = table;
    return { count: table.count, title: table.title, columns: table.columns, column: table.column };
  }

  close(): void {
    this.#table?.free();
    this.#table = undefined;
  }

  rows(start: number, count: number): Row[] {
    return this.#table?.rows(start, count) ?? [];
  }

  /** Returns the indexes of the rows that have an error. */
  errorRows(start: number, count: number): number[] {
    return this.rows(start, count).flatMap((row, i) => (hasError(row) ? [start + i] : []));
  }

  oids(start: number, count: number): string[] {
    return this.rows(start, count).flatMap(({ oid }) => oid ?? []);
  }

  /** Returns one chunk of a download. The chunks of all rows, joined in order, are the whole file. */
  export(format: ExportFormat, start: number, count: number): string {
    return this.#table ? (format === "csv" ? csvChunk : jsonChunk)(this.#table, start, count) : "";
  }
}

function results(row: Row): Record<(typeof RESULT_COLUMNS)[number], string | undefined> {
  return {
    oid: row.oid ?? (row.relativeOid && `.${row.relativeOid}`),
    name: row.name,
    attrtyp: row.attrtyp === undefined ? undefined : attrtypHex(row.attrtyp),
    // The spaces keep a spreadsheet from taking hex such as 060155 for a number.
    der: row.der && spacedHex(row.der),
    error: firstMessage(row, "error"),
    warning: firstMessage(row, "warning"),
  };
}

function csvChunk(table: Table, start: number, count: number): string {
  // The byte order mark makes Excel read the file as UTF-8.
  const header = start === 0 ? `\ufeff${csvRecord(["line", "input", ...RESULT_COLUMNS, ...table.columns])}` : "";
  const records = table.rows(start, count).map((row) => {
    const result = results(row);
    const cells = RESULT_COLUMNS.map((key) => result[key] ?? "");
    return csvRecord([String(row.line), row.input, ...cells, ...(row.cells ?? [])]);
  });
  return header + records.join("");
}

function jsonChunk(table: Table, start: number, count: number): string {
  const header = JSON.stringify({ format: "oidlab-table", version: 1, title: table.title, columns: table.columns });
  const rows = table.rows(start, count);
  const objects = rows.map((row) =>
    JSON.stringify({ line: row.line, input: row.input, ...results(row), cells: row.cells }),
  );
  const opening = start === 0 ? `${header.slice(0, -1)},"rows":[` : ",";
  return `${opening}\n${objects.join(",\n")}${start + count >= table.count ? "\n]}\n" : ""}`;
}

function csvRecord(cells: string[]): string {
  return `${cells.map(csvCell).join(",")}\r\n`;
}

/** An apostrophe in front keeps a spreadsheet from running a cell as a formula. */
function csvCell(text: string): string {
  const inert = /^(\s*[=+\-@＝＋－＠]|['\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
