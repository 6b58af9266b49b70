import type { Row } from "../api/types.js";
import { firstMessage } from "../engine/conversion.js";
import type { TableFacts } from "../engine/session.js";
import type { ExportFormat } from "../engine/table-export.js";
import { button, type Child, h, select } from "./dom.js";
import { attrtypHex, counted, shorten, spacedHex, visible } from "./format.js";
import { prefixPanel } from "./prefix-panel.js";
import { StructureView } from "./structure/structure-view.js";
import { download } from "./transfer.js";
import type { Host, View } from "./view.js";
import { VirtualList } from "./virtual-list.js";

/** Rows a call in background work: few enough that a keystroke never waits long behind one. */
const BATCH = 500;
const HEADINGS = ["Line", "Input", "OID", "Name", "ATTRTYP", "DER"];

export class TableView implements View {
  readonly element: HTMLElement;
  readonly #list: VirtualList<Row>;
  readonly #summary = h("span", { role: "status" });
  readonly #progress = h("progress", { "aria-label": "Rows converted", hidden: true });
  readonly #nextError = button("Next error", () => this.#showNextError(), { hidden: true });
  readonly #badRows: number[] = [];
  #prefixes: View | undefined;
  #shownError = -1;
  #disposed = false;

  static async create(facts: TableFacts, host: Host): Promise<TableView> {
    const view = new TableView(facts, host);
    await view.#list.reload();
    view.#prefixes = await prefixPanel(host);
    view.element.append(
      h(
        "details",
        { open: host.choices.prefixTable !== undefined },
        h("summary", "", "Prefix table for ATTRTYPs"),
        view.#prefixes.element,
      ),
    );
    view.#countErrors().catch(host.report);
    return view;
  }

  private constructor(
    private readonly facts: TableFacts,
    private readonly host: Host,
  ) {
    this.#list = new VirtualList({
      count: facts.count,
      load: (start, count) => host.engine.call("rows", start, count),
      render: (row, index) => this.#renderRow(row, index),
      onError: host.report,
    });
    this.#list.element.role = "rowgroup";
    this.#summary.textContent = counted(facts.count, "row");
    const columns = facts.columns.map((name, i): [string, string] => [
      String(i + 1),
      `Column ${i + 1}: ${visible(shorten(name, 30))}`,
    ]);
    const headings = HEADINGS.map((heading) => h("span", { role: "columnheader" }, heading));
    this.element = h(
      "div",
      { class: "table-view", part: "table" },
      h(
        "div",
        "toolbar",
        h("h2", "", "Table"),
        this.#summary,
        this.#progress,
        this.#nextError,
        h("span", "gap"),
        columns.length > 1 &&
          select("Column to convert", columns, String(facts.column), (column) =>
            host.choose({ column: Number(column) }),
          ),
        button("As SEQUENCE OF", () => void this.#showSequence().catch(host.report)),
        button("Download CSV", () => void this.#download("csv").catch(host.report)),
        button("Download JSON", () => void this.#download("json").catch(host.report)),
      ),
      h(
        "div",
        "frame-box",
        h(
          "div",
          { class: "grid", role: "table", "aria-label": "Converted rows", "aria-rowcount": facts.count + 1 },
          h("div", { class: "grid-row grid-head", role: "row", "aria-rowindex": 1 }, ...headings),
          this.#list.element,
        ),
      ),
    );
  }

  redraw(): void {
    void this.#list.reload();
  }

  dispose(): void {
    this.#disposed = true;
    this.#list.dispose();
    this.#prefixes?.dispose?.();
  }

  #renderRow(row: Row, index: number): HTMLElement {
    const cell = (className: string, text: string, content?: Child): HTMLElement => {
      const shown = visible(shorten(text, 300));
      return h("span", { class: className, role: "cell", title: shown }, content ?? shown);
    };
    const error = firstMessage(row, "error");
    const warning = firstMessage(row, "warning");
    const dotted = row.oid ?? row.relativeOid ?? "";
    const open = (): void => this.host.openOid(dotted, row.oid === undefined);
    const results = error
      ? [cell("error wide", `Error: ${error}`)]
      : [
          cell("", dotted, dotted && button(shorten(row.oid ?? `.${dotted}`, 300), open, "link")),
          warning
            ? cell("warning", `${row.name ?? row.nearest ?? ""} (${warning})`.trim())
            : cell(row.name ? "" : "muted", row.name ?? row.nearest ?? row.structure ?? ""),
          cell("", row.attrtyp === undefined ? "" : attrtypHex(row.attrtyp)),
          cell("", row.der ? spacedHex(row.der.subarray(0, 101)) : ""),
        ];
    const className = index === this.#shownError ? "grid-row selected" : "grid-row";
    return h(
      "div",
      { class: className, role: "row", "aria-rowindex": index + 2 },
      cell("muted", String(row.line)),
      cell("", row.input),
      ...results,
    );
  }

  /** Works through all rows with a progress bar. It returns false if the view was replaced first. */
  async #inBatches(work: (start: number) => Promise<void>): Promise<boolean> {
    const { count } = this.facts;
    for (let start = 0; start < count && !this.#disposed; start += BATCH) {
      await work(start);
      this.#progress.hidden = start + BATCH >= count;
      this.#progress.value = (start + BATCH) / count;
    }
    return !this.#disposed;
  }

  async #countErrors(): Promise<void> {
    await this.#inBatches(async (start) => {
      this.#badRows.push(...(await this.host.engine.call("badRows", start, BATCH)));
      this.#nextError.hidden = this.#badRows.length === 0;
    });
    const bad = this.#badRows.length;
    this.#summary.textContent = `${counted(this.facts.count, "row")}, ${bad === 0 ? "no errors" : counted(bad, "error")}`;
  }

  #showNextError(): void {
    this.#shownError = this.#badRows.find((index) => index > this.#shownError) ?? this.#badRows[0] ?? 0;
    void this.#list.reveal(this.#shownError);
    void this.#list.reload();
    this.host.announce(`Row ${this.#shownError + 1}`);
  }

  async #showSequence(): Promise<void> {
    const oids: string[] = [];
    const finished = await this.#inBatches(async (start) => {
      oids.push(...(await this.host.engine.call("oids", start, BATCH)));
    });
    if (!finished) return;
    const view = await StructureView.create(await this.host.engine.call("openOidList", oids), this.host);
    const left = this.facts.count - oids.length;
    if (left > 0) view.element.prepend(h("p", "finding warning", `Left out: ${counted(left, "row")} without an OID.`));
    const dispose = (): void => {
      view.dispose();
      this.host.engine.call("closeOidList").catch(this.host.report);
    };
    this.host.overlay({ element: view.element, dispose });
  }

  async #download(format: ExportFormat): Promise<void> {
    const pieces: string[] = [];
    const finished = await this.#inBatches(async (start) => {
      pieces.push(await this.host.engine.call("exportRows", format, start, BATCH));
    });
    if (finished) download(`oidlab-table.${format}`, pieces, format === "csv" ? "text/csv" : "application/json");
  }
}
