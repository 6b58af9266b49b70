import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { freshCheckout, run } from "../support/checkout.js";
import { root, temporaryFolder } from "../support/files.js";

const checkout = freshCheckout();

function project(files) {
  const folder = join(temporaryFolder(), "project");
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

function installed(source) {
  const folder = project({
    "package.json": '{ "type": "module" }',
    "main.js": `import { load } from "oidlab"; import "oidlab/embed";
      const lab = await load(); console.log(lab.decode(lab.encode("2.5.4.3")), lab.nameOf("1.3.6.1.4.1.9"));`,
    "bundled.js": `import { load } from "oidlab"; import wasm from "oidlab/oidlab.wasm"; import "oidlab/embed";
      console.log((await load({ wasm })).nameOf("2.5.4.3"));`,
    "typed.ts": `import { type Conversion, load, OidLabError } from "oidlab"; import "oidlab/embed";
      const conversion: Conversion = (await load()).convert(document.createElement("oid-lab").value);
      // @ts-expect-error
      (await load()).encode(conversion instanceof OidLabError);`,
  });
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  assert.equal(run(folder, process.execPath, "main.js"), "2.5.4.3 ciscoSystems\n");
  return folder;
}

test("the packed package runs in Node and through a bundler, with types", () => {
  const folder = installed(join(checkout, run(checkout, "npm", "pack", "--silent").trim()));
  const bundle = join(folder, "out/bundle.js");
  run(
    root,
    "go",
    "tool",
    "esbuild",
    join(folder, "bundled.js"),
    "--bundle",
    "--format=esm",
    "--target=es2022",
    "--loader:.wasm=binary",
    `--outfile=${bundle}`,
  );
  assert.equal(run(folder, process.execPath, bundle), "commonName\n");
  run(
    folder,
    join(root, "node_modules/.bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "typed.ts",
  );
});

test("the package installs from a git URL", () => {
  run(checkout, "git", "init", "--quiet");
  run(checkout, "git", "add", ".");
  run(
    checkout,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.test",
    "commit",
    "--quiet",
    "--message=test",
  );
  installed(`git+${pathToFileURL(checkout)}`);
});

test("another Go module uses the codec through a replace line", () => {
  const folder = project({
    "go.mod": `module other\n\ngo 1.26\n\nrequire oidlab v0.0.0\n\nreplace oidlab => ${JSON.stringify(checkout)}\n`,
    "main.go":
      'package main\n\nimport "oidlab/codec"\nimport "fmt"\n\nfunc main() { fmt.Print(codec.Convert("cn", codec.Options{}).OID) }\n',
  });
  run(folder, "go", "mod", "tidy");
  assert.equal(run(folder, "go", "run", "."), "2.5.4.3");
});
