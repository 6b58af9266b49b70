import type { Diagnostic } from "../../api/types.js";
import { codeOf } from "../../engine/errors.js";
import { MAX_AUTO_CHECK_BYTES } from "../../engine/limits.js";
import type { DocumentInfo } from "../../engine/session/document.js";
import { diagnosticItem, errorLine, expandableList } from "../diagnostics.js";
import { button, fill, h, muted } from "../dom.js";
import { counted } from "../format.js";
import type { Host } from "../view.js";

/** Findings drawn at first; a button draws the rest. */
const INITIALLY_DRAWN = 50;
/** The codec keeps this many findings, and this many violations. */
const CODEC_LIMIT = 1000;

interface FindingsEvents {
  goTo(finding: Diagnostic): void;
  /** Called if the bytes pass the generic DER checks but break a rule that needs the type, such as DEFAULT. */
  onRepairable(): void;
}

/** Where a document breaks the encoding rules, and where it breaks its type. */
export class Findings {
  /** The result of the check against the type, or the button that starts it. */
  readonly badge = h("span", { class: "check", role: "status", tabindex: -1 });
  readonly #findings = h("ul", { class: "findings scrolling", "aria-label": "Findings" });
  readonly #violations = h("ul", { class: "findings scrolling", "aria-label": "Violations", hidden: true });
  readonly element = h("div", "finding-lists", this.#findings, this.#violations);
  #info: DocumentInfo | undefined;

  constructor(
    private readonly host: Host,
    private readonly events: FindingsEvents,
  ) {}

  async show(info: DocumentInfo): Promise<void> {
    this.#info = info;
    const { diagnostics, diagnosticCount } = info;
    const cut = diagnostics.length < diagnosticCount && "The first 1,000 are kept; the verdict counts all.";
    this.#draw(this.#findings, diagnostics, cut);
    if (info.type !== undefined && info.size <= MAX_AUTO_CHECK_BYTES) return this.#check(info);
    this.#draw(this.#violations, [], false);
    const start = (): void => {
      fill(this.badge, muted("Checking…"));
      this.badge.focus();
      void this.#check(info);
    };
    fill(this.badge, info.type !== undefined && button("Check against the type", start));
  }

  async #check(info: DocumentInfo): Promise<void> {
    try {
      const [violations, repair] = await Promise.all([
        this.host.engine.call("document.violations"),
        info.verdict === "der" && this.host.engine.call("document.exactRepair"),
      ]);
      if (info !== this.#info) return;
      const cut = violations.length >= CODEC_LIMIT;
      const count = violations.filter(({ severity }) => severity !== "note").length;
      const label = count === 0 ? "No violations" : `${counted(count, "violation")}${cut ? " or more" : ""}`;
      // The hex pane already shows the bytes, so an excerpt would waste space.
      for (const violation of violations) delete violation.excerpt;
      this.#draw(this.#violations, violations, cut && "The check stops at 1,000 violations.");
      fill(this.badge, h("span", count === 0 ? "badge good" : "badge error", label));
      if (repair === "differs") this.events.onRepairable();
    } catch (error) {
      if (codeOf(error) === "cancelled") return;
      fill(this.badge);
      fill(this.#violations, h("li", "", errorLine(error)));
      this.#violations.hidden = false;
    }
  }

  #draw(list: HTMLElement, findings: Diagnostic[], remark: string | false): void {
    const item = (finding: Diagnostic): HTMLElement => diagnosticItem(finding, () => this.events.goTo(finding));
    fill(list, ...expandableList(findings, item, INITIALLY_DRAWN), remark && h("li", "muted", remark));
    list.hidden = findings.length === 0;
  }
}
