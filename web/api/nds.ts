import * as check from "./arguments.js";
import type { Bridge } from "./bridge.js";
import type { OidLab } from "./types.js";

const SIZES = { element: 0, array: 32, struct: 36 };
const BRANCHES = { class: 1, attribute: 2 };

export function ndsCalls(bridge: Bridge): Pick<OidLab, "encodeNds" | "decodeNds" | "splitNdsName" | "deriveNdsOid"> {
  return {
    encodeNds: (dotted, options) =>
      bridge.call(
        "encodeNds",
        check.text(dotted, "dotted"),
        check.oneOf(SIZES, check.options(options).form ?? "element", "form"),
      ),
    decodeNds: (bytes) => bridge.call<string>("decodeNds", check.bytes(bytes, "bytes")) || null,
    splitNdsName: (name) => bridge.call("splitNdsName", check.text(name, "name")),
    deriveNdsOid: (prefixOid, branch, number) =>
      bridge.call(
        "deriveNdsOid",
        check.text(prefixOid, "prefixOid"),
        typeof branch === "number" ? check.count(branch, "branch") : check.oneOf(BRANCHES, branch, "branch"),
        check.count(number, "number"),
      ),
  };
}
