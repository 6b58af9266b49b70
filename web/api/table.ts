import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { Handle } from "./handle.js";
import type { Row, Table } from "./types.js";

export type TableReply = Omit<Table, "rows" | "free"> & { handle: number };

export function openTable(bridge: Bridge, { handle: id, ...facts }: TableReply): Table {
  const handle = new Handle(bridge, id, "table");
  return {
    ...facts,
    rows: (start, count) => handle.call<Row[]>("tableRows", check.count(start, "start"), check.count(count, "count")),
    free: () => handle.free(),
  };
}
