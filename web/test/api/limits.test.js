import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as nextTurn } from "node:timers/promises";
import { fails, lab } from "../support/lab.js";
import { loadWatched } from "../support/memory.js";
import { certificates, revocationList, wrap } from "../support/samples.js";
import { binaryShapes, textShapes } from "../support/shapes.js";

const LIMIT = 128 * 1024 * 1024;

test("an input of 128 MiB is read, and one byte more is refused", async () => {
  const own = (await loadWatched()).lab;
  assert.equal(own.inspect(wrap(0x80, Buffer.alloc(LIMIT - 6))).verdict, "der");
  assert.equal(own.encodeLines(`1.2${" ".repeat(LIMIT - 3)}`), "06012a");
  const [bytes, text] = [new Uint8Array(LIMIT + 1), "1".repeat(LIMIT + 1)];
  for (const name of ["inspect", "decode", "readBytes", "prefixTable", "decodeName"])
    fails(() => lab[name](bytes), { code: "limit" });
  for (const name of ["encode", "encodeLines", "assemble", "readBytes"])
    fails(() => lab[name](text), { message: /128 MiB/ });
  assert.equal(lab.convert(text).diagnostics[0].code, "limit");
});

test("deep nesting is a finding, not a stack overflow", () => {
  const document = lab.inspect(Buffer.from("3080".repeat(1e6), "hex"));
  assert.ok(document.diagnostics.some(({ code }) => code === "limit"));
  assert.equal(lab.assemble(document.toText()).length, 2e6);
});

// A quadratic step would take hours at this size. The ratios are in ./bench.sh.
test("the shapes that could turn quadratic finish, with the right result", () => {
  for (const [name, make] of Object.entries(binaryShapes)) {
    const document = lab.inspect(make(name === "an unsorted SET OF" ? 5e6 : 3e6));
    const repaired = lab.inspect(document.toDER());
    assert.equal(repaired.verdict, "der", name);
    assert.equal(document.elements(document.count - 1, 1).length, 1, name);
    document.free();
    repaired.free();
  }
  for (const [name, make] of Object.entries(textShapes)) {
    const { diagnostics, verdict } = lab.convert(make(name.startsWith("one line") ? 1e7 : 1e6));
    const faulty = /^one line|definitions|braces/.test(name);
    assert.equal(verdict === "invalid" || diagnostics.some(({ severity }) => severity === "error"), faulty, name);
  }
});

test("a 50 MB CRL is labelled to its end, with progress, in at most six times its size, again and again", async () => {
  const { lab: own, memorySize } = await loadWatched();
  const file = revocationList(50e6);
  for (let i = 0; i < 2; i++) {
    const shares = [];
    const { document } = own.convert(file, { open: true, onProgress: (done, total) => shares.push(done / total) });
    assert.equal(document.structure, "CertificateList");
    assert.equal(document.elements(document.count - 4, 1)[0].note, "keyCompromise");
    assert.ok(shares.length > 10 && shares.at(-1) > 0.9);
    document.free();
  }
  assert.ok(memorySize() <= 6 * file.length, `${memorySize()} bytes`);
});

test("a million calls, and a thousand documents opened and freed, leave memory flat", async () => {
  const { lab: own, memorySize } = await loadWatched();
  const bundle = Buffer.concat(certificates(50_000));
  const work = (rounds) => {
    for (let round = 0; round < rounds; round++) {
      for (let i = 0; i < 500; i++) own.decode(own.encode("1.2.840.113549.1.1.11"));
      for (let i = 0; i < 20; i++) own.convert("2.5.4.3");
      const document = own.inspect(bundle);
      document.elements(0, 10);
      document.free();
    }
    globalThis.gc();
    return { wasm: memorySize(), heap: process.memoryUsage().heapUsed };
  };
  const before = work(300);
  const after = work(1000);
  assert.ok(after.wasm <= before.wasm + 2e6, `${before.wasm} to ${after.wasm}`);
  assert.ok(after.heap <= before.heap + 2e6, `${before.heap} to ${after.heap}`);
});

test("a forgotten document is reclaimed", async () => {
  const { lab: own, memorySize } = await loadWatched();
  const megabytes = wrap(0x80, Buffer.alloc(5e6));
  for (let i = 0; i < 60; i++) {
    own.inspect(megabytes);
    globalThis.gc();
    await nextTurn();
  }
  assert.ok(memorySize() < 60e6, `${memorySize()} bytes, of 300 MB opened`);
});
