import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { dist } from "./files.js";

const read = (name) => readFileSync(join(dist, name));
const gzipped = (...names) => names.reduce((sum, name) => sum + gzipSync(read(name)).length, 0);

/** Each download's size and budget in bytes. Gzip is at its default level, as servers send it. */
export function downloads() {
  return [
    { name: "oidlab.wasm, gzipped", size: gzipped("oidlab.wasm"), budget: 1_250_000 },
    { name: "the page's JavaScript and CSS, gzipped", size: gzipped("app.js", "app.css", "worker.js"), budget: 80_000 },
    { name: "embed.js, gzipped", size: gzipped("embed.js"), budget: 30_000 },
    { name: "oidlab-offline.html", size: read("oidlab-offline.html").length, budget: 3_300_000 },
  ];
}
