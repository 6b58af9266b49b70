import type { Row, Table } from "../api/types.js";
import { attrtypHex, spacedHex } from "../ui/format.js";
import { firstMessage } from "./conversion.js";

export type ExportFormat = "csv" | "json";

const RESULT_COLUMNS = ["oid", "name", "attrtyp", "der", "error", "warning"] as const;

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

/** Writes one piece of a download. The pieces of rows 0 to the last, joined, are the whole file. */
export function exportRows(format: ExportFormat, table: Table, start: number, count: number): string {
  const rows = table.rows(start, count);
  if (format === "csv") {
    const { columns } = table;
    // The mark makes Excel read the file as UTF-8.
    const head = start === 0 ? `\ufeff${csvRecord(["line", "input", ...RESULT_COLUMNS, ...columns])}` : "";
    const records = rows.map((row) => {
      const found = results(row);
      return csvRecord([
        String(row.line),
        row.input,
        ...RESULT_COLUMNS.map((key) => found[key] ?? ""),
        ...(row.cells ?? []),
      ]);
    });
    return head + records.join("");
  }
  const facts = JSON.stringify({ format: "oidlab-table", version: 1, title: table.title, columns: table.columns });
  const objects = rows.map((row) =>
    JSON.stringify({ line: row.line, input: row.input, ...results(row), cells: row.cells }),
  );
  return `${start === 0 ? `${facts.slice(0, -1)},"rows":[` : ","}\n${objects.join(",\n")}${start + count >= table.count ? "\n]}\n" : ""}`;
}

function csvRecord(cells: string[]): string {
  return `${cells.map(csvCell).join(",")}\r\n`;
}

/** An apostrophe in front keeps a spreadsheet from running a cell as a formula. */
function csvCell(text: string): string {
  const inert = /^(\s*[=+\-@＝＋－＠]|['\t\r])/.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
