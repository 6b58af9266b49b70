import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../../dist/oidlab.js";
import { hex } from "../support/files.js";
import { fails, lab } from "../support/lab.js";

test("each option reaches the codec, whichever others are given", () => {
  const others = [{}, { as: "", structure: "none", onProgress() {} }, { prefixTable: lab.prefixTable(), open: false }];
  for (const other of others) {
    assert.equal(hex(lab.convert("CN=a", { ...other, utf8: true }).der), "300c310a300806035504030c0161");
    assert.equal(lab.convert("a,b\n1.2,1.3\n1.4,1.5\n", { ...other, column: 2 }).rows[0].oid, "1.3");
    assert.equal(lab.convert("2.5.4.3", { ...other, as: "relative-oid" }).relativeOid, "2.5.4.3");
  }
});

test("a wrong option is named, unless the call does not take it", () => {
  const wrong = { as: 1, structure: 1, column: "1", block: -1, utf8: 1, onProgress: 1, open: 1, prefixTable: {} };
  for (const [name, value] of Object.entries(wrong)) {
    const [{ code, message }] = lab.convert("1.2", { [name]: value }).diagnostics;
    assert.deepEqual([code, message.split(" ")[0]], ["bad-argument", name]);
  }
  fails(() => lab.describe("1.2", { relative: 1 }), { code: "bad-argument" });
  assert.equal(lab.describe("1.2", { block: -1, structure: "no such" }).tag, 6);
  assert.equal(lab.convert("1.2", { as: null, block: null, relative: 1 }).oid, "1.2");
});

test("a prefix table of another instance serves as an option", async () => {
  const prefixTable = (await load()).prefixTable();
  const attrtyp = prefixTable.toAttrtyp("2.999.1", { add: true });
  assert.equal(lab.convert("2.999.1", { prefixTable }).attrtyp, attrtyp);
  assert.equal(prefixTable.toOid(attrtyp), "2.999.1");
});
