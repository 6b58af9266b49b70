import type { Diagnostic } from "../../api/types.js";
import type { StructureFacts } from "../../engine/document-session.js";
import { codeOf } from "../../engine/engine.js";
import { LARGEST_CHECKED } from "../../engine/limits.js";
import { diagnosticItem, errorLine, findingList } from "../diagnostics.js";
import { button, fill, h } from "../dom.js";
import { counted } from "../format.js";
import type { Host } from "../view.js";

/** Findings drawn at first; a button draws the rest. */
const DRAWN = 50;
/** The codec keeps this many findings, and this many violations. */
const KEPT = 1000;

interface FindingsEvents {
  goTo(finding: Diagnostic): void;
  /** The bytes are DER by their tags, but not by their type. */
  onRepairable(): void;
}

/** Where a document breaks the encoding rules, and where it breaks its type. */
export class Findings {
  /** The result of the check against the type, or the button that starts it. */
  readonly badge = h("span", { class: "check", role: "status", tabindex: -1 });
  readonly #findings = h("ul", { class: "findings scrolling", "aria-label": "Findings" });
  readonly #violations = h("ul", { class: "findings scrolling", "aria-label": "Violations", hidden: true });
  readonly element = h("div", "finding-lists", this.#findings, this.#violations);
  #facts: StructureFacts | undefined;

  constructor(
    private readonly host: Host,
    private readonly events: FindingsEvents,
  ) {}

  async show(facts: StructureFacts): Promise<void> {
    this.#facts = facts;
    const { diagnostics, diagnosticCount } = facts;
    const cut = diagnostics.length < diagnosticCount && "The first 1,000 are kept; the verdict counts all.";
    this.#draw(this.#findings, diagnostics, cut);
    if (facts.type !== undefined && facts.size <= LARGEST_CHECKED) return this.#check(facts);
    this.#draw(this.#violations, [], false);
    const start = (): void => {
      fill(this.badge, h("span", "muted", "Checking…"));
      this.badge.focus();
      void this.#check(facts);
    };
    fill(this.badge, facts.type !== undefined && button("Check against the type", start));
  }

  async #check(facts: StructureFacts): Promise<void> {
    try {
      const [violations, repair] = await Promise.all([
        this.host.engine.call("violations"),
        facts.verdict === "der" && this.host.engine.call("exactRepair"),
      ]);
      if (facts !== this.#facts) return;
      const cut = violations.length >= KEPT;
      const count = violations.filter(({ severity }) => severity !== "note").length;
      const words = count === 0 ? "No violations" : `${counted(count, "violation")}${cut ? " or more" : ""}`;
      // The hex pane shows the bytes, so an excerpt would only take the room of the next violation.
      for (const violation of violations) delete violation.excerpt;
      this.#draw(this.#violations, violations, cut && "The check stops at 1,000 violations.");
      fill(this.badge, h("span", count === 0 ? "badge good" : "badge error", words));
      if (repair === "differs") this.events.onRepairable();
    } catch (error) {
      if (codeOf(error) === "cancelled") return;
      fill(this.badge);
      fill(this.#violations, h("li", "", errorLine(error)));
      this.#violations.hidden = false;
    }
  }

  #draw(list: HTMLElement, findings: Diagnostic[], remark: string | false): void {
    const items = findingList(findings, (finding) => diagnosticItem(finding, () => this.events.goTo(finding)), DRAWN);
    fill(list, ...items, remark && h("li", "muted", remark));
    list.hidden = findings.length === 0;
  }
}
