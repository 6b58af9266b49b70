import assert from "node:assert/strict";
import { rootCertificates } from "node:tls";
import { ASN1 } from "@lapo/asn1js";
import { Defs } from "@lapo/asn1js/defs.js";
import { load } from "../../dist/oidlab.js";
import { certificates, wrap } from "../test/support/samples.js";
import { certificateFile } from "./data.js";
import { bestTimes, duration, race, report, reportSpeedup } from "./report.js";

function elementsOf(lab, bytes, count) {
  const document = lab.inspect(bytes);
  const elements = document.elements(0, count ?? document.count);
  document.free();
  return elements;
}

function visit(node, work) {
  work(node);
  for (const child of node.sub ?? []) visit(child, work);
}

function nodesOf(root) {
  const nodes = [];
  visit(root, (node) => nodes.push(node));
  return nodes;
}

const placeOfElement = ({ offset, length }) => [offset, length];
const placeOfNode = (node) => [node.posStart(), node.length];

function rootCertificateRows(lab) {
  const ders = certificates(certificateFile.length).slice(0, rootCertificates.length);
  const roots = ders.map((der) => new Uint8Array(der));
  const type = Defs.commonTypes.find(({ name }) => name === "Certificate");
  const peer = (der) => {
    const root = ASN1.decode(der);
    Defs.match(root, type);
    visit(root, (node) => [node.content(Number.POSITIVE_INFINITY), node.typeName()]);
    return root;
  };
  for (const der of roots) {
    // What the two guess inside strings may differ.
    const ours = elementsOf(lab, der).filter(({ encapsulated }) => !encapsulated);
    const nodes = new Map(nodesOf(peer(der)).map((node) => [node.posStart(), node]));
    for (const element of ours) assert.deepEqual(placeOfElement(element), placeOfNode(nodes.get(element.offset)));
    assert.equal(ours[1].field, nodes.get(ours[1].offset).def.id);
  }
  const each = (work) => () => {
    for (const der of roots) work(der);
  };
  const ours = (der) => elementsOf(lab, der);
  reportSpeedup("wasm: all elements of a root certificate", race(each(ours), each(peer), roots.length), "asn1js", 2);
}

function firstRows(lab) {
  const bytes = new Uint8Array(certificateFile);
  const inspect = () => elementsOf(lab, bytes, 100);
  const decode = () => ASN1.decode(bytes);
  assert.deepEqual(inspect().map(placeOfElement), nodesOf(decode()).slice(0, 100).map(placeOfNode));
  const runs = Array.from({ length: 5 }, () => bestTimes(7, [inspect, decode]));
  const [ours, peer] = runs.reduce((a, b) => (b[1] / b[0] < a[1] / a[0] ? b : a));
  reportSpeedup("wasm: inspect and 100 elements, 1.25 MB", { ours, peer }, "asn1js", 10);
}

/** OCTET STRINGs of the numbers below count, in order and in a seeded shuffle. */
function setsOf(count) {
  const numbers = Uint32Array.from({ length: count }, (_, i) => i);
  const encode = () => {
    const members = Buffer.alloc(5 * count, Buffer.of(4, 3, 0, 0, 0));
    for (let i = 0; i < count; i++) members.writeUIntBE(numbers[i], 5 * i + 2, 3);
    return wrap(0x31, members);
  };
  const sorted = encode();
  let seed = 1;
  for (let i = count - 1; i > 0; i--) {
    seed = (seed * 48271) % 2147483647;
    const other = seed % (i + 1);
    [numbers[i], numbers[other]] = [numbers[other], numbers[i]];
  }
  return { sorted, shuffled: encode() };
}

function sorting(lab) {
  const repairs = [100_000, 1_000_000].map((count) => {
    const { sorted, shuffled } = setsOf(count);
    const document = lab.inspect(shuffled);
    assert.ok(sorted.equals(document.toDER()));
    return () => document.toDER();
  });
  const [small, large] = bestTimes(7, repairs);
  const figure = `${(large / small).toFixed(1)}× the time (${duration(small)}, ${duration(large)})`;
  report("wasm: toDER, SET OF of 100,000 to a million", figure, "at most 14×", large / small <= 14);
}

export default async function () {
  const lab = await load();
  rootCertificateRows(lab);
  firstRows(lab);
  sorting(lab);
}
