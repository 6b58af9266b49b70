import assert from "node:assert/strict";
import forge from "node-forge";
import { load } from "../../dist/oidlab.js";
import { listPublic, needsPublic, readPublicFolder } from "../test/support/public.js";
import { registry } from "./data.js";
import { race, reportFirstRun, reportSpeedup, time } from "./report.js";

// node-forge converts contents octets; the tag and the short length are added here, and not checked.
function forgeEncode(dotted) {
  const contents = forge.asn1.oidToDer(dotted);
  return `06${contents.length().toString(16).padStart(2, "0")}${contents.toHex()}`;
}
const forgeDecode = (hex) => forge.asn1.derToOid(forge.util.hexToBytes(hex.slice(4)));

function modules(lab) {
  if (needsPublic.skip) return console.log(`skipped: modules, since ${needsPublic.skip}`);
  const size = (files) => files.reduce((sum, file) => sum + file.length, 0);
  const sets = listPublic("modules/sets").map((set) => readPublicFolder(set));
  const largest = sets.reduce((a, b) => (size(b) > size(a) ? b : a));
  const times = Array.from({ length: 5 }, () => time(() => lab.schema(largest).free()));
  reportFirstRun(`wasm: the largest set of modules, ${Math.round(size(largest) / 1e3)} KB`, times, 300);
}

export default async function () {
  const lab = await load();
  // node-forge refuses or misencodes arcs past 32 bits and second arcs past 39.
  const fitsForge = (arc, i) => Number(arc) < (i === 1 ? 40 : 2 ** 31);
  const suitable = registry.filter((dotted) => dotted.split(".").every(fitsForge));
  const oids = Array.from({ length: 100_000 }, (_, i) => suitable[i % suitable.length]);
  const dotted = oids.join("\n");
  const hex = lab.encodeLines(dotted);
  const peerEncode = () => dotted.split("\n").map(forgeEncode).join("\n");
  const peerDecode = () => hex.split("\n").map(forgeDecode).join("\n");
  assert.equal(hex, peerEncode());
  assert.equal(lab.decodeLines(hex), peerDecode());
  // Reading a character makes V8 flatten a string that it has concatenated lazily.
  const encoding = race(() => lab.encodeLines(dotted).charCodeAt(0), peerEncode);
  reportSpeedup("wasm: encodeLines, 100,000 OIDs", encoding, "node-forge", 5);
  const decoding = race(() => lab.decodeLines(hex).charCodeAt(0), peerDecode);
  reportSpeedup("wasm: decodeLines, 100,000 OIDs", decoding, "node-forge", 2);

  for (const oid of suitable) assert.equal(Buffer.from(lab.encode(oid)).toString("hex"), forgeEncode(oid));
  const each = (convert) => () => oids.reduce((size, oid) => size + convert(oid).length, 0);
  const forgeEach = each((oid) => forge.asn1.oidToDer(oid).getBytes());
  reportSpeedup("wasm: one encode call", race(each(lab.encode), forgeEach, oids.length), "node-forge", 1.5);
  modules(lab);
}
