import { messageOf } from "../../api/error.js";
import type { StructureFacts } from "../../engine/session.js";
import { button, h, section } from "../dom.js";
import { counted, fileSize, sentence } from "../format.js";
import type { Host } from "../view.js";
import { exportBar } from "./export-bar.js";

/** What the repair does about each kind of warning. */
const CHANGES: Record<string, string> = {
  "non-minimal-length": "Shortened the length",
  "indefinite-length": "Made the length definite",
  "constructed-string": "Joined the string's segments",
  "unsorted-set": "Sorted the SET",
  "boolean-true": "Wrote TRUE as FF",
  "padding-bits": "Zeroed the unused bits",
  "real-form": "Rewrote the REAL in its canonical form",
  "time-form": "Rewrote the time in UTC with seconds",
};
const PLACES_SHOWN = 12;

/** Repairs the document, and returns a panel with what changed and the result. */
export async function repairPanel(facts: StructureFacts, host: Host): Promise<HTMLElement> {
  let der: Blob;
  try {
    der = await host.engine.call("export", { of: "der" }, "binary");
  } catch (error) {
    return h("p", { class: "finding error", role: "alert" }, `${sentence(messageOf(error))}.`);
  }
  const changes = Object.entries(CHANGES).flatMap(([code, change]) => {
    const offsets = facts.diagnostics
      .filter((found) => found.code === code && found.severity === "warning")
      .map(({ offset }) => offset);
    const more = offsets.length > PLACES_SHOWN ? ` and ${counted(offsets.length - PLACES_SHOWN, "more place")}` : "";
    return offsets.length === 0
      ? []
      : h("li", "", `${change} at byte ${offsets.slice(0, PLACES_SHOWN).join(", ")}${more}.`);
  });
  const unlisted =
    facts.diagnosticCount > facts.diagnostics.length && h("li", "", "And more, past the first 1,000 findings.");
  const use = !host.readOnly && button("Use as input", () => host.setInput(new File([der], "repaired.der")));
  return section(
    `Repaired: ${fileSize(facts.size)} of BER to ${fileSize(der.size)} of DER`,
    h("ul", "changes", ...changes, unlisted),
    exportBar("the repaired DER", () => ({ of: "der" }), host, ...(use ? [use] : [])),
  );
}
