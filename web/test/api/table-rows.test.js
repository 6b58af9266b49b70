import assert from "node:assert/strict";
import { test } from "node:test";
import { lab } from "../support/lab.js";

const oids = ["2.5.4.3", "2.999.7", "1.2.840.113556.1.4.221", "ifDescr.3"];
const items = [...oids, "0x90001", "CN=é", "1.2.03", "30 03 02 01 05"];
const tables = {
  "a list": items.join("\n"),
  CSV: `note,oid\n${items.map((item) => `é,${item}`).join("\n")}`,
  "a walk": 'IF-MIB::ifDescr.1 = STRING: "é\n2"\n.1.3.6.1.2.1.1.3.0 = Timeticks: (5)\nX-MIB::none.0 = INTEGER: 1',
  definitions: "a OBJECT IDENTIFIER ::= { 2 999 } b OBJECT IDENTIFIER ::= { a 1 } c OBJECT IDENTIFIER ::= { none 1 }",
};

for (const [name, text] of Object.entries(tables)) {
  test(`${name} has the same rows in an open table as in a plain conversion`, () => {
    const { table } = lab.convert(text, { open: true });
    assert.ok(table.count >= 3);
    assert.deepEqual(table.rows(0, 2 ** 40), lab.convert(text).rows);
    assert.deepEqual(table.rows(table.count, 1), []);
    table.free();
  });
}
