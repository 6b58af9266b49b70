import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { freshCheckout, run } from "../support/checkout.js";
import { downloads } from "../support/downloads.js";
import { dist } from "../support/files.js";

const checkout = freshCheckout();

test("build.sh gives the same bytes from any folder", () => {
  run("/", join(checkout, "build.sh"));
  assert.deepEqual(readdirSync(join(checkout, "dist")), readdirSync(dist));
  for (const name of readdirSync(dist)) {
    assert.ok(readFileSync(join(checkout, "dist", name)).equals(readFileSync(join(dist, name))), name);
  }
});

test("the server rebuilds what is stale, names a taken port, and stops cleanly", async (t) => {
  appendFileSync(join(checkout, "web/page/app.css"), ".added-by-test { color: red }");
  run(checkout, "go", "build", "-o", "oidlab", ".");
  const server = spawn("./oidlab", ["-addr", "127.0.0.1:0"], { cwd: checkout });
  t.after(() => server.kill());
  const url = new URL(/http:\S+/.exec(await once(server.stdout, "data"))[0]);
  assert.match(await (await fetch(new URL("app.css", url))).text(), /added-by-test/);

  const second = spawnSync("./oidlab", ["-addr", url.host], { cwd: checkout, encoding: "utf8" });
  assert.equal(second.status, 1);
  assert.match(second.stderr, /^oidlab: the port .* is already in use; choose another with -addr/);

  server.kill("SIGINT");
  assert.deepEqual(await once(server, "exit"), [0, null]);
});

test("OIDLAB_SKIP_TUNING keeps the names that stack traces need", () => {
  const hasNames = (folder) => readFileSync(join(folder, "oidlab.wasm")).includes("main.dispatch");
  run(checkout, "env", "OIDLAB_SKIP_TUNING=all", "./build.sh");
  assert.deepEqual([hasNames(join(checkout, "dist")), hasNames(dist)], [true, false]);
});

test("the downloads are within their budgets", () => {
  for (const { name, size, budget = Infinity } of downloads()) assert.ok(size <= budget, `${name} is ${size} bytes`);
});

test("the downloads list every file that a browser fetches", () => {
  const listed = downloads().flatMap(({ files }) => files);
  const unlisted = readdirSync(dist).filter((name) => !listed.includes(name));
  assert.deepEqual(unlisted, ["LICENSE", "embed.d.ts", "oidlab.d.ts", "package.json", "release.json"]);
});
