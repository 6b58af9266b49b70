import assert from "node:assert/strict";
import { test } from "node:test";
import { lab } from "../support/lab.js";

const mib = (name, body) => `${name} DEFINITIONS ::= BEGIN\n${body}\nEND\n`;
const POWER = mib("EX-PWR-MIB", "IMPORTS system FROM EX-SMI;\nexPower OBJECT IDENTIFIER ::= { system 7 }");
const SMI = mib("EX-SMI", "IMPORTS enterprises FROM RFC1155-SMI;\nsystem OBJECT IDENTIFIER ::= { enterprises 32473 }");

test("a MIB waits for its import, and says where it asked for it", () => {
  lab.clearNames();
  const { added, missing, diagnostics } = lab.loadNames(["exA,2.999.1", new TextEncoder().encode(POWER)]);
  assert.deepEqual([added, missing], [1, ["EX-SMI"]]);
  const { code, source, line, column } = diagnostics[0];
  assert.deepEqual([code, source, line, column], ["missing-import", 1, 2, 21]);
  assert.deepEqual(lab.loadNames(SMI), { added: 2, missing: [], diagnostics: [] });
  assert.equal(lab.convert("exPower").oid, "1.3.6.1.4.1.32473.7");
  const { oid, alternatives } = lab.convert("system.1.0");
  assert.deepEqual([oid, alternatives[0].oid], ["1.3.6.1.2.1.1.1.0", "1.3.6.1.4.1.32473.1.0"]);
  lab.clearNames();
});

test("a pasted MIB or schema is a table of its definitions, which can be used as names", () => {
  const rowsOf = (text) => {
    const { defines, table } = lab.convert(text, { open: true });
    assert.deepEqual(defines, ["names"]);
    return table.rows(0, 9).map(({ line, name, oid }) => `${line} ${name} ${oid}`);
  };
  assert.deepEqual(rowsOf(POWER + SMI), ["3 exPower 1.3.6.1.4.1.32473.7", "7 system 1.3.6.1.4.1.32473"]);
  assert.deepEqual(rowsOf("# ours\nattributetype ( 2.999.1 NAME 'exA' SYNTAX 1.2.3 )"), ["2 exA 2.999.1"]);
  assert.deepEqual(rowsOf("dn: CN=A\nattributeID: 2.999.1\nlDAPDisplayName: exA\n"), ["2 exA 2.999.1"]);
  assert.deepEqual(rowsOf(mib("EX-TC", "T ::= TEXTUAL-CONVENTION STATUS current SYNTAX INTEGER")), []);
  assert.equal(lab.convert(POWER).oid, undefined);
});
