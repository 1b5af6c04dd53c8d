import { lowerBound } from '../index/segment.js';

/** Which compounds of one graph have which structures, as ids. */
export class Compounds {
  /** Ascending, each once. */
  readonly structures: Uint32Array;
  /** By place in `structures`: where its compounds start. */
  readonly #starts: Uint32Array;
  readonly #compounds: Uint32Array;

  /** Each batch is a column of structures and one of their compounds. */
  constructor(batches: readonly (readonly Uint32Array[])[]) {
    const length = batches.reduce((sum, [column]) => sum + column.length, 0);
    // With the structure as the high word, the native sort of 64-bit numbers orders the pairs.
    const pairs = new Uint32Array(2 * length);
    let at = 0;
    for (const [structures, compounds] of batches) {
      for (let row = 0; row < structures.length; row++) {
        pairs[at++] = compounds[row];
        pairs[at++] = structures[row];
      }
    }
    new BigUint64Array(pairs.buffer).sort();

    const structures = new Uint32Array(length);
    this.#starts = new Uint32Array(length + 1);
    this.#compounds = new Uint32Array(length);
    let count = 0;
    for (let row = 0; row < length; row++) {
      if (count === 0 || structures[count - 1] !== pairs[2 * row + 1]) structures[count++] = pairs[2 * row + 1];
      this.#starts[count] = row + 1;
      this.#compounds[row] = pairs[2 * row];
    }
    this.structures = structures.subarray(0, count);
  }

  has(structure: number): boolean {
    return this.structures[lowerBound(this.structures, structure)] === structure;
  }

  /** Calls back with each compound that has the structure, perhaps more than once. */
  forEachWith(structure: number, visit: (compound: number) => void): void {
    const place = lowerBound(this.structures, structure);
    if (this.structures[place] !== structure) return;
    for (let row = this.#starts[place]; row < this.#starts[place + 1]; row++) visit(this.#compounds[row]);
  }
}
