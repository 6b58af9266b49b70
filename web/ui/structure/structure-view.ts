import type { BerElement, Conversion, Diagnostic } from "../../api/types.js";
import type { StructureFacts } from "../../engine/document-session.js";
import type { Choices } from "../../engine/session.js";
import { button, fill, h } from "../dom.js";
import { counted, visible } from "../format.js";
import { LatestJob } from "../latest-job.js";
import { type Host, UNEDITED, type View } from "../view.js";
import { Details } from "./details.js";
import { Editor } from "./editor.js";
import { Findings } from "./findings.js";
import { HexPane, rangeOf } from "./hex-pane.js";
import { LabelMenu, nameRow } from "./labels.js";
import { Panes } from "./panes.js";
import { repairPanel } from "./repair.js";
import { type Searchable, searchBox } from "./search.js";
import { Tree } from "./tree.js";
import { isIdentifier } from "./tree-row.js";
import { verdictBadge } from "./verdict.js";

/** Where a document comes from: the input, or a definition in it. Edits to any other are not remembered. */
export interface Origin {
  conversion?: Conversion;
  /** The name of a type or value of the pasted module. */
  definition?: string;
}

/** A tree beside the hex, each lighting the other, with the findings and the editable text. */
export class StructureView implements View, Searchable {
  readonly element: HTMLElement;
  selected = 0;
  readonly #summary = h("div", "toolbar");
  readonly #repairArea = h("div", "repair");
  readonly #repair = button("Repair to DER", () => void this.#showRepair());
  readonly #revert = button("Undo all edits", () => this.host.choose({ ...UNEDITED, type: this.origin.definition }), {
    hidden: true,
  });
  readonly #editToggle = button("Edit as text", () => void this.#toggleEditor().catch(this.host.report), {
    "aria-pressed": "false",
  });
  readonly #nameRow: HTMLElement | undefined;
  readonly #labels: LabelMenu | undefined;
  readonly #findings: Findings;
  readonly #tree: Tree;
  readonly #hex: HexPane;
  readonly #details: Details;
  readonly #editor: Editor;
  readonly #selecting: LatestJob;
  readonly #pointing: LatestJob;

  static async create(facts: StructureFacts, host: Host, origin: Origin = {}): Promise<StructureView> {
    const view = new StructureView(facts, host, origin);
    const { edit, json } = origin.conversion || origin.definition ? host.choices : UNEDITED;
    await view.#load(facts);
    if (json !== undefined) await view.#editor.resume("json", json, host.choices.type);
    else if (edit !== undefined) await view.#editor.resume("text", edit);
    else if (origin.definition && facts.type) await view.#editor.open("json");
    view.#revert.hidden = (json ?? edit) === undefined;
    view.#editToggle.ariaPressed = String(!view.#editor.element.hidden);
    return view;
  }

  private constructor(
    private facts: StructureFacts,
    private readonly host: Host,
    private readonly origin: Origin,
  ) {
    const { conversion, definition } = origin;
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
    this.#findings = new Findings(host, {
      goTo: (finding) => this.#selectAt(finding.offset ?? 0, finding),
      onRepairable: () => {
        this.#repair.hidden = false;
      },
    });
    this.#editor = new Editor(host, {
      facts: () => this.facts,
      select: (index) => index !== this.selected && this.select(index),
      show: (edited) => this.#load(edited),
      remember: (choices) => {
        if (conversion || definition) this.#remember({ ...UNEDITED, type: definition, ...choices });
      },
    });
    this.#labels = conversion && new LabelMenu(host);
    this.#nameRow = conversion && nameRow(conversion, host);
    // By its label the stage finds the button again, should the input be read anew.
    const compare = button("Compare with…", () => host.compare(), { "aria-label": "Compare with…" });
    const panes = new Panes(host, {
      editor: this.#editor.element,
      tree: this.#tree.element,
      hex: this.#hex.element,
      details: this.#details.element,
    });
    this.element = h(
      "div",
      { class: "structure-view", part: "structure" },
      h(
        "div",
        "toolbar",
        this.#summary,
        h("span", "gap"),
        searchBox(this, host),
        this.#labels?.menu,
        this.#tree.foldToggle,
        panes.hexToggle,
        this.#revert,
        this.#editToggle,
        conversion && !host.readOnly && compare,
        this.#repair,
      ),
      this.#nameRow,
      this.#labels?.candidates,
      this.#findings.element,
      this.#repairArea,
      panes.element,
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
    this.#tree.redraw();
  }

  dispose(): void {
    this.#tree.dispose();
    this.#hex.dispose();
  }

  async #load(facts: StructureFacts): Promise<void> {
    this.facts = facts;
    this.selected = Math.max(Math.min(this.selected, facts.count - 1), 0);
    const sizes = [
      counted(facts.count, "element"),
      counted(facts.size, "byte"),
      facts.diagnosticCount > 0 && counted(facts.diagnosticCount, "finding"),
    ];
    fill(
      this.#summary,
      h("h2", "", visible(facts.structure ?? this.origin.definition ?? "Structure")),
      facts.mismatch && h("span", "badge warning", "does not match"),
      verdictBadge(facts.verdict),
      this.#findings.badge,
      h("span", "muted", sizes.filter(Boolean).join(", ")),
    );
    this.#repair.hidden = facts.verdict !== "ber";
    fill(this.#repairArea);
    this.#labels?.show(facts);
    this.#editor.update();
    const { offset = 0, length = 0 } = facts.diagnostics.find(({ severity }) => severity === "error") ?? {};
    this.#hex.mark("fault", [offset, offset + length]);
    await Promise.all([
      this.#tree.load(facts.count),
      this.#hex.load(facts.size),
      this.#showSelected(),
      this.#findings.show(facts),
    ]);
  }

  #remember(edit: Choices): void {
    const { choices } = this.host;
    // An edit that is resumed is no news, and the link that brought it stays in the address bar.
    if (edit.edit !== choices.edit || edit.json !== choices.json) this.host.remember(edit);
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

  async #toggleEditor(): Promise<void> {
    const opening = this.#editor.element.hidden;
    this.#editToggle.ariaPressed = String(opening);
    if (opening) await this.#editor.open();
    else this.#editor.element.hidden = true;
  }

  async #showRepair(): Promise<void> {
    fill(this.#repairArea, await repairPanel(this.facts, this.host));
    this.host.announce(this.#repairArea.querySelector("h3")?.textContent ?? "");
  }
}
