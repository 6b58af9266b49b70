import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { callWithOptions } from "./call-options.js";
import { type DocumentReply, openDocument } from "./document.js";
import { OidLabError } from "./error.js";
import { openTable, type TableReply } from "./table.js";
import type { Conversion, ConvertOptions } from "./types.js";

type ConversionReply = Omit<Conversion, "table" | "document"> & { table?: TableReply; document?: DocumentReply };

export function convert(bridge: Bridge, input: unknown, options: ConvertOptions | undefined): Conversion {
  try {
    const content = check.textOrBytes(input, "input");
    const { table, document, ...conversion } = callWithOptions<ConversionReply>(bridge, "convert", content, options);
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
