import { test } from "node:test";
import { checkFault, faults } from "../support/faults.js";
import { lab } from "../support/lab.js";

for (const area of ["input", "names", "structures"]) {
  for (const row of faults(area)) test(`faults.jsonl:${row.line} ${row.kind}`, () => checkFault(lab, row));
}
