import assert from "node:assert/strict";
import { test } from "node:test";
import { unhex } from "../support/files.js";
import { lab } from "../support/lab.js";

test("a typed element that holds others has a summary, whichever rows are asked for", () => {
  const extension = unhex("3012 0603551d13 0101ff 0408 3006 0101ff 020100");
  const document = lab.inspect(extension, { structure: "PKIX1Explicit88.Extension" });
  const value = "CA, path length 0";
  const expected = [`basicConstraints (critical): ${value}`, undefined, undefined, value, value, undefined, undefined];
  const summaries = (elements) => elements.map(({ summary }) => summary);
  assert.deepEqual(summaries(document.elements(0, document.count)), expected);
  for (const index of [4, 0, 3, 1]) assert.equal(document.elements(index, 1)[0].summary, expected[index]);
  assert.ok(!("summary" in lab.inspect(extension, { structure: "none" }).elements(0, 1)[0]));
});
