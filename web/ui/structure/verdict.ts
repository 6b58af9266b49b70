import type { BerDocument } from "../../api/types.js";
import { h } from "../dom.js";

const VERDICTS = {
  der: ["Valid DER", "good"],
  ber: ["Valid BER, not DER", "warning"],
  invalid: ["Invalid", "error"],
} as const;

export function verdictBadge(verdict: BerDocument["verdict"]): HTMLElement {
  const [words, tone] = VERDICTS[verdict];
  return h("span", `badge ${tone}`, words);
}
