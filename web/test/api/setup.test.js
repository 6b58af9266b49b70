import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { freshCheckout, run } from "../support/checkout.js";
import { downloads } from "../support/downloads.js";
import { dist, needsTuning } from "../support/files.js";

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

for (const { name, files, size, budget } of downloads().filter((download) => download.budget)) {
  const holdsWasm = ["oidlab.wasm", "oidlab-offline.html"].includes(files[0]);
  test(`${name} is within its budget`, holdsWasm ? needsTuning() : {}, () => {
    assert.ok(size <= budget, `it is ${size} bytes`);
  });
}

test("the downloads list every file that a browser fetches", () => {
  const listed = downloads().flatMap(({ files }) => files);
  const unlisted = readdirSync(dist).filter((name) => !listed.includes(name));
  assert.deepEqual(unlisted, ["LICENSE", "embed.d.ts", "oidlab.d.ts", "package.json", "release.json"]);
});
