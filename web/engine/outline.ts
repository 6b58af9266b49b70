import type { BerDocument, BerElement } from "../api/types.js";

/** A folded element's index, and the index after its last descendant. */
export type Fold = [index: number, end: number];

/** A document of up to this many elements is read at a glance as it is. */
const SMALL = 12;
/** Nothing more is opened unasked once this many rows show. */
const MOST_ROWS = 48;
/** A longer list would push what follows it off the screen. */
const LONGEST_LIST = 24;
/** Bounds the work, whatever the size of the document. What lies beyond these elements stays open. */
const MOST_READ = 2000;
/** The same for top-level values, whose summaries would slow the opening of a file of thousands. */
const MOST_RECORDS = 200;

/** Types that people read as one value, or as a document of its own. By name, so a user's copy of one counts too. */
const READ_AS_ONE = new Set([
  "AlgorithmIdentifier",
  "Attribute",
  "Certificate",
  "CertificateList",
  "ECDSA-Sig-Value",
  "EncryptedData",
  "Extension",
  "GeneralName",
  "IssuerAndSerialNumber",
  "Name",
  "PrincipalName",
  "SubjectPublicKeyInfo",
  "Ticket",
  "Validity",
  "VarBind",
]);

const holdsOthers = ({ index, end }: BerElement): boolean => end > index + 1;

function isReadAsOne({ type = "", summary = "" }: BerElement): boolean {
  // A request's extensions matter as a certificate's do.
  return READ_AS_ONE.has(type) && !summary.startsWith("extensionRequest");
}

/** Decides what is folded. It gives the outermost folds only; what is in one is decided when that is opened. */
export class Outline {
  #readsLeft = MOST_READ;

  /** `shown` has the indexes of elements that no fold may hide. */
  constructor(
    private readonly document: BerDocument,
    private readonly shown: number[] = [],
  ) {}

  /** The folds that a document opens with. */
  ofDocument(): Fold[] {
    const { structure, count } = this.document;
    if (structure === undefined || count <= SMALL) return [];
    const [first, ...others] = this.#siblings(0, count, MOST_RECORDS);
    return first ? this.#plan(first, others) : [];
  }

  /** The folds in an element that is being opened. */
  inside(index: number): Fold[] {
    return this.#plan(this.#read(index), []);
  }

  /** Folds everything, but for a lone root whose members can all be folded. */
  ofAll(): Fold[] {
    const { count } = this.document;
    const roots = this.#siblings(0, count);
    const members = roots.length === 1 ? this.#siblings(1, count) : [];
    const folded = members.at(-1)?.end === count && members.some(holdsOthers) ? members : roots;
    return folded.filter(holdsOthers).map(({ index, end }) => [index, end]);
  }

  /** Opens `root`, and then level by level what a summary does not tell, while there is room. */
  #plan(root: BerElement, others: BerElement[]): Fold[] {
    const folds: Fold[] = [];
    const core = this.#layers(root).at(-1) ?? root;
    const queue = [...this.#membersOf(core), ...others];
    let rows = core.depth - root.depth + 1 + queue.length;
    for (const element of queue) {
      if (!holdsOthers(element)) continue;
      const isNeeded = element.incomplete || this.shown.some((index) => element.index < index && index < element.end);
      // Without a summary, a folded row would say nothing.
      if (!isNeeded && element.summary === undefined) continue;
      const inner = isNeeded ? this.#membersOf(element) : this.#worthShowing(element, root, MOST_ROWS - rows);
      if (inner) {
        rows += inner.length + (inner[0]?.depth ?? 0) - element.depth - 1;
        queue.push(...inner);
      } else {
        folds.push([element.index, element.end]);
      }
    }
    return folds;
  }

  /** The members that opening an element would show, if they tell more than its summary and there is room. */
  #worthShowing(element: BerElement, root: BerElement, room: number): BerElement[] | undefined {
    const isListed = element.field === undefined && element.choice === undefined;
    if (isListed && element.end - element.index <= SMALL && !element.summary?.includes("…")) return undefined;
    // What comes last, such as the bindings of an SNMP response, pushes nothing away.
    const most = element.end === root.end ? MOST_READ : Math.min(room, LONGEST_LIST);
    if (most <= 0 || this.#readsLeft <= 0) return undefined;
    const layers = this.#layers(element);
    const core = layers.at(-1) ?? element;
    if (!holdsOthers(core) || layers.some(isReadAsOne)) return undefined;
    const members = this.#siblings(core.index + 1, core.end, most);
    return members.at(-1)?.end === core.end ? members : undefined;
  }

  /** An element and those that it only wraps, as an explicit tag does. They open together. */
  #layers(element: BerElement): BerElement[] {
    const layers = [element];
    for (let outer = element; holdsOthers(outer); ) {
      const inner = this.#read(outer.index + 1);
      if (inner.end !== outer.end) break;
      layers.push(inner);
      outer = inner;
    }
    return layers;
  }

  #membersOf({ index, end }: BerElement): BerElement[] {
    return this.#siblings(index + 1, end);
  }

  #siblings(start: number, end: number, most = MOST_READ): BerElement[] {
    const siblings: BerElement[] = [];
    for (let index = start; index < end && siblings.length < most && this.#readsLeft > 0; ) {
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
