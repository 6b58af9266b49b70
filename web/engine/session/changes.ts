import type { BerDocument, BerElement, Change, Comparison, OidLab } from "../../api/types.js";
import type { OpenDocument } from "./document-export.js";

/** A range of the first document's elements that ends at a change of this depth. All but its ancestors are equal. */
export interface ElementRange {
  start: number;
  end: number;
  depth: number;
}

/** The equal elements between two changes: how many, and the outermost of the first few. */
export interface EqualPart extends ElementRange {
  count: number;
  first: EqualElement[];
}

export type EqualElement = BerElement & { path: string };

/** A run of bytes, or the number of bytes that are omitted. */
export type BytePiece = { bytes: Uint8Array; differs: boolean } | number;

export interface Side {
  element: BerElement;
  pieces: BytePiece[];
}

export interface ShownChange extends Omit<Change, "a" | "b"> {
  a: Side | undefined;
  b: Side | undefined;
  /** The name of the OID that identifies the enclosing extension, attribute or algorithm. */
  within: string | undefined;
  /** The change is to the element's header or order, and the changes to its contents follow it. */
  containsChanges: boolean;
  equalBefore: EqualPart;
}

/** `equalAfter` comes with the last change. */
export interface ChangePage {
  changes: ShownChange[];
  equalAfter: EqualPart | undefined;
}

/** How much of a value is formatted for an equal element's line, and for a change. */
const LINE_VALUE_BYTES = 96;
const CHANGE_VALUE_BYTES = 4096;
const EQUAL_PREVIEW_COUNT = 4;
const BYTES_BEFORE_DIFFERENCE = 8;
/** How many ancestors of a change are searched for an identifying OID. */
const MAX_KEY_LEVELS = 8;

/** A comparison as the page shows it. It owns the second document. */
export class Changes {
  readonly comparison: Comparison;

  constructor(
    lab: OidLab,
    private readonly a: OpenDocument,
    private readonly b: OpenDocument,
  ) {
    this.comparison = lab.compare(a.document, b.document);
  }

  free(): void {
    this.comparison.free();
    this.b.document.free();
  }

  /** Each side comes with up to `byteLimit` bytes of its contents. */
  page(start: number, count: number, byteLimit: number): ChangePage {
    // The previous and next changes bound the equal elements on either side of a change.
    const before = start > 0 ? this.comparison.changes(start - 1, 1)[0] : undefined;
    const batch = this.comparison.changes(start, count + 1);
    const changes = batch
      .slice(0, count)
      .map((change, i) => this.#describe(batch[i - 1] ?? before, change, batch[i + 1], byteLimit));
    const isLast = batch.length <= count;
    return { changes, equalAfter: isLast ? this.#equalBetween(batch.at(-1) ?? before, undefined) : undefined };
  }

  /** Returns the outermost equal elements in a range, up to `limit` of them. */
  equalElements(range: ElementRange, limit: number): EqualElement[] {
    const { document } = this.a;
    const found: EqualElement[] = [];
    for (let index = range.start; index < range.end && found.length < limit; ) {
      const element = elementOf(document, index);
      const isEqual = !contains(element, range);
      if (isEqual) found.push({ ...element, path: document.pathOf(index) });
      index = isEqual ? element.end : index + 1;
    }
    return found;
  }

  #describe(previous: Change | undefined, change: Change, next: Change | undefined, byteLimit: number): ShownChange {
    const [a, b] = [locate(this.a, change.a), locate(this.b, change.b)];
    const containsChanges = a !== undefined && b !== undefined && contains(a.element, this.#positionOf(next));
    const limit = containsChanges ? 0 : byteLimit;
    return {
      ...change,
      a: a && { element: a.element, pieces: piecesOf(a, b, limit) },
      b: b && { element: b.element, pieces: piecesOf(b, a, limit) },
      within: a ? enclosingKey(this.a.document, a.element) : b && enclosingKey(this.b.document, b.element),
      containsChanges,
      equalBefore: this.#equalBetween(previous, change),
    };
  }

  /** A change's position in the first document. Without a change, it is that document's end. */
  #positionOf(change: Change | undefined): Omit<ElementRange, "start"> {
    if (!change) return { end: this.a.document.count, depth: 0 };
    if (change.a !== undefined) return { end: change.a, depth: 0 };
    return { end: change.before ?? 0, depth: elementOf(this.b.document, change.b ?? 0).depth };
  }

  #equalBetween(previous: Change | undefined, next: Change | undefined): EqualPart {
    const { document } = this.a;
    const position = this.#positionOf(next);
    let start = previous?.before ?? 0;
    if (previous?.a !== undefined) {
      const element = elementOf(document, previous.a);
      start = Math.min(contains(element, position) ? element.index + 1 : element.end, position.end);
    }
    let count = position.end - start;
    for (let index = position.end - 1; index >= start; ) {
      const element = elementOf(document, index);
      if (contains(element, position)) count--;
      index = element.parent ?? -1;
    }
    const range = { start, ...position };
    return { ...range, count, first: this.equalElements(range, EQUAL_PREVIEW_COUNT) };
  }
}

function elementOf(document: BerDocument, index: number, valueLimit = LINE_VALUE_BYTES): BerElement {
  return document.elements(index, 1, { valueLimit })[0] as BerElement;
}

/** Whether an earlier element contains a position. At the element's very end, the depth decides. */
function contains(element: BerElement, { end, depth }: Omit<ElementRange, "start">): boolean {
  return element.end > end || (element.end === end && element.depth < depth);
}

function enclosingKey(document: BerDocument, element: BerElement): string | undefined {
  let { parent } = element;
  for (let level = 0; parent !== undefined && level < MAX_KEY_LEVELS; level++) {
    const [ancestor, key] = document.elements(parent, 2, { valueLimit: LINE_VALUE_BYTES });
    // A key is a named field. That rules out the first item of a SEQUENCE OF OBJECT IDENTIFIER.
    if (key?.isOid && key.field && key.index !== element.index) return key.name ?? key.value;
    parent = ancestor?.parent;
  }
  return undefined;
}

/** An element with its bytes. `trailer` is an end-of-contents marker, or empty. */
interface Located {
  element: BerElement;
  header: Uint8Array;
  contents: Uint8Array;
  trailer: Uint8Array;
}

function locate({ document, bytes }: OpenDocument, index: number | undefined): Located | undefined {
  if (index === undefined) return undefined;
  const element = elementOf(document, index, CHANGE_VALUE_BYTES);
  const start = element.offset + element.headerLength;
  return {
    element,
    header: bytes.subarray(element.offset, start),
    contents: bytes.subarray(start, start + element.length),
    trailer: bytes.subarray(start + element.length, element.offset + element.size),
  };
}

function piecesOf(own: Located, other: Located | undefined, limit: number): BytePiece[] {
  return [
    ...excerpt(own.header, other?.header, Infinity),
    ...excerpt(own.contents, other?.contents, limit),
    ...excerpt(own.trailer, other?.trailer, Infinity),
  ];
}

/** Returns up to `limit` bytes, chosen to include the first that differs from the other side. */
function excerpt(own: Uint8Array, other: Uint8Array | undefined, limit: number): BytePiece[] {
  const [from, to] = other && limit > 0 ? differingRange(own, other) : [0, 0];
  const isHidden = to > limit && from < to;
  const start = isHidden ? Math.max(Math.min(from - BYTES_BEFORE_DIFFERENCE, own.length - limit), 0) : 0;
  const end = Math.min(start + limit, own.length);
  const piece = (first: number, last: number, differs: boolean): BytePiece => ({
    bytes: own.slice(Math.max(first, start), Math.min(last, end)),
    differs,
  });
  const pieces = [start, piece(0, from, false), piece(from, to, true), piece(to, end, false), own.length - end];
  return pieces.filter((one) => (typeof one === "number" ? one : one.bytes.length) > 0);
}

/** The range of `own` that remains after removing the prefix and suffix that it shares with `other`. */
export function differingRange<T>(own: ArrayLike<T>, other: ArrayLike<T>): [from: number, to: number] {
  const shorter = Math.min(own.length, other.length);
  let from = 0;
  while (from < shorter && own[from] === other[from]) from++;
  let shared = 0;
  while (from + shared < shorter && own[own.length - 1 - shared] === other[other.length - 1 - shared]) shared++;
  return [from, own.length - shared];
}
