import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { Handle } from "./handle.js";
import type { AddOptions, PrefixTable } from "./types.js";

const handles = new WeakMap<object, Handle>();

function unsigned(value: unknown): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < -(2 ** 31) || value >= 2 ** 32) {
    throw check.wrongType("attrtyp", "a 32-bit number", value);
  }
  return value >>> 0;
}

/** Returns the index from which to look for a free one, or -1 if nothing may be added. */
function draw(given: AddOptions | undefined): number {
  const options = check.options(given);
  if (!check.flag(options.add, "add")) return -1;
  const value = (check.callback(options.random, "random") ?? Math.random)();
  if (typeof value !== "number" || !(value >= 0 && value < 1))
    throw check.wrongType("random()", "from 0 to under 1", value);
  return Math.floor(value * 0x8000);
}

function handleOf(table: unknown, name: string): Handle {
  const handle = handles.get(table as object);
  if (!handle) throw check.wrongType(name, "a table from prefixTable()", table);
  return handle;
}

/** Runs `use` with a table's number in this instance, or 0 for none. A table of another instance is copied over. */
export function withTable<T>(bridge: Bridge, table: unknown, use: (id: number) => T): T {
  if (table === undefined) return use(0);
  const handle = handleOf(table, "prefixTable");
  if (handle.bridge === bridge) return use(handle.id);
  const copy = handleOf(openPrefixTable(bridge, handle.call("prefixJson")), "");
  try {
    return use(copy.id);
  } finally {
    copy.free();
  }
}

export function openPrefixTable(bridge: Bridge, source: unknown = "windows"): PrefixTable {
  const { handle: id, ...facts } = bridge.call<Pick<PrefixTable, "schemaInfo"> & { handle: number }>(
    "prefixTable",
    check.textOrBytes(source, "source"),
  );
  const handle = new Handle(bridge, id, "prefix table");
  const table: PrefixTable = {
    ...facts,
    get entries() {
      return handle.call<PrefixTable["entries"]>("prefixEntries");
    },
    rows: () => handle.call("prefixRows"),
    toOid: (attrtyp) => handle.call("toOid", unsigned(attrtyp)),
    toAttrtyp: (dotted, options) => handle.call("toAttrtyp", check.text(dotted, "dotted"), draw(options)),
    translate(attrtyp, to, options) {
      const target = handleOf(to, "to");
      return withTable(target.bridge, table, (from) =>
        target.bridge.call("translate", from, unsigned(attrtyp), target.id, draw(options)),
      );
    },
    toWindowsValue: () => handle.call("windowsValue"),
    toSambaText: () => handle.call("sambaText"),
    toJsonText: () => handle.call("prefixJson"),
  };
  handles.set(table, handle);
  return table;
}
