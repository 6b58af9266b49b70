/** The folded elements of a tree, and the mapping between its rows and its elements that they cause. */
export class Folds {
  /** From a folded element's index to the index after its last descendant. */
  readonly #ends = new Map<number, number>();
  /** The hidden ranges of indexes, outermost only, in order. */
  #hidden: [start: number, end: number][] = [];

  has(index: number): boolean {
    return this.#ends.has(index);
  }

  toggle(index: number, end: number): void {
    if (!this.#ends.delete(index)) this.#ends.set(index, end);
    this.#update();
  }

  /** Unfolds what hides an element, and reports whether anything did. */
  uncover(index: number): boolean {
    const hiding = [...this.#ends].filter(([start, end]) => start < index && index < end);
    for (const [start] of hiding) this.#ends.delete(start);
    this.#update();
    return hiding.length > 0;
  }

  clear(): void {
    this.#ends.clear();
    this.#update();
  }

  /** The row of an element that shows. For the count of elements, it is the count of rows. */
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

  #update(): void {
    this.#hidden = [];
    for (const [index, end] of [...this.#ends].sort(([a], [b]) => a - b)) {
      if (index >= (this.#hidden.at(-1)?.[1] ?? 0)) this.#hidden.push([index + 1, end]);
    }
  }
}
