import assert from "node:assert/strict";
import { test } from "node:test";
import { load } from "../../../dist/oidlab.js";
import { fails, lab } from "../support/lab.js";
import { certificates } from "../support/samples.js";
import { serve } from "../support/static-server.js";

test("names are looked up by OID, resolved to OIDs, and searched", () => {
  assert.deepEqual([lab.nameOf("2.5.4.3"), lab.nameOf("2.999.77")], ["commonName", undefined]);
  assert.equal(lab.convert("2.5.29.999.1").nearest, "certificateExtension.999.1");
  assert.equal(lab.convert("SAMACCOUNTNAME").oid, "1.2.840.113556.1.4.221");
  assert.equal(lab.convert("0x0009005a").name, "unicodePwd");
  const name = lab.convert("name");
  assert.ok([name, ...name.alternatives].some(({ oid }) => oid === "1.2.840.113556.1.4.1"));
  assert.deepEqual(lab.search("comonName", 1), [{ oid: "2.5.4.3", name: "commonName" }]);
  assert.deepEqual(lab.children("2.5.29", 99)[14], { oid: "2.5.29.15", name: "keyUsage" });
});

test("the enterprise numbers are fetched once, when first needed", async (t) => {
  const site = await serve();
  t.after(site.close);
  const remote = await load({ wasm: `${site.url}oidlab.wasm` });
  remote.convert("1.2.840.113549");
  assert.equal(site.requests.length, 1);
  assert.equal(remote.nameOf("1.3.6.1.4.1.9"), undefined);
  await remote.loadEnterprises();
  assert.equal(remote.nameOf("1.3.6.1.4.1.9"), "ciscoSystems");
  assert.deepEqual(site.requests.slice(1), ["/tools/oidlab/enterprises.tsv"]);
  assert.equal(lab.convert("1.3.6.1.4.1.9.1").nearest, "ciscoSystems.1"); // A local file is read on the spot.

  const without = await load({ enterprises: `${site.url}missing` });
  assert.equal(without.convert("1.3.6.1.4.1.9.1").nearest, "enterprises.9.1");
  await assert.rejects(without.loadEnterprises(), { code: "load-failed" });
});

test("a user's names stay in their instance", async () => {
  const own = await load();
  assert.equal(own.loadNames(Buffer.from("\ufeffoid,name\r\n2.999.7,Größe\r\n2.999.8,widget\r\n", "utf16le")).added, 2);
  const answers = [own.nameOf("2.999.7"), own.convert("widget.1").oid, lab.nameOf("2.999.7")];
  assert.deepEqual(answers, ["Größe", "2.999.8.1", undefined]);
  fails(() => own.loadNames("a OBJECT IDENTIFIER ::= { b7 1 }"), { code: "unknown-parent", column: 27 });
});

test("real certificates are labelled, unless the caller chooses otherwise", () => {
  const all = certificates(140_000);
  for (const der of all) {
    const document = lab.inspect(der);
    assert.equal(document.structure, "Certificate");
    assert.ok(document.elements(0, document.count).some(({ field }) => field === "subjectPublicKeyInfo"));
    document.free();
  }
  assert.match(lab.inspect(all[0]).toText(), /# type: (commonName|countryName)\n/);
  assert.equal(lab.inspect(all[0], { structure: "none" }).elements(1, 1)[0].field, undefined);
  assert.equal(lab.inspect(all[0], { structure: "CertificateList" }).mismatch, true);
  fails(() => lab.inspect(all[0], { structure: "Nothing" }), { code: "unknown-structure" });
});
