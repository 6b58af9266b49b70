import { run } from "../test/support/checkout.js";
import { root, temporaryFile } from "../test/support/files.js";
import { certificateFile, registry } from "./data.js";
import { report, reportSlowdown, reportSpeedup } from "./report.js";

export default function () {
  const files = [temporaryFile("oids", registry.join("\n")), temporaryFile("certificates", certificateFile)];
  const results = JSON.parse(run(root, "go", "run", "./internal/bench", ...files));
  const inMs = ({ Ours, Peer }) => ({ ours: Ours / 1e6, peer: Peer / 1e6 });
  reportSpeedup("Go: dotted to DER", inMs(results.encode), "x509.ParseOID", 3);
  reportSpeedup("Go: an OID to a new dotted string", inMs(results.decode), "x509.OID.String", 2);
  report("Go: allocations in the Append forms", String(results.allocations), "0", results.allocations === 0);
  reportSpeedup("Go: a certificate checked against its type", inMs(results.check), "encoding/asn1", 1);
  reportSlowdown("Go: index and check 1.25 MB", inMs(results.index), "a cryptobyte walk", 4);
}
