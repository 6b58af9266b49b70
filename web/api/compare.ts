import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import { Handle, handleOf } from "./handle.js";
import type { Comparison } from "./types.js";

export function compare(bridge: Bridge, a: unknown, b: unknown): Comparison {
  const documents = [handleOf(a, "inspect", "a"), handleOf(b, "inspect", "b")].map((handle) => handle.in(bridge).id);
  const { handle: id, count } = bridge.call<{ handle: number; count: number }>("compare", ...documents);
  const handle = new Handle(bridge, id, "comparison");
  return {
    count,
    changes: (start, wanted) => handle.call("changes", check.count(start, "start"), check.count(wanted, "count")),
    free: () => handle.free(),
  };
}
