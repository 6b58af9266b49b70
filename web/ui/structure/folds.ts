import type { Fold } from "../../engine/outline.js";

/** The folded elements of a tree, and the resulting mapping between row numbers and element indexes. */
export class Folds {
  /** From a folded element's index to the index after its last descendant. */
  readonly #ends = new Map<number, number>();
  /** The folds that have never been opened. Their inner folds are computed when they first are. */
  readonly neverOpened = new Set<number>();
  /** The hidden ranges of indexes, outermost only, in order. */
  #hidden: [start: number, end: number][] = [];

  get isEmpty(): boolean {
    return this.#ends.size === 0;
  }

  has(index: number): boolean {
    return this.#ends.has(index);
  }

  /** Folds an open element. Its inner folds are kept for when it is opened again. */
  fold(index: number, end: number): void {
    this.#ends.set(index, end);
    this.#update();
  }

  unfold(index: number, inside: Fold[]): void {
    this.#ends.delete(index);
    this.neverOpened.delete(index);
    this.#add(inside);
  }

  reset(folds: Fold[]): void {
    this.#ends.clear();
    this.neverOpened.clear();
    this.#add(folds);
  }

  /** The outermost folded element that hides an element. */
  hiding(index: number): number | undefined {
    const range = this.#hidden.find(([start, end]) => start <= index && index < end);
    return range && range[0] - 1;
  }

  /** The row of a visible element. Given the number of elements, it returns the number of rows. */
  rowOf(index: number): number {
    return this.#hidden.reduce((row, [start, end]) => (end <= index ? row - (end - start) : row), index);
  }

  indexOf(row: number): number {
    return this.#hidden.reduce((index, [start, end]) => (start <= index ? index + (end - start) : index), row);
  }

  /** The runs of consecutive elements that make up some rows. */
  runs(firstRow: number, count: number): [start: number, count: number][] {
    const runs: [number, number][] = [];
    for (let row = firstRow; row < firstRow + count; row++) {
      const index = this.indexOf(row);
      const last = runs.at(-1);
      if (last && last[0] + last[1] === index) last[1]++;
      else runs.push([index, 1]);
    }
    return runs;
  }

  #add(folds: Fold[]): void {
    for (const [index, end] of folds) {
      this.#ends.set(index, end);
      this.neverOpened.add(index);
    }
    this.#update();
  }

  #update(): void {
    this.#hidden = [];
    for (const [index, end] of [...this.#ends].sort(([a], [b]) => a - b)) {
      if (index >= (this.#hidden.at(-1)?.[1] ?? 0)) this.#hidden.push([index + 1, end]);
    }
  }
}
