import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { cases, hex, unhex } from "../support/files.js";
import { fails, lab } from "../support/lab.js";

const examples = cases("worked-examples.jsonl", "encode");

test("encode and decode give the worked examples", () => {
  for (const row of examples) {
    assert.equal(hex(lab.encode(row.input)), row.hex);
    assert.equal(lab.decode(unhex(row.hex)), row.input);
  }
  assert.equal(lab.decode(runInNewContext("new Uint8Array([6, 1, 42])")), "1.2");
});

test("convert gives the worked examples", () => {
  for (const row of cases("worked-examples.jsonl", "convert")) assert.equal(lab.convert(row.input).oid, row.oid);
  for (const row of cases("worked-examples.jsonl", "definitions")) {
    const oids = lab.convert(row.input).rows.map(({ oid }) => oid);
    assert.deepEqual(oids, row.oids);
  }
  for (const row of cases("worked-examples.jsonl", "relative")) {
    assert.equal(hex(lab.convert(row.input, { as: "relative-oid" }).der), row.hex);
  }
});

test("errors have a code and a place", () => {
  fails(() => lab.encode("1.40.1"), { code: "second-arc-range", offset: 2 });
  fails(() => lab.encode("1.2.ı"), { code: "stray-character", offset: 4 }); // Its low byte is the digit 1.
  fails(() => lab.decode(unhex("06032a8001")), { code: "padded-arc", offset: 3 });
  fails(() => lab.decode(unhex("0681012a")), { code: "non-minimal-length" });
  const [diagnostic] = lab.convert("-- 😀\na OBJECT IDENTIFIER ::= { 1 40 }").diagnostics;
  assert.deepEqual(
    [diagnostic.offset, diagnostic.line, diagnostic.column, diagnostic.excerpt.marked],
    [34, 2, 29, "40"],
  );
});

test("lines stay aligned across chunks and memory growth", () => {
  assert.match(lab.encodeLines("\ufeff1.2\r\n\n é\n2.5\n"), /^06012a\n\nerror: stray character 'é'.*\n060155\n$/);
  const repeat = (key) => `${examples.map((row) => row[key]).join("\n")}\n\n`.repeat(4000);
  assert.equal(lab.encodeLines(repeat("input")), repeat("hex"));
  assert.match(lab.encodeLines(`${"é".repeat(5e6)}\n1.2`), /^error: .*\n06012a$/);
  assert.equal(lab.decodeLines(repeat("hex")), repeat("input"));
  const longest = `1.2${".127".repeat(65535)}`;
  assert.equal(lab.decode(lab.encode(longest)), longest);
});

test("describe explains each subidentifier", () => {
  const { steps, notations } = lab.describe("1.2.840");
  assert.deepEqual(steps[1], {
    arcs: ["840"],
    value: "840",
    arithmetic: "6×128 + 72",
    offset: 3,
    groups: [
      { more: true, value: 6, byte: 0x86 },
      { more: false, value: 72, byte: 0x48 },
    ],
  });
  assert.equal(notations.find(({ id }) => id === "java").text, "new byte[] { 0x06, 0x03, 0x2a, (byte) 0x86, 0x48 }");
});

test("a wrong argument is refused, and the instance keeps working", () => {
  const wrong = [undefined, null, 1.5, 1n, Symbol("x"), {}, [6, 1, 42], new Uint16Array(2), () => {}];
  const lenient = ["convert", "prefixTable", "loadEnterprises", "clearNames", "structures"];
  for (const name of Object.keys(lab).filter((key) => !lenient.includes(key))) {
    for (const value of wrong) fails(() => lab[name](value), { code: "bad-argument" });
  }
  for (const value of wrong) assert.equal(lab.convert(value).diagnostics[0].code, "bad-argument");
  assert.equal(lab.convert("1.2", { as: 5 }).kind, "unknown");
  assert.equal(hex(lab.encode("1.2")), "06012a");
});
