import { cpus } from "node:os";
import { missed } from "./report.js";

const parts =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ["go", "wasm", "elements", "walk", "mibs", "compare", "page", "visit", "growth", "size"];
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const part of parts) await (await import(`./${part}.js`)).default();
process.exitCode = missed() ? 1 : 0;
