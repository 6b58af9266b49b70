import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { Handle, handleOf, registerHandle } from "./handle.js";
import type { AddOptions, PrefixTable } from "./types.js";

function unsigned(value: unknown): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < -(2 ** 31) || value >= 2 ** 32) {
    throw check.wrongType("attrtyp", "a 32-bit number", value);
  }
  return value >>> 0;
}

/** Returns the index from which to look for a free one, or -1 if nothing may be added. */
function randomIndex(given: AddOptions | undefined): number {
  const options = check.options(given);
  if (!check.flag(options.add, "add")) return -1;
  const value = (check.callback(options.random, "random") ?? Math.random)();
  if (typeof value !== "number" || !(value >= 0 && value < 1))
    throw check.wrongType("random()", "from 0 to under 1", value);
  return Math.floor(value * 0x8000);
}

export function openPrefixTable(bridge: Bridge, source: unknown = "windows"): PrefixTable {
  const { handle: id, ...properties } = bridge.call<Pick<PrefixTable, "schemaInfo"> & { handle: number }>(
    "prefixTable",
    check.textOrBytes(source, "source"),
  );
  const copyTo = (other: Bridge): Handle => handleOf(openPrefixTable(other, handle.call("prefixJson")), "prefixTable");
  const handle: Handle = new Handle(bridge, id, "prefix table", copyTo);
  const table: PrefixTable = {
    ...properties,
    get entries() {
      return handle.call<PrefixTable["entries"]>("prefixEntries");
    },
    rows: () => handle.call("prefixRows"),
    toOid: (attrtyp) => handle.call("toOid", unsigned(attrtyp)),
    toAttrtyp: (dotted, options) => handle.call("toAttrtyp", check.text(dotted, "dotted"), randomIndex(options)),
    translate(attrtyp, to, options) {
      const target = handleOf(to, "prefixTable", "to");
      const from = handle.in(target.bridge);
      try {
        return from.call("translate", unsigned(attrtyp), target.id, randomIndex(options));
      } finally {
        if (from !== handle) from.free();
      }
    },
    toWindowsValue: () => handle.call("windowsValue"),
    toSambaText: () => handle.call("sambaText"),
    toJsonText: () => handle.call("prefixJson"),
  };
  registerHandle(table, "prefixTable", handle);
  return table;
}
