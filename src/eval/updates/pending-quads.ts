import type { Execution } from '../execution.js';
import type { IdQuads } from '../forms/template.js';

/** How many quads go to the store at once. More at a time rewrites each block less often, and pauses less often. */
const QUADS_PER_WRITE = 1 << 16;

/** Quads that wait to be written. */
export class PendingQuads {
  readonly #execution: Execution;
  #columns: Uint32Array[] = [0, 1, 2, 3].map(() => new Uint32Array(0));
  #length = 0;

  constructor(execution: Execution) {
    this.#execution = execution;
  }

  add(quads: IdQuads): void {
    const length = this.#length + quads[0].length;
    if (length > this.#columns[0].length) this.#grow(Math.max(length, 2 * this.#length));
    this.#columns.forEach((column, position) => column.set(quads[position], this.#length));
    this.#length = length;
  }

  *parts(): Iterable<IdQuads> {
    for (let start = 0; start < this.#length; start += QUADS_PER_WRITE) {
      yield this.#columns.map((column) => column.subarray(start, Math.min(start + QUADS_PER_WRITE, this.#length)));
    }
  }

  #grow(capacity: number): void {
    this.#columns = this.#columns.map((column) => {
      this.#execution.reserve((capacity - column.length) * column.BYTES_PER_ELEMENT);
      const larger = new Uint32Array(capacity);
      larger.set(column);
      return larger;
    });
  }
}
