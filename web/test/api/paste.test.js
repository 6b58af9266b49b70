import assert from "node:assert/strict";
import { test } from "node:test";
import { cases, hex } from "../support/files.js";
import { fails, lab } from "../support/lab.js";

test("every pasted form is read, as text and as a UTF-16 file", () => {
  for (const row of cases("paste.jsonl")) {
    for (const input of [row.input, Buffer.from(row.input, "utf16le")]) {
      if (row.hex) assert.equal(hex(lab.readBytes(input).blocks[0].bytes), row.hex, row.form);
      else assert.equal(lab.convert(input)[row.oid ? "oid" : "relativeOid"], row.oid ?? row.relativeOid, row.form);
    }
  }
});

test("the input pitfalls", () => {
  const input = (kind) => cases("pitfalls.jsonl").find((row) => row.kind === kind).input;
  const blocks = (source) => lab.readBytes(source).blocks.map(({ label, bytes }) => `${label} ${lab.decode(bytes)}`);
  assert.deepEqual(blocks(input("multi-pem")), ["TEST 2.999.3", "TEST 2.5.4.3"]);
  assert.deepEqual(blocks(Buffer.from(`\ufeff${input("multi-pem")}`, "utf16le")), ["TEST 2.999.3", "TEST 2.5.4.3"]);
  assert.equal(lab.convert(input("multi-pem"), { block: 2 }).oid, "2.5.4.3");
  assert.equal(hex(lab.readBytes(input("hexdump-offsets")).blocks[0].bytes), "6162636465");
  assert.equal(lab.convert(input("hex-one-digit")).oid, "2.5.4.3");
  assert.equal(lab.inspect(lab.readBytes(input("encapsulation-false-positive")).blocks[0].bytes).count, 1);
  fails(() => lab.readBytes(input("hex-odd-digits")), { message: /odd number of hex digits/ });

  const damaged = lab.readBytes(input("multi-pem").replace("BgOI", "Bg!I"));
  const [bad, good] = damaged.blocks;
  assert.deepEqual([bad.error.line, damaged.diagnostics.length, hex(good.bytes)], [2, 1, "0603550403"]);
});
