import { test } from "node:test";
import { checkFault, faults } from "../support/faults.js";
import { lab } from "../support/lab.js";

const KINDS = ["ldap-schema-lowercase-keyword", "msds-intid", "names-csv-wrong-column"];

for (const row of faults("names").filter(({ kind }) => KINDS.includes(kind))) {
  test(`faults.jsonl:${row.line} ${row.kind}`, () => checkFault(lab, row));
}
