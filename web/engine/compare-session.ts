import { OidLabError } from "../api/error.js";
import type { BerDocument, BundleEntry, Conversion, ConvertOptions, Diagnostic } from "../api/types.js";
import { type ChangePage, Changes, type EqualElement, type Stretch } from "./changes.js";
import { hasError } from "./conversion.js";
import { DocumentSession } from "./document-session.js";
import { BLOCKS_NAMED } from "./limits.js";
import type { Second } from "./second.js";
import { contentOf } from "./sources.js";

/** A repair's comparison stays while that with a second input is shown over it. */
export type Against = "second" | "repair";

export interface Compared {
  conversion: Pick<Conversion, "readAs" | "form" | "blocks" | "block">;
  /** The first of its blocks, if it is a bundle. */
  entries: BundleEntry[];
  /** Its other readings as bytes. */
  alternatives: Pick<Conversion, "readAs" | "form">[];
  /** What is wrong with its text, and the errors in its bytes. */
  diagnostics: Diagnostic[];
  /** Absent if it gives no bytes. */
  found?: {
    changeCount: number;
    size: number;
    verdict: BerDocument["verdict"];
    structure: string | undefined;
    mismatch: boolean;
  };
}

const isBytes = ({ kind }: Conversion): boolean => kind === "ber" || kind === "name";

/** Its text has an error, so its bytes are only a part, and what is missing would pass for changes. */
function isDamaged({ blocks = [], block = 1, diagnostics }: Conversion): boolean {
  if (blocks.length > 1) return blocks[block - 1]?.error !== undefined;
  return diagnostics.some((found) => found.severity === "error" && found.in === "text");
}

/** The part of a Session that compares the open document with another. */
export class CompareSession extends DocumentSession {
  readonly #comparisons = new Map<Against, Changes>();

  override close(): void {
    this.endComparison("second");
    this.endComparison("repair");
    super.close();
  }

  endComparison(against: Against): void {
    this.#comparisons.get(against)?.free();
    this.#comparisons.delete(against);
  }

  /** `options` are the second input's own. Its labels are the first's, and `type` is that of a JSON edit. */
  async compareWith(input: string | Blob, options: Omit<Second, "input">, type?: string): Promise<Compared> {
    const content = await contentOf(input);
    this.endComparison("second");
    const { prefixTable, utf8, schema, structure = type }: ConvertOptions = this.labels;
    const labels = { schema, structure };
    const conversion = this.#readAsBytes(content, { ...labels, ...options, prefixTable, utf8, bundle: true });
    const entries = conversion.bundle?.entries(0, BLOCKS_NAMED) ?? [];
    conversion.bundle?.free();
    const { readAs, form, blocks = [], block = 1, der: bytes } = conversion;
    // An OID or an ATTRTYP has bytes too, but comes without a document.
    const isWhole = bytes !== undefined && !hasError(conversion);
    const document = conversion.document ?? (isWhole ? this.lab.inspect(bytes, labels) : undefined);
    const compared: Compared = {
      conversion: { readAs, form, blocks, block },
      entries,
      alternatives: conversion.alternatives.filter(isBytes).map(({ readAs, form }) => ({ readAs, form })),
      diagnostics: conversion.diagnostics.filter((found) => found.severity === "error" || found.in !== "bytes"),
    };
    if (!document || isDamaged(conversion)) {
      document?.free();
      return compared;
    }
    const changeCount = this.#compare("second", document, bytes ?? new Uint8Array());
    const { verdict, mismatch = false } = document;
    const size = bytes?.length ?? 0;
    return { ...compared, found: { changeCount, size, verdict, mismatch, structure: document.structure } };
  }

  /** Compares the document with its DER, labelled as `type`, and returns the number of changes. */
  compareWithRepair(useSchema: boolean, type = "none"): number {
    const bytes = this.opened.document.toDER({ useSchema });
    return this.#compare("repair", this.lab.inspect(bytes, { schema: this.labels.schema, structure: type }), bytes);
  }

  changes(against: Against, start: number, count: number, byteLimit: number): ChangePage {
    return this.#changes(against).page(start, count, byteLimit);
  }

  equalElements(against: Against, stretch: Stretch, limit: number): EqualElement[] {
    return this.#changes(against).equalElements(stretch, limit);
  }

  /** Here bytes are what is meant, so a reading as bytes goes before a better one of another kind. */
  #readAsBytes(content: string | Uint8Array, options: ConvertOptions): Conversion {
    const best = this.lab.convert(content, { ...options, open: true });
    best.table?.free();
    const asBytes = best.alternatives.find((other) => isBytes(other) && !hasError(other));
    if (best.der || !asBytes) return best;
    best.bundle?.free();
    return this.lab.convert(content, { ...options, as: asBytes.form, open: true });
  }

  #compare(against: Against, document: BerDocument, bytes: Uint8Array): number {
    this.endComparison(against);
    try {
      const changes = new Changes(this.lab, this.opened, { document, bytes });
      this.#comparisons.set(against, changes);
      return changes.count;
    } catch (error) {
      document.free();
      throw error;
    }
  }

  #changes(against: Against): Changes {
    const changes = this.#comparisons.get(against);
    // Only a view that is about to be replaced can ask.
    if (!changes) throw new OidLabError("cancelled", "the comparison has been closed");
    return changes;
  }
}
