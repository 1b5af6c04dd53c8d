import { rowRange } from '../../store/tree/rows.js';
import { PAUSE, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { POSITIONS, type IdQuads } from '../forms/template.js';
import { HeldMemory } from '../held-memory.js';
import { RowBuffer } from '../tables/row-buffer.js';

/** How many quads go to the store at once. More at a time rewrites each block less often, and takes more memory. */
const QUADS_PER_WRITE = 1 << 18;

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

  *writeWith(write: (quads: IdQuads) => Task<unknown>): Task<void> {
    const { length, columns } = this.#rows;
    for (let start = 0; start < length; start += QUADS_PER_WRITE) {
      yield* write(rowRange(columns as IdQuads, start, Math.min(start + QUADS_PER_WRITE, length)));
      yield PAUSE;
    }
  }
}
