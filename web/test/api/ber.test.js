import assert from "node:assert/strict";
import { test } from "node:test";
import { cases, hex, unhex } from "../support/files.js";
import { fails, lab } from "../support/lab.js";
import { needsPublic, readPublic } from "../support/public.js";
import { certificates } from "../support/samples.js";

test("the worked examples of repair, names and OID lists", () => {
  for (const row of cases("worked-examples.jsonl", "toDER"))
    assert.equal(hex(lab.inspect(unhex(row.input)).toDER()), row.hex);
  for (const row of cases("worked-examples.jsonl", "name")) {
    assert.equal(hex(lab.encodeName(row.input)), row.hex);
    assert.equal(lab.decodeName(unhex(row.hex)), row.input);
    assert.equal(hex(lab.convert(row.input).der), row.hex);
    assert.equal(lab.convert(row.hex, { as: "name" }).name, row.input);
  }
  for (const row of cases("worked-examples.jsonl", "oidList")) {
    assert.equal(hex(lab.encodeOidList(row.input)), row.hex);
    assert.deepEqual(lab.decodeOidList(unhex(row.hex)), row.input);
  }
  assert.equal(hex(lab.encodeName("CN=a", { utf8: true })), "300c310a300806035504030c0161");
});

test("a document gives its elements, findings and text", () => {
  const document = lab.inspect(unhex("3080 0403 020105 0c02 225c 0000"));
  assert.deepEqual([document.verdict, document.count, document.diagnostics[0].clause], ["ber", 4, "X.690 10.1"]);
  const summarize = (e) => [e.offset, e.headerLength, e.length, e.depth, e.tag, e.value, e.encapsulated];
  assert.deepEqual(document.elements(0, 99).map(summarize), [
    [0, 2, 9, 0, "SEQUENCE", "", false],
    [2, 2, 3, 1, "OCTET STRING", "020105", false],
    [4, 2, 1, 2, "INTEGER", "5", true],
    [7, 2, 2, 1, "UTF8String", '"\\', false],
  ]);
  const indexes = [document.indexAt(6), document.indexAt(12), document.indexAt(13), document.find("utf8")];
  assert.deepEqual(indexes, [2, 0, -1, 3]);
  assert.equal(document.toText(2), "INTEGER { 5 }\n");
  assert.deepEqual(document.elements(4, 1), []);
  fails(() => document.explain(4), { code: "bad-argument" });
  fails(() => document.elements(-1, 1), { code: "bad-argument" });
  document.free();
  document.free();
  fails(() => document.elements(0, 1), { code: "freed" });
});

test("real certificates are DER and survive as text", () => {
  for (const der of certificates(120_000)) {
    const document = lab.inspect(der);
    assert.equal(document.verdict, "der");
    assert.equal(hex(lab.assemble(document.toText())), hex(der));
    document.free();
  }
});

test("the reference sample assembles", needsPublic, () => {
  assert.equal(hex(lab.assemble(String(readPublic("der-ascii/cert.txt")))), hex(readPublic("der-ascii/cert.der")));
  assert.equal(hex(lab.convert(readPublic("der-ascii/cert.txt")).der), hex(readPublic("der-ascii/cert.der")));
});

test("errors in text give their place", () => {
  fails(() => lab.assemble('"😀"\n  what'), { code: "syntax", offset: 7, line: 2, column: 3 });
  fails(() => lab.encodeName("CN=\ud800"), { offset: 3 });
  fails(() => lab.encodeOidList(["1.2", "1.2\n1.3"]), { code: "stray-character", message: /OID 2 of the list/ });
  fails(() => lab.inspect(unhex("0202007f")).toDER(), { code: "padded-integer", offset: 2 });
});
