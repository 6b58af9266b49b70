import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../../dist/oidlab.js";
import { unhex } from "../support/files.js";
import { fails, lab } from "../support/lab.js";
import { certificates } from "../support/samples.js";

test("one changed byte of a certificate is one change, at its field", () => {
  const [der] = certificates(1);
  const a = lab.inspect(der);
  const serial = a.elements(0, 10).find(({ field }) => field === "serialNumber");
  const edited = Uint8Array.from(der);
  edited[serial.offset + serial.size - 1] ^= 1;
  const comparison = lab.compare(a, lab.inspect(edited));
  assert.equal(lab.compare(a, lab.inspect(der)).count, 0);
  assert.equal(a.pathOf(serial.index), "tbsCertificate.serialNumber");
  a.free();
  assert.deepEqual(comparison.changes(0, 9), [
    { kind: "changed", path: "tbsCertificate.serialNumber", a: serial.index, b: serial.index },
  ]);
});

test("a repair changes only the encoding", () => {
  const ber = lab.inspect(unhex("3080 010101 3106 020102 020101 0000"));
  const changes = lab.compare(ber, lab.inspect(ber.toDER())).changes(0, 9);
  const kindsAndPaths = changes.map(({ kind, path }) => `${kind} ${path}`);
  assert.deepEqual(kindsAndPaths, ["encoding ", "encoding [0]", "encoding [1]"]);
});

test("an added element says where it would stand in the first document", () => {
  // { { 1 } 2 } and { NULL { 1 5 } 2 TRUE }
  const [a, b] = ["3008 3003020101 020102", "3010 0500 3006020101020105 020102 0101ff"];
  const changes = lab.compare(lab.inspect(unhex(a)), lab.inspect(unhex(b))).changes(0, 9);
  const positions = changes.map(({ kind, b, before }) => `${kind} ${b} ${before}`);
  assert.deepEqual(positions, ["added 1 1", "added 4 3", "added 6 4"]);
});

test("only live documents of the same instance compare", async () => {
  const [mine, freed, foreign] = [lab, lab, await load()].map((instance) => instance.inspect(unhex("0500")));
  freed.free();
  fails(() => lab.compare(mine, freed), { code: "freed" });
  fails(() => lab.compare(mine, foreign), { code: "bad-argument" });
  fails(() => lab.compare(mine, unhex("0500")), { code: "bad-argument" });
});
