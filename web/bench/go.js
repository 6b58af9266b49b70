import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../test/support/checkout.js";
import { root, temporaryFolder } from "../test/support/files.js";
import { certificateFile, registry } from "./data.js";
import { duration, report, reportSpeedup } from "./report.js";

export default function () {
  const folder = temporaryFolder();
  writeFileSync(join(folder, "oids"), registry.join("\n"));
  writeFileSync(join(folder, "certificates"), certificateFile);
  const results = JSON.parse(
    run(root, "go", "run", "./internal/bench", join(folder, "oids"), join(folder, "certificates")),
  );
  const inMs = ({ Ours, Peer }) => ({ ours: Ours / 1e6, peer: Peer / 1e6 });
  reportSpeedup("Go: dotted to DER", inMs(results.encode), "x509.ParseOID", 3);
  reportSpeedup("Go: an OID to a new dotted string", inMs(results.decode), "x509.OID.String", 2);
  report("Go: allocations in the Append forms", String(results.allocations), "0", results.allocations === 0);
  reportSpeedup("Go: a certificate checked against its type", inMs(results.check), "encoding/asn1", 1);
  const { ours, peer } = inMs(results.index);
  report(
    "Go: index and check 1.25 MB",
    `${(ours / peer).toFixed(1)}× a cryptobyte walk (${duration(ours)}, ${duration(peer)})`,
    "at most 4×",
    ours / peer <= 4,
  );
}
