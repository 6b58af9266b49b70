import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../test/support/files.js";
import { certificates, wrap } from "../test/support/samples.js";

/** The OIDs of names.tsv, most of which are written relative to the one before; see codec/names/builtin.go. */
function namedOids() {
  const oids = [];
  let arcs = [];
  const table = readFileSync(join(root, "codec/names/names.tsv"), "utf8");
  for (const [, up, step] of table.matchAll(/^(<*)([\d.+]+)\t/gm)) {
    arcs = arcs.slice(0, arcs.length - up.length);
    if (step === "+") arcs.push(Number(arcs.pop()) + 1);
    else if (step.startsWith(".")) arcs.push(...step.slice(1).split("."));
    else arcs = step.split(".");
    if (arcs.length > 1) oids.push(arcs.join("."));
  }
  return oids;
}

export const registry = namedOids();

/** In one SEQUENCE, since asn1js decodes a single value. */
export const certificateFile = wrap(0x30, certificates(1_250_000));
