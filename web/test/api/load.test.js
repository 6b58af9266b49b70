import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { load } from "../../../dist/oidlab.js";
import { dist, hex, wasmOfAnotherRelease } from "../support/files.js";
import { serve } from "../support/static-server.js";

const script = JSON.stringify(pathToFileURL(join(dist, "oidlab.js")));
const wasmPath = join(dist, "oidlab.wasm");

test("a process leaves no globals and exits by itself", () => {
  const program = `const before = Reflect.ownKeys(globalThis);
    const lab = await (await import(${script})).load();
    for (let i = 0; i < 3000; i++) lab.describe("2.5.4.3");
    console.log(Reflect.ownKeys(globalThis).filter((key) => typeof key === "string" && !before.includes(key)).length);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", program], { timeout: 60_000 });
  assert.equal(String(output), "0\n");
});

test("it loads from a path, a URL, bytes and a module, and instances stay apart", async (t) => {
  const site = await serve();
  t.after(site.close);
  const bytes = readFileSync(wasmPath);
  const module = await WebAssembly.compile(bytes);
  const sources = [wasmPath, pathToFileURL(wasmPath), `${site.url}oidlab.wasm`, bytes, module];
  const labs = await Promise.all(sources.map((wasm) => load({ wasm })));
  const tables = labs.map((lab, i) => lab.convert(`2.5.${i}\n1.2`, { open: true }).table);
  tables.forEach((table, i) => {
    assert.equal(table.rows(0, 1)[0].oid, `2.5.${i}`);
    table.free();
  });
});

test("a failed load is an OidLabError", async () => {
  await assert.rejects(load({ wasm: join(dist, "missing.wasm") }), { name: "OidLabError", code: "load-failed" });
  await assert.rejects(load({ wasm: new Uint8Array(8) }), { code: "load-failed" });
  await assert.rejects(load({ wasm: 5 }), { code: "bad-argument" });
  await assert.rejects(load({ wasm: wasmOfAnotherRelease() }), { code: "wrong-release" });
});

test("it works in a worker thread", async () => {
  const program = `import(${script}).then(async ({ load }) => require("node:worker_threads").parentPort.postMessage((await load()).encode("1.2")))`;
  const [der] = await once(new Worker(program, { eval: true }), "message");
  assert.equal(hex(der), "06012a");
});
