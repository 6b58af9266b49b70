import type { BerElement, Conversion, Diagnostic } from "../../api/types.js";
import type { StructureFacts } from "../../engine/session.js";
import { diagnosticItem } from "../diagnostics.js";
import { button, fill, h, select } from "../dom.js";
import { counted } from "../format.js";
import { LatestJob } from "../latest-job.js";
import { copyRows } from "../oid-view.js";
import type { Host, View } from "../view.js";
import { Details } from "./details.js";
import { Editor } from "./editor.js";
import { HexPane, rangeOf } from "./hex-pane.js";
import { repairPanel } from "./repair.js";
import { type Searchable, searchBox } from "./search.js";
import { isIdentifier, Tree } from "./tree.js";

const VERDICTS = {
  der: ["Valid DER", "good"],
  ber: ["Valid BER, not DER", "warning"],
  invalid: ["Invalid", "error"],
} as const;
/** Findings drawn at first; a button draws the rest. */
const FINDINGS_DRAWN = 50;

/** A tree beside the hex, each lighting the other, with the findings and the editable text. */
export class StructureView implements View, Searchable {
  readonly element: HTMLElement;
  selected = 0;
  readonly #summary = h("div", "toolbar");
  readonly #findings = h("ul", { class: "findings scrolling", "aria-label": "Findings" });
  readonly #repairArea = h("div", "repair");
  readonly #repair = button("Repair to DER", () => void this.#showRepair());
  readonly #revert = button("Undo all edits", () => this.host.choose({ edit: undefined }), { hidden: true });
  readonly #editToggle = button("Edit as text", () => void this.#toggleEditor().catch(this.host.report), {
    "aria-pressed": "false",
  });
  readonly #nameRow: HTMLElement | undefined;
  readonly #tree: Tree;
  readonly #hex: HexPane;
  readonly #details: Details;
  readonly #editor: Editor;
  readonly #selecting: LatestJob;
  readonly #pointing: LatestJob;

  /** Without a conversion, the document is not the input's, and edits to it are not remembered. */
  static async create(facts: StructureFacts, host: Host, conversion?: Conversion): Promise<StructureView> {
    const view = new StructureView(facts, host, conversion);
    const edit = conversion && host.choices.edit;
    await Promise.all([view.#load(facts), edit !== undefined && view.#toggleEditor(edit)]);
    if (edit !== undefined) view.#markEdited();
    return view;
  }

  private constructor(
    private facts: StructureFacts,
    private readonly host: Host,
    conversion: Conversion | undefined,
  ) {
    this.#selecting = new LatestJob(host.report);
    this.#pointing = new LatestJob(host.report);
    this.#tree = new Tree(host, {
      select: (index) => this.select(index),
      point: (element) => this.#hex.mark("pointed", element && rangeOf(element)),
      activate: (element) => isIdentifier(element) && host.openOid(element.value, element.tag === "RELATIVE-OID"),
    });
    this.#hex = new HexPane(host, {
      select: (offset) => this.#selectAt(offset),
      point: (offset) => this.#pointAt(offset),
    });
    this.#details = new Details(host);
    this.#editor = new Editor(host, (edited, text) => {
      if (conversion) {
        host.remember({ edit: text });
        this.#markEdited();
      }
      return this.#load(edited);
    });
    this.#nameRow = conversion && nameRow(conversion, host);
    this.element = h(
      "div",
      { class: "structure-view", part: "structure" },
      h(
        "div",
        "toolbar",
        this.#summary,
        h("span", "gap"),
        searchBox(this, host),
        conversion && structureMenu(facts, host),
        this.#revert,
        this.#editToggle,
        this.#repair,
      ),
      this.#nameRow,
      this.#findings,
      this.#repairArea,
      h("div", "panes frame-box", this.#editor.element, this.#tree.element, this.#hex.element),
      this.#details.element,
    );
  }

  get count(): number {
    return this.facts.count;
  }

  select(index: number, place?: Partial<Diagnostic>): void {
    this.selected = index;
    void this.#tree.select(index);
    this.#selecting.submit(async (superseded) => {
      const element = await this.#showSelected();
      if (!element || superseded()) return;
      const { offset = element.offset, length = 0 } = place ?? {};
      this.#hex.mark("fault", place?.severity && [offset, offset + length]);
      this.#hex.reveal(offset);
    });
  }

  redraw(): void {
    void this.#tree.load(this.facts.count);
  }

  dispose(): void {
    this.#tree.dispose();
    this.#hex.dispose();
  }

  async #load(facts: StructureFacts): Promise<void> {
    this.facts = facts;
    this.selected = Math.max(Math.min(this.selected, facts.count - 1), 0);
    const [words, tone] = VERDICTS[facts.verdict];
    const sizes = [
      counted(facts.count, "element"),
      counted(facts.size, "byte"),
      facts.diagnosticCount > 0 && counted(facts.diagnosticCount, "finding"),
    ];
    fill(
      this.#summary,
      h("h2", "", facts.structure ?? "Structure"),
      facts.mismatch && h("span", "badge warning", "does not match"),
      h("span", `badge ${tone}`, words),
      h("span", "muted", sizes.filter(Boolean).join(", ")),
    );
    this.#repair.hidden = facts.verdict !== "ber";
    fill(this.#repairArea);
    this.#drawFindings(FINDINGS_DRAWN);
    const { offset = 0, length = 0 } = facts.diagnostics.find(({ severity }) => severity === "error") ?? {};
    this.#hex.mark("fault", [offset, offset + length]);
    await Promise.all([this.#tree.load(facts.count), this.#hex.load(facts.size), this.#showSelected()]);
  }

  #markEdited(): void {
    this.#revert.hidden = false;
    this.#nameRow?.remove();
  }

  async #showSelected(): Promise<BerElement | undefined> {
    const details = await this.host.engine.call("details", this.selected);
    this.#details.show(details);
    this.#hex.mark("selected", details.element && rangeOf(details.element));
    return details.element;
  }

  #selectAt(offset: number, finding?: Diagnostic): void {
    const choose = (element: BerElement | undefined): void =>
      element && this.select(element.index, finding ?? { offset });
    this.host.engine
      .call("elementAt", Math.min(offset, Math.max(this.facts.size - 1, 0)))
      .then(choose, this.host.report);
  }

  #pointAt(offset: number | undefined): void {
    this.#pointing.submit(async () => {
      const element = offset === undefined ? undefined : await this.host.engine.call("elementAt", offset);
      this.#tree.point(element?.index);
      this.#hex.mark("pointed", element && rangeOf(element));
    });
  }

  #drawFindings(limit: number): void {
    const { diagnostics, diagnosticCount } = this.facts;
    const items = diagnostics
      .slice(0, limit)
      .map((finding) => diagnosticItem(finding, () => this.#selectAt(finding.offset ?? 0, finding)));
    const more =
      items.length < diagnostics.length
        ? button(
            `Show the first ${counted(diagnostics.length, "finding")}`,
            () => this.#drawFindings(diagnostics.length),
            "link",
          )
        : items.length < diagnosticCount &&
          `The first ${items.length.toLocaleString("en")} are kept; the verdict counts all.`;
    fill(this.#findings, ...items, more && h("li", "muted", more));
    this.#findings.hidden = items.length === 0;
  }

  async #toggleEditor(text?: string): Promise<void> {
    const opening = this.#editor.element.hidden;
    this.#editToggle.ariaPressed = String(opening);
    if (opening) await this.#editor.open(this.facts.size, text);
    else this.#editor.element.hidden = true;
  }

  async #showRepair(): Promise<void> {
    fill(this.#repairArea, await repairPanel(this.facts, this.host));
    this.host.announce(this.#repairArea.querySelector("h3")?.textContent ?? "");
  }
}

function structureMenu({ structures }: StructureFacts, host: Host): HTMLElement {
  const options: [string, string][] = [
    ["", "Automatic labels"],
    ["none", "No labels"],
    ...structures.map((name): [string, string] => [name, name]),
  ];
  return select("Label as", options, host.choices.structure ?? "", (name) =>
    host.choose({ structure: name || undefined }),
  );
}

/** The string of a distinguished name, and for one that was typed, the choice of string type. */
function nameRow({ name, form, oid }: Conversion, host: Host): HTMLElement | undefined {
  if (name === undefined || oid !== undefined) return undefined;
  const utf8 = host.choices.utf8 === true;
  const typed = form === "name" || form === "name-as-written";
  const attributes = { "aria-pressed": String(utf8), "aria-label": "Force UTF8String" };
  return h(
    "div",
    "name-row",
    copyRows([{ label: "RFC 4514", text: name }], host),
    typed && button("Force UTF8String", () => host.choose({ utf8: !utf8 }), attributes),
  );
}
