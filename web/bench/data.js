import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../test/support/files.js";
import { certificates, wrap } from "../test/support/samples.js";

export const registry = readFileSync(join(root, "codec/names/names.tsv"), "utf8").match(/^\d+\.[\d.]+/gm);

/** In one SEQUENCE, since asn1js decodes a single value. */
export const certificateFile = wrap(0x30, certificates(1_250_000));
