/** Where rows lie, when only those that have been shown have a known height and the rest are taken to be usual. */
export class RowHeights {
  /** How much taller than usual a row is. Only rows that a person has scrolled past are here, so a sum is quick. */
  readonly #extra = new Map<number, number>();

  constructor(private readonly usual: number) {}

  set(index: number, height: number): void {
    if (height === this.usual) this.#extra.delete(index);
    else this.#extra.set(index, height - this.usual);
  }

  topOf(index: number): number {
    let top = index * this.usual;
    for (const [other, extra] of this.#extra) if (other < index) top += extra;
    return top;
  }

  /** The row, of `count`, that lies at that distance from the top. */
  indexAt(offset: number, count: number): number {
    let [low, high] = [0, count - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.topOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
