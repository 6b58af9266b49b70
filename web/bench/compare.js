import assert from "node:assert/strict";
import { load } from "../../dist/oidlab.js";
import { revocationList } from "../test/support/samples.js";
import { duration, report, time } from "./report.js";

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

  const best = { opening: Number.POSITIVE_INFINITY, comparing: Number.POSITIVE_INFINITY };
  for (let round = 0; round < 3; round++) {
    const documents = [];
    const open = () => documents.push(lab.inspect(old), lab.inspect(renewed));
    const compare = () => {
      const comparison = lab.compare(...documents);
      assert.equal(comparison.changes(0, 100).length, DIFFERENT);
      comparison.free();
    };
    best.opening = Math.min(best.opening, time(open));
    best.comparing = Math.min(best.comparing, time(compare));
    for (const document of documents) document.free();
  }
  const ratio = best.comparing / best.opening;
  const figure = `${ratio.toFixed(1)}× opening them (${duration(best.comparing)}, ${duration(best.opening)})`;
  report("wasm: compare two CRLs of a million entries", figure, "at most 5×", ratio <= 5);
}
