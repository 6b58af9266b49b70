import type { BerDocument, BerElement, Change, Comparison, OidLab } from "../api/types.js";
import type { OpenDocument } from "./document-export.js";

/** A range of the first document's elements that ends at a change of this depth. All but those around it are equal. */
export interface Stretch {
  start: number;
  end: number;
  depth: number;
}

/** The equal elements between two changes: how many, and the outermost of the first few. */
export interface EqualPart extends Stretch {
  count: number;
  first: EqualElement[];
}

export type EqualElement = BerElement & { path: string };

/** Bytes that follow each other, or the number of those that are left out. */
export type BytePiece = { bytes: Uint8Array; differs: boolean } | number;

export interface Side {
  element: BerElement;
  pieces: BytePiece[];
}

export interface ShownChange extends Omit<Change, "a" | "b"> {
  a: Side | undefined;
  b: Side | undefined;
  /** The name of the OID that keys the extension, attribute or algorithm around it. */
  within: string | undefined;
  /** It is about the element's frame or order, and the changes in its contents follow. */
  holdsChanges: boolean;
  equalBefore: EqualPart;
}

/** `equalAfter` comes with the last change. */
export interface ChangePage {
  changes: ShownChange[];
  equalAfter: EqualPart | undefined;
}

/** Bytes of a value that a line can show, and that a change shows with the part that differs. */
const LINE_VALUE = 96;
const CHANGE_VALUE = 4096;
const EQUAL_NAMED = 4;
const BYTES_BEFORE_DIFFERENCE = 8;
/** How far above a change its key is looked for. */
const KEY_LEVELS = 8;

/** A comparison as the page shows it. It owns the second document. */
export class Changes {
  readonly #comparison: Comparison;

  constructor(
    lab: OidLab,
    private readonly a: OpenDocument,
    private readonly b: OpenDocument,
  ) {
    this.#comparison = lab.compare(a.document, b.document);
  }

  get count(): number {
    return this.#comparison.count;
  }

  free(): void {
    this.#comparison.free();
    this.b.document.free();
  }

  /** Each side comes with up to `byteLimit` bytes of its contents. */
  page(start: number, count: number, byteLimit: number): ChangePage {
    // What lies around a change depends on its two neighbours.
    let previous = start > 0 ? this.#comparison.changes(start - 1, 1)[0] : undefined;
    const batch = this.#comparison.changes(start, count + 1);
    const changes = batch.slice(0, count).map((change, i) => {
      const shown = this.#show(previous, change, batch[i + 1], byteLimit);
      previous = change;
      return shown;
    });
    return { changes, equalAfter: batch.length > count ? undefined : this.#equalBetween(previous, undefined) };
  }

  /** The first outermost equal elements of a stretch. */
  equalElements(stretch: Stretch, limit: number): EqualElement[] {
    const { document } = this.a;
    const found: EqualElement[] = [];
    for (let index = stretch.start; index < stretch.end && found.length < limit; ) {
      const element = elementOf(document, index);
      const isEqual = !holds(element, stretch);
      if (isEqual) found.push({ ...element, path: document.pathOf(index) });
      index = isEqual ? element.end : index + 1;
    }
    return found;
  }

  #show(previous: Change | undefined, change: Change, next: Change | undefined, byteLimit: number): ShownChange {
    const [a, b] = [locate(this.a, change.a), locate(this.b, change.b)];
    const holdsChanges = a !== undefined && b !== undefined && holds(a.element, this.#placeOf(next));
    const limit = holdsChanges ? 0 : byteLimit;
    return {
      ...change,
      a: a && { element: a.element, pieces: piecesOf(a, b, limit) },
      b: b && { element: b.element, pieces: piecesOf(b, a, limit) },
      within: a ? keyAround(this.a.document, a.element) : b && keyAround(this.b.document, b.element),
      holdsChanges,
      equalBefore: this.#equalBetween(previous, change),
    };
  }

  /** Where a change stands in the first document, or that document's end. */
  #placeOf(change: Change | undefined): Omit<Stretch, "start"> {
    if (!change) return { end: this.a.document.count, depth: 0 };
    if (change.a !== undefined) return { end: change.a, depth: 0 };
    return { end: change.before ?? 0, depth: elementOf(this.b.document, change.b ?? 0).depth };
  }

  #equalBetween(previous: Change | undefined, next: Change | undefined): EqualPart {
    const { document } = this.a;
    const place = this.#placeOf(next);
    let start = previous?.before ?? 0;
    if (previous?.a !== undefined) {
      const element = elementOf(document, previous.a);
      start = Math.min(holds(element, place) ? element.index + 1 : element.end, place.end);
    }
    let count = place.end - start;
    for (let index = place.end - 1; index >= start; ) {
      const element = elementOf(document, index);
      if (holds(element, place)) count--;
      index = element.parent ?? -1;
    }
    const stretch = { start, ...place };
    return { ...stretch, count, first: this.equalElements(stretch, EQUAL_NAMED) };
  }
}

function elementOf(document: BerDocument, index: number, valueLimit = LINE_VALUE): BerElement {
  return document.elements(index, 1, { valueLimit })[0] as BerElement;
}

/** Whether an element that starts before a place has it inside. Only the depth tells for one added at its end. */
function holds(element: BerElement, { end, depth }: Omit<Stretch, "start">): boolean {
  return element.end > end || (element.end === end && element.depth < depth);
}

function keyAround(document: BerDocument, element: BerElement): string | undefined {
  let { parent } = element;
  for (let level = 0; parent !== undefined && level < KEY_LEVELS; level++) {
    const [around, key] = document.elements(parent, 2, { valueLimit: LINE_VALUE });
    // The first of a list of OIDs has no field, and is no key.
    if (key?.isOid && key.field && key.index !== element.index) return key.name ?? key.value;
    parent = around?.parent;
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
  const element = elementOf(document, index, CHANGE_VALUE);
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

/** Up to `limit` bytes, which show where they begin to differ from the other side's. */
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

/** The part of `own` that is left when the start and the end that it shares with `other` are taken off. */
export function differingRange<T>(own: ArrayLike<T>, other: ArrayLike<T>): [from: number, to: number] {
  const shorter = Math.min(own.length, other.length);
  let from = 0;
  while (from < shorter && own[from] === other[from]) from++;
  let shared = 0;
  while (from + shared < shorter && own[own.length - 1 - shared] === other[other.length - 1 - shared]) shared++;
  return [from, own.length - shared];
}
