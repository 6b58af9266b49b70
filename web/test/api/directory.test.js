import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../../dist/oidlab.js";
import { cases, hex } from "../support/files.js";
import { fails, lab } from "../support/lab.js";
import { needsPublic, readPublic } from "../support/public.js";

test("the worked examples of ATTRTYP and NDS", () => {
  const table = lab.prefixTable("spec");
  assert.deepEqual([table.entries.length, lab.prefixTable().entries.length], [19, 39]);
  for (const row of cases("worked-examples.jsonl", "attrtyp")) {
    assert.equal(table.toAttrtyp(row.input), Number(row.attrtyp));
    assert.equal(table.toOid(Number(row.attrtyp)), row.input);
    assert.equal(lab.convert(row.attrtyp).oid, row.input);
  }
  for (const row of cases("worked-examples.jsonl", "nds")) {
    assert.equal(hex(lab.encodeNds(row.input)), row.hex);
    assert.equal(hex(lab.encodeNds(row.input, { form: "array" })), row.hex.padEnd(64, "0"));
    assert.equal(lab.decodeNds(lab.encodeNds(row.input, { form: "struct" })), row.input);
    assert.equal(lab.describe(row.input).notations.find(({ id }) => id === "nds-ratio").text, row.ratio);
  }
  assert.equal(lab.decodeNds(new Uint8Array(36)), null);
  assert.equal(lab.deriveNdsOid("2.16.840.1.113719.2.1", "class", 1), "2.16.840.1.113719.2.1.1.1");
  assert.deepEqual(lab.splitNdsName("NDS:Widget"), { prefix: "NDS", name: "Widget" });
  fails(() => lab.encodeNds("2.999"), { message: /three arcs; .*second arc/ });
});

test("only add changes a table, and a table works in another instance", async () => {
  const table = lab.prefixTable();
  fails(() => table.toAttrtyp("2.999.1"), { code: "unknown-prefix" });
  assert.equal(table.entries.length, 39);
  assert.equal(table.toAttrtyp("2.999.1", { add: true, random: () => 0.5 }), 0x40000001);
  assert.deepEqual(table.entries.at(-1), { index: 0x4000, prefix: Uint8Array.of(0x88, 0x37) });
  for (const saved of [table.toWindowsValue(), table.toSambaText(), table.toJsonText()]) {
    assert.deepEqual(lab.prefixTable(saved).entries, table.entries);
  }

  const other = await load();
  assert.equal(other.convert("0x40000002", { prefixTable: table }).oid, "2.999.2");
  assert.equal(table.translate(0x40000002, other.prefixTable("7:2.999")), 0x00070002);
  fails(() => table.toOid(-1970557284), { code: "int-id" });
  for (const wrong of [2 ** 32, 1.5, "1", Number.NaN]) fails(() => table.toOid(wrong), { code: "bad-argument" });
  assert.equal(lab.convert("3", { prefixTable: {} }).diagnostics[0].code, "bad-argument");
});

test("a forest's table converts its values", needsPublic, () => {
  const table = lab.prefixTable(readPublic("ad/windows-exchange2016.ldif"));
  assert.equal(table.toOid(0x314f8390), "1.2.840.113556.1.4.7000.102.50064");
  assert.equal(lab.prefixTable(readPublic("ad/drs-table.bin")).schemaInfo.revision, 10);
  const truncated = readPublic("ad/windows-exchange2016.bin").subarray(0, 30);
  fails(() => lab.prefixTable(truncated), { code: "bad-table", offset: 27 });
});
