import assert from "node:assert/strict";
import { load } from "../../dist/oidlab.js";
import { revocationList } from "../test/support/samples.js";
import { reportSlowdown, time } from "./report.js";

const ENTRIES = 1_000_000;
const DIFFERENT = 10;

const firstEntry = (document) => document.elements(0, 40).find(({ field }) => field === "userCertificate");

export default async function () {
  const lab = await load();
  const sample = lab.inspect(revocationList(1000));
  const entrySize = sample.elements(firstEntry(sample).parent, 1)[0].size;
  const old = revocationList(ENTRIES * entrySize);
  const serial = firstEntry(lab.inspect(old.subarray(0, 1000)));
  const renewed = Buffer.from(old);
  for (let n = 0; n < DIFFERENT; n++) renewed[serial.offset + 3 + (n * ENTRIES * entrySize) / DIFFERENT] ^= 1;

  const best = { peer: Number.POSITIVE_INFINITY, ours: Number.POSITIVE_INFINITY };
  for (let round = 0; round < 3; round++) {
    const documents = [];
    const open = () => documents.push(lab.inspect(old), lab.inspect(renewed));
    const compare = () => {
      const comparison = lab.compare(...documents);
      assert.equal(comparison.changes(0, 100).length, DIFFERENT);
      comparison.free();
    };
    best.peer = Math.min(best.peer, time(open));
    best.ours = Math.min(best.ours, time(compare));
    for (const document of documents) document.free();
  }
  reportSlowdown("wasm: compare two CRLs of a million entries", best, "opening them", 5);
}
