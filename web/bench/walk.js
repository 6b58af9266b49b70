import assert from "node:assert/strict";
import { load } from "../../dist/oidlab.js";
import { hex } from "../test/support/files.js";
import { race, reportSlowdown } from "./report.js";

const LINES = 20_000;
const MAX_SLOWDOWN = 50;

const address = (n) => `10.${n % 7}.${n >> 8}.${n & 255}`;
const macAddress = (n) => `0:50:56:9a:1:${(n & 255).toString(16)}`;
const number = (n) => ({ arcs: `${n + 1}`, label: `${n + 1}` });
const connection = (n) => {
  const arcs = `10.0.0.1.443.${address(n)}.${32768 + n}`;
  return { arcs, label: arcs };
};
const neighbour = (n) => ({ arcs: `${n % 9}.1.4.${address(n)}`, label: `${n % 9}.ipv4."${address(n)}"` });

/** A router's walk: each column's name, its OID below mib-2, its instances and its values. */
const columns = [
  ["IF-MIB::ifDescr", "2.2.1.2", number, (n) => `STRING: GigabitEthernet0/${n}`],
  ["IF-MIB::ifOperStatus", "2.2.1.8", number, () => "INTEGER: up(1)"],
  ["IF-MIB::ifInOctets", "2.2.1.10", number, (n) => `Counter32: ${n * 104729}`],
  ["IP-MIB::ipNetToPhysicalPhysAddress", "4.35.1.4", neighbour, (n) => `STRING: ${macAddress(n)}`],
  ["IP-MIB::ipNetToPhysicalType", "4.35.1.6", neighbour, () => "INTEGER: dynamic(3)"],
  ["TCP-MIB::tcpConnState", "6.13.1.1", connection, () => "INTEGER: established(5)"],
  ["HOST-RESOURCES-MIB::hrSWRunName", "25.4.2.1.2", number, (n) => `STRING: "worker-${n}"`],
  ["IF-MIB::ifHCInOctets", "31.1.1.1.6", number, (n) => `Counter64: ${n * 15485863}`],
];

/** No two have the same OID. */
export const variables = columns.flatMap(([name, column, instanceOf, valueAt]) =>
  Array.from({ length: LINES / columns.length }, (_, n) => {
    const { arcs, label } = instanceOf(n);
    return { oid: `1.3.6.1.2.1.${column}.${arcs}`, name: `${name}.${label}`, value: valueAt(n) };
  }),
);

export const forms = {
  "by name": ({ name, value }) => `${name} = ${value}`,
  "with -On": ({ oid, value }) => `.${oid} = ${value}`,
};

export function allRows(lab, text) {
  const { table } = lab.convert(text, { open: true });
  const rows = table.rows(0, table.count);
  table.free();
  return rows;
}

export default async function () {
  const lab = await load();
  const dotted = variables.map(({ oid }) => oid).join("\n");
  const names = variables.map(({ name }) => name.split("::")[1]);
  for (const [form, lineOf] of Object.entries(forms)) {
    const text = variables.map(lineOf).join("\n");
    const rows = allRows(lab, text);
    assert.equal(rows.map(({ der }) => hex(der)).join("\n"), lab.encodeLines(dotted));
    const shown = rows.map(({ nearest }) => nearest);
    assert.deepEqual(shown, names);
    const times = race(
      () => allRows(lab, text),
      () => lab.encodeLines(dotted).charCodeAt(0),
    );
    reportSlowdown(`wasm: 20,000 snmpwalk lines ${form}`, times, "encodeLines", MAX_SLOWDOWN, 0);
  }
}
