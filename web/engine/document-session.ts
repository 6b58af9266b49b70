import type { DocumentFacts } from "../api/document.js";
import { OidLabError } from "../api/error.js";
import type { BerDocument, BerElement, BerPart, InspectOptions, OidLab, Violation } from "../api/types.js";
import { type DocumentFormat, exportDocument, type OpenDocument, type Scope, scopeBytes } from "./document-export.js";
import { LARGEST_CHECKED, LARGEST_SHOWN_VALUE } from "./limits.js";
import { type Fold, Outline } from "./outline.js";
import { qualified } from "./sources.js";

export type StructureFacts = DocumentFacts & {
  size: number;
  /** The built-in structures, and the user's types by their qualified names. */
  structures: string[];
  ownTypes: string[];
  /** `structure` as the calls take it. */
  type: string | undefined;
};

/** How a document's type changes its repair: not at all, to other bytes, or to a failure. */
export type ExactRepair = "same" | "differs" | { failure: string };

export interface ElementDetails {
  element: BerElement | undefined;
  path: string;
  parts: (BerPart & { bytes: Uint8Array })[];
}

/** Bytes of a value that a row of the tree can show, and that the details show at first. */
const ROW_VALUE = 256;
const DETAIL_VALUE = 2048;

/** The part of a Session that answers the Structure view. */
export class DocumentSession {
  #open: OpenDocument | undefined;
  /** A table's OIDs, shown for a while over a view that may have a document of its own. */
  #list: OpenDocument | undefined;
  /** Both the folds and the list of violations need them. */
  readonly #violations = new WeakMap<BerDocument, Violation[]>();
  /** How the documents that are made here get their labels. */
  protected labels: InspectOptions = {};

  constructor(protected readonly lab: OidLab) {}

  close(): void {
    this.closeOidList();
    this.#open?.document.free();
    this.#open = undefined;
  }

  protected hold(document: BerDocument, bytes: Uint8Array, label?: string): StructureFacts {
    (this.#list ?? this.#open)?.document.free();
    if (this.#list) this.#list = { document, bytes };
    else this.#open = { document, bytes, label };
    return this.#factsOf(document, bytes);
  }

  #factsOf(document: BerDocument, bytes: Uint8Array): StructureFacts {
    const facts = Object.fromEntries(
      Object.entries(document).filter(([, value]) => typeof value !== "function"),
    ) as DocumentFacts;
    const ownTypes = this.labels.schema?.types.map(qualified) ?? [];
    const { module, structure } = document;
    const ownType = structure && qualified({ module, name: structure });
    const type = ownType && ownTypes.includes(ownType) ? ownType : structure;
    return { ...facts, size: bytes.length, structures: this.lab.structures(), ownTypes, type };
  }

  get #current(): OpenDocument {
    const current = this.#list ?? this.#open;
    // Only a view that is about to be replaced can ask.
    if (!current) throw new OidLabError("cancelled", "the document has been closed");
    return current;
  }

  protected get opened(): OpenDocument {
    return this.#current;
  }

  openOidList(oids: string[]): StructureFacts {
    const bytes = this.lab.encodeOidList(oids);
    this.closeOidList();
    this.#list = { document: this.lab.inspect(bytes), bytes };
    return this.#factsOf(this.#list.document, bytes);
  }

  closeOidList(): void {
    this.#list?.document.free();
    this.#list = undefined;
  }

  /** Replaces the document with what DER ASCII spells. */
  edit(text: string): StructureFacts {
    const bytes = this.lab.assemble(text);
    return this.hold(this.lab.inspect(bytes, this.#list ? {} : this.labels), bytes, this.#open?.label);
  }

  /** Replaces the document with a value of `type`. */
  editJson(json: string, type: string): StructureFacts {
    const { schema, structure = type } = this.labels;
    const bytes = this.lab.fromJER(json, { structure: type, schema });
    return this.hold(this.lab.inspect(bytes, { schema, structure }), bytes, this.#open?.label);
  }

  /** `records`: the JSON is an array of several top-level values, and so no value of the type. */
  json(): { text: string; records: boolean } {
    const { document } = this.#current;
    const [first] = document.elements(0, 1, { valueLimit: 0 });
    return { text: document.toJER(), records: first !== undefined && first.end < document.count };
  }

  violations(): Violation[] {
    const { document } = this.#current;
    const violations = this.#violations.get(document) ?? document.violations();
    this.#violations.set(document, violations);
    return violations;
  }

  /** The folds that the document opens with. They hide neither an error nor the element `shown`. */
  outline(shown: number): { folds: Fold[]; hasErrors: boolean } {
    const { document } = this.#current;
    if (document.structure === undefined) return { folds: [], hasErrors: document.verdict === "invalid" };
    // Past the findings that are kept, an error could be anywhere.
    if (document.verdict === "invalid" && document.diagnosticCount > document.diagnostics.length) {
      return { folds: [], hasErrors: true };
    }
    const faulty = this.#faultyElements();
    return { folds: new Outline(document, [shown, ...faulty]).ofDocument(), hasErrors: faulty.length > 0 };
  }

  /** The same for what is in an element that is being opened. */
  outlineInside(index: number, shown: number): Fold[] {
    return new Outline(this.#current.document, [shown, ...this.#faultyElements()]).inside(index);
  }

  foldAll(): Fold[] {
    return new Outline(this.#current.document).ofAll();
  }

  #faultyElements(): number[] {
    const { document, bytes } = this.#current;
    const isChecked = bytes.length <= LARGEST_CHECKED || this.#violations.has(document);
    let violations: Violation[] = [];
    try {
      if (isChecked) violations = this.violations();
    } catch {
      // The list of violations asks too, and shows why there is none.
    }
    return [...document.diagnostics, ...violations]
      .filter(({ severity }) => severity === "error")
      .map(({ offset = 0 }) => document.indexAt(Math.min(offset, Math.max(bytes.length - 1, 0))));
  }

  exactRepair(): ExactRepair {
    const { document } = this.#current;
    try {
      const [exact, plain] = [document.toDER({ useSchema: true }), document.toDER()];
      return exact.length === plain.length && exact.every((byte, i) => byte === plain[i]) ? "same" : "differs";
    } catch (error) {
      return { failure: (error as Error).message };
    }
  }

  elements(runs: [start: number, count: number][]): BerElement[] {
    const { document } = this.#current;
    return runs.flatMap(([start, count]) => document.elements(start, count, { valueLimit: ROW_VALUE }));
  }

  details(index: number, wholeValue = false): ElementDetails {
    const { document, bytes } = this.#current;
    const [element] = document.elements(index, 1, { valueLimit: wholeValue ? LARGEST_SHOWN_VALUE : DETAIL_VALUE });
    const parts = element ? document.explain(index) : [];
    return {
      element,
      path: element ? document.pathOf(index) : "",
      parts: parts.map((part) => ({
        ...part,
        bytes: bytes.slice(part.offset, part.offset + Math.min(part.length, 9)),
      })),
    };
  }

  /** Returns a range of bytes, and the elements that start in it or hold its first byte. */
  window(start: number, end: number): { bytes: Uint8Array; elements: BerElement[] } {
    const { document, bytes } = this.#current;
    const elements: BerElement[] = [];
    for (let offset = start; offset < Math.min(end, bytes.length); ) {
      const index = document.indexAt(offset);
      if (index < 0) break;
      const batch = document.elements(index, 64, { valueLimit: 0 });
      elements.push(...batch);
      const last = batch.at(-1) as BerElement;
      offset = Math.max(
        offset + 1,
        last.end > last.index + 1 ? last.offset + last.headerLength : last.offset + last.size,
      );
    }
    return { bytes: bytes.slice(start, end), elements };
  }

  elementAt(offset: number): BerElement | undefined {
    const index = this.#current.document.indexAt(offset);
    return index < 0 ? undefined : this.elements([[index, 1]])[0];
  }

  /** The element that a cursor in the editor's text is in, or -1. */
  indexAtCursor(language: "text" | "json", text: string, cursor: number): number {
    const { document } = this.#current;
    return language === "json" ? document.indexInJER(text, cursor) : document.indexInText(text, cursor);
  }

  find(query: string, start: number, count: number): number {
    return this.#current.document.find(query, start, count);
  }

  export(scope: Scope, format: DocumentFormat): Blob {
    const whole = this.#current;
    const bytes = scopeBytes(whole, scope);
    if (bytes.length === whole.bytes.length && scope.of !== "der") return exportDocument(whole, format);
    const part = { document: this.lab.inspect(bytes), bytes, label: scope.of === "der" ? whole.label : undefined };
    try {
      return exportDocument(part, format);
    } finally {
      part.document.free();
    }
  }
}
