import { PAUSE, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { POSITIONS, type IdQuads } from '../forms/template.js';
import { HeldMemory } from '../held-memory.js';
import { RowBuffer } from '../tables/row-buffer.js';

/** How many quads go to the store at once. More at a time rewrites each block less often, and pauses less often. */
const QUADS_PER_WRITE = 1 << 16;

/** Quads that wait to be written. */
export class PendingQuads {
  readonly #rows: RowBuffer;

  constructor(execution: Execution) {
    this.#rows = new RowBuffer(POSITIONS, new HeldMemory(execution));
  }

  *add(parts: Iterable<IdQuads>): Task<void> {
    for (const columns of parts) {
      if (columns[0].length > 0) this.#rows.append({ length: columns[0].length, columns });
      yield PAUSE;
    }
  }

  *writeWith(write: (quads: IdQuads) => void): Task<void> {
    const { length, columns } = this.#rows;
    for (let start = 0; start < length; start += QUADS_PER_WRITE) {
      write((columns as IdQuads).map((column) => column.subarray(start, Math.min(start + QUADS_PER_WRITE, length))));
      yield PAUSE;
    }
  }
}
