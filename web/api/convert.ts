import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { type DocumentReply, openDocument } from "./document.js";
import { OidLabError } from "./error.js";
import { withTable } from "./prefix-table.js";
import { openTable, type TableReply } from "./table.js";
import type { Conversion, ConvertOptions } from "./types.js";

type ConversionReply = Omit<Conversion, "table" | "document"> & { table?: TableReply; document?: DocumentReply };

export function convert(bridge: Bridge, input: unknown, given: ConvertOptions | undefined): Conversion {
  try {
    const options = check.options(given);
    const { table, document, ...conversion } = withTable(bridge, options.prefixTable, (prefixes) =>
      bridge.call<ConversionReply>(
        "convert",
        prefixes,
        check.text(options.as ?? "", "as"),
        check.text(options.structure ?? "", "structure"),
        check.count(options.column ?? 0, "column"),
        check.count(options.block ?? 0, "block"),
        check.flag(options.utf8, "utf8"),
        check.callback(options.onProgress, "onProgress"),
        check.flag(options.open, "open"),
        check.textOrBytes(input, "input"),
      ),
    );
    return {
      ...conversion,
      ...(table && { table: openTable(bridge, table) }),
      ...(document && { document: openDocument(bridge, document) }),
    };
  } catch (error) {
    if (!(error instanceof OidLabError)) throw error;
    const diagnostics = [{ severity: "error" as const, code: error.code, message: error.message }];
    return { kind: "unknown", form: "unknown", readAs: "nothing that oidlab knows", diagnostics, alternatives: [] };
  }
}
