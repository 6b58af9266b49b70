import assert from "node:assert/strict";
import { test } from "node:test";
import { lab } from "../support/lab.js";

const TEST_LINE = "1.3.6.1.4.1.8072.1.3.2.3.1.1.4.116.101.115.116";

test("an instance is described with its module, syntax and index", () => {
  const { module, syntax, index, indexArcs } = lab.describe(TEST_LINE);
  assert.deepEqual([module, syntax], ["NET-SNMP-EXTEND-MIB", "DisplayString"]);
  assert.deepEqual(index, [{ name: "nsExtendToken", value: "test" }]);
  assert.deepEqual(indexArcs, [{ start: 13, count: 5 }]);
});

test("an instance is named in words, alone and in a message", () => {
  const { name, nearest, der } = lab.convert(TEST_LINE);
  assert.deepEqual([name, nearest], [undefined, 'nsExtendOutput1Line."test"']);
  const document = lab.inspect(Uint8Array.of(0x30, der.length + 2, ...der, 5, 0));
  assert.equal(document.elements(1, 1)[0].nearest, nearest);
  document.free();
});
