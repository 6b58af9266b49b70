import { downloads } from "../test/support/downloads.js";
import { report } from "./report.js";

const kilobytes = (bytes) => `${(bytes / 1000).toLocaleString("en", { maximumFractionDigits: 1 })} KB`;

export default function () {
  for (const { name, size, budget } of downloads()) {
    if (budget === undefined) report(`size: ${name}`, kilobytes(size), "none", true);
    else report(`size: ${name}`, kilobytes(size), `at most ${kilobytes(budget)}`, size <= budget);
  }
}
