import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { hex, root, unhex } from "./files.js";

/** The rows of faults.jsonl in one area, each with its line. */
export function faults(area) {
  const lines = readFileSync(join(root, "testdata/cases/faults.jsonl"), "utf8").trim().split("\n");
  return lines.map((line, i) => ({ line: i + 1, ...JSON.parse(line) })).filter((row) => row.area === area);
}

const isLoud = ({ severity }) => severity !== "note";

/** What each key of a row's `expect` means. Any other key is a field of the result. */
const CHECKS = {
  hex: (result, want) => hex(result.der ?? result.blocks[0].bytes) === want,
  names: (_, want, lab) => Object.entries(want).every(([name, oid]) => lab.convert(name).oid === oid),
  absent: (_, name, lab) => lab.convert(name).oid === undefined,
  contains: (document, text) =>
    document.elements(0, document.count).some(({ value, note = "" }) => value.includes(text) || note.includes(text)),
  nameMatches: ({ name = "" }, pattern) => new RegExp(pattern, "i").test(name),
  hasName: ({ name }) => name !== undefined,
  anyDiagnostic: ({ diagnostics }) => diagnostics.length > 0,
  noError: ({ diagnostics }) => diagnostics.every(({ severity }) => severity !== "error"),
  clause: ({ diagnostics }, want) => diagnostics.some(({ clause }) => clause === want),
  noQuietOid: ({ oid, diagnostics }) => oid === undefined || diagnostics.some(isLoud),
  notKind: ({ kind }, other) => kind !== other,
  blocks: ({ blocks }, count) => blocks?.length === count,
};

export function checkFault(lab, { before = [], call, input, inputHex, expect }) {
  lab.clearNames();
  for (const source of before) lab.loadNames(source);
  const result = lab[call](input ?? unhex(inputHex));
  for (const [key, want] of Object.entries(expect)) {
    const plain = key.replace(/OrDiagnostic$/, "");
    const holds = CHECKS[plain] ? CHECKS[plain](result, want, lab) : result[plain] === want;
    const isExcused = plain !== key && result.diagnostics.length > 0;
    assert.ok(holds || isExcused, `${key} should be ${JSON.stringify(want)}, as ${result.readAs ?? call}`);
  }
}
