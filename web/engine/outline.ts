import { opensFolded } from "../api/document.js";
import type { BerDocument, BerElement } from "../api/types.js";

/** A folded element's index, and the index after its last descendant. */
export type Fold = [index: number, end: number];

/** A document of up to this many elements opens with nothing folded. */
const SMALL_COUNT = 12;
/** Once this many rows show, the remaining elements start folded. */
const MAX_ROWS = 48;
/** A longer list starts folded, since it would push what follows it off the screen. */
const MAX_LIST_LENGTH = 24;
/** Bounds the work, whatever the size of the document. Elements beyond this many start unfolded. */
const MAX_ELEMENTS_READ = 2000;
/** The same for top-level values, whose summaries would slow the opening of a file of thousands. */
const MAX_RECORDS = 200;

export const hasChildren = ({ index, end }: BerElement): boolean => end > index + 1;

/** Chooses the elements of a tree that start folded. It returns only the outermost folds; see `inside`. */
export class Outline {
  #readsLeft = MAX_ELEMENTS_READ;

  /** `shown` has the indexes of elements that no fold may hide. */
  constructor(
    private readonly document: BerDocument,
    private readonly shown: number[] = [],
  ) {}

  /** The folds that a document opens with. */
  ofDocument(): Fold[] {
    const { structure, count } = this.document;
    if (structure === undefined || count <= SMALL_COUNT) return [];
    const [first, ...others] = this.#siblings(0, count, MAX_RECORDS);
    return first ? this.#plan(first, others) : [];
  }

  /** The folds in an element that is being opened. */
  inside(index: number): Fold[] {
    return this.#plan(this.#read(index), []);
  }

  /** The folds of "Fold all". A single top-level value stays open if its members can be folded instead. */
  ofAll(): Fold[] {
    const { count } = this.document;
    const roots = this.#siblings(0, count);
    const members = roots.length === 1 ? this.#siblings(1, count) : [];
    const folded = members.at(-1)?.end === count && members.some(hasChildren) ? members : roots;
    return folded.filter(hasChildren).map(({ index, end }) => [index, end]);
  }

  /** Unfolds `root`, and then breadth-first each element whose summary leaves something out, up to MAX_ROWS. */
  #plan(root: BerElement, others: BerElement[]): Fold[] {
    const folds: Fold[] = [];
    const innermost = this.#wrapperChain(root).at(-1) ?? root;
    const queue = [...this.#membersOf(innermost), ...others];
    let rows = innermost.depth - root.depth + 1 + queue.length;
    for (const element of queue) {
      if (!hasChildren(element)) continue;
      const mustOpen = element.incomplete || this.shown.some((index) => element.index < index && index < element.end);
      // Without a summary, a folded row would say nothing.
      if (!mustOpen && element.summary === undefined) continue;
      const inner = mustOpen ? this.#membersOf(element) : this.#membersToShow(element, root, MAX_ROWS - rows);
      if (inner) {
        rows += inner.length + (inner[0]?.depth ?? 0) - element.depth - 1;
        queue.push(...inner);
      } else {
        folds.push([element.index, element.end]);
      }
    }
    return folds;
  }

  /** The members that opening an element would show, or undefined if it should stay folded. */
  #membersToShow(element: BerElement, root: BerElement, rowsLeft: number): BerElement[] | undefined {
    // A small item of a list stays folded if its summary is complete.
    const isListItem = element.field === undefined && element.choice === undefined;
    if (isListItem && element.end - element.index <= SMALL_COUNT && !element.summary?.includes("…")) return undefined;
    // What comes last, such as the bindings of an SNMP response, pushes nothing away.
    const maxCount = element.end === root.end ? MAX_ELEMENTS_READ : Math.min(rowsLeft, MAX_LIST_LENGTH);
    if (maxCount <= 0 || this.#readsLeft <= 0) return undefined;
    const chain = this.#wrapperChain(element);
    const innermost = chain.at(-1) ?? element;
    if (!hasChildren(innermost) || chain.some(({ index }) => opensFolded(this.document, index))) return undefined;
    const members = this.#siblings(innermost.index + 1, innermost.end, maxCount);
    return members.at(-1)?.end === innermost.end ? members : undefined;
  }

  /** An element, its only child, and so on, as with an explicit tag. They unfold together. */
  #wrapperChain(element: BerElement): BerElement[] {
    const chain = [element];
    for (const outer of chain) {
      const inner = hasChildren(outer) ? this.#read(outer.index + 1) : undefined;
      if (inner?.end === outer.end) chain.push(inner);
    }
    return chain;
  }

  #membersOf({ index, end }: BerElement): BerElement[] {
    return this.#siblings(index + 1, end);
  }

  #siblings(start: number, end: number, maxCount = MAX_ELEMENTS_READ): BerElement[] {
    const siblings: BerElement[] = [];
    for (let index = start; index < end && siblings.length < maxCount && this.#readsLeft > 0; ) {
      const element = this.#read(index);
      siblings.push(element);
      index = element.end;
    }
    return siblings;
  }

  #read(index: number): BerElement {
    this.#readsLeft--;
    return this.document.elements(index, 1, { valueLimit: 0 })[0] as BerElement;
  }
}
