import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { allAnswers, toJson } from "../support/answers.js";
import { freshCheckout, run } from "../support/checkout.js";
import { dist, needsTuning, temporaryFolder } from "../support/files.js";

/** Loads a build. The API has no way to set Go's environment, so a copy of its script is edited. */
async function loadBuild(folder, environment = {}) {
  const parts = readFileSync(join(folder, "oidlab.js"), "utf8").split("this.env = {}");
  assert.equal(parts.length, 2, "wasm_exec.js sets Go's environment in one place");
  const script = join(temporaryFolder(), "oidlab.mjs");
  writeFileSync(script, parts.join(`this.env = ${JSON.stringify(environment)}`));
  const { load } = await import(pathToFileURL(script));
  return load({ wasm: join(folder, "oidlab.wasm") });
}

test("the tuned wasm gives the stock wasm's answers, with the collector running often", needsTuning(), async (t) => {
  const checkout = freshCheckout();
  run(checkout, "env", "OIDLAB_SKIP_TUNING=all", "./build.sh");
  const stockDist = join(checkout, "dist");
  const hasNames = (folder) => readFileSync(join(folder, "oidlab.wasm")).includes("main.dispatch");
  assert.deepEqual([hasNames(stockDist), hasNames(dist)], [true, false], "only the stock wasm has function names");

  // wasmtune rewrites the stack maps. With a wrong one, the collector frees a live object, and clobberfree ruins it.
  const log = t.mock.method(console, "log", () => {});
  const tuned = allAnswers(await loadBuild(dist, { GOGC: "2", GODEBUG: "clobberfree=1,gctrace=1" }));
  let count = 0;
  for (const [label, answer] of allAnswers(await loadBuild(stockDist))) {
    assert.equal(toJson(tuned.next().value[1]), toJson(answer), label);
    count++;
  }
  const collections = log.mock.calls.filter((call) => /^gc \d+ /.test(call.arguments[0])).length;
  t.diagnostic(`${count} inputs, ${collections} collections`);
  assert.ok(count > 500 && collections > 200);
});
