import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { callWithOptions } from "./call-options.js";
import { type DocumentReply, openDocument } from "./document.js";
import { OidLabError } from "./error.js";
import { Handle } from "./handle.js";
import { openTable, type TableReply } from "./table.js";
import type { Bundle, Conversion, ConvertOptions } from "./types.js";

type ConversionReply = Omit<Conversion, "table" | "document" | "bundle"> & {
  table?: TableReply;
  document?: DocumentReply;
  bundle?: { handle: number; count: number };
};

function withOpenHandles(bridge: Bridge, { table, document, bundle, ...conversion }: ConversionReply): Conversion {
  return {
    ...conversion,
    ...(table && { table: openTable(bridge, table) }),
    ...(document && { document: openDocument(bridge, document) }),
    ...(bundle && { bundle: openBundle(new Handle(bridge, bundle.handle, "bundle"), bundle.count) }),
  };
}

function openBundle(handle: Handle, total: number): Bundle {
  return {
    count: total,
    entries: (start, count) => handle.call("bundleEntries", check.count(start, "start"), check.count(count, "count")),
    filter: (query, start = 0, count = total) =>
      handle.call("bundleFilter", check.text(query, "query"), check.count(start, "start"), check.count(count, "count")),
    convert: (block) => withOpenHandles(handle.bridge, handle.call("bundleConvert", check.count(block, "block"))),
    free: () => handle.free(),
  };
}

export function convert(bridge: Bridge, input: unknown, options: ConvertOptions | undefined): Conversion {
  try {
    const content = check.textOrBytes(input, "input");
    return withOpenHandles(bridge, callWithOptions(bridge, "convert", content, options));
  } catch (error) {
    if (!(error instanceof OidLabError)) throw error;
    const diagnostics = [{ severity: "error" as const, code: error.code, message: error.message }];
    return { kind: "unknown", form: "unknown", readAs: "nothing that oidlab knows", diagnostics, alternatives: [] };
  }
}
