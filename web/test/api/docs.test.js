import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import * as oidlab from "../../../dist/oidlab.js";
import { root } from "../support/files.js";

const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md"))
  .map((path) => ({ path, text: readFileSync(join(root, path), "utf8") }));

const AsyncFunction = (async () => {}).constructor;
const CLAIM = /^(\s*)(.+); \/\/ → (.+)$/gm;

/** Runs an example, with each `expression; // → value` as an assertion, and returns how many were reached. */
async function run(example) {
  let reached = 0;
  const claim = (got, want) => {
    assert.deepEqual(got, want);
    reached++;
  };
  const code = example
    .replace(/^import (.+) from "oidlab";/gm, "const $1 = oidlab;")
    .replace(CLAIM, "$1claim($2, $3);");
  await new AsyncFunction("oidlab", "lab", "claim", `{${code}}`)(oidlab, await oidlab.load(), claim);
  return reached;
}

// The examples in embedding.md configure other programs, so they cannot be run.
for (const { path, text } of pages.filter((page) => page.path !== "docs/embedding.md")) {
  for (const [i, [, example]] of [...text.matchAll(/^```js\n(.*?)^```/gms)].entries()) {
    test(`${path}: example ${i + 1}`, async () => {
      assert.equal(await run(example), example.match(CLAIM).length);
    });
  }
}

const PUNCTUATION = /[^\w -]/g;
const anchorOf = (heading) => heading.toLowerCase().replace(PUNCTUATION, "").replaceAll(" ", "-");

test("every link in the manual leads somewhere", () => {
  for (const { path, text } of pages) {
    for (const [link, file, anchor] of text.matchAll(/]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(root, dirname(path), file) : join(root, path);
      assert.ok(existsSync(target), `${path}: ${link}`);
      const headings = anchor ? [...readFileSync(target, "utf8").matchAll(/^#+ (.+)/gm)] : [];
      assert.ok(!anchor || headings.some(([, heading]) => anchorOf(heading) === anchor), `${path}: ${link}`);
    }
  }
});
