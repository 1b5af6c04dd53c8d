import { newColumn } from '../batch.js';
import type { HeldMemory } from '../held-memory.js';

/** Short columns grow fourfold, since copying them costs more than the room does. */
const SHORT = 1 << 15;
/** Columns of more ids than this start to move when an eighth is still free, so many rows for each that is added. */
const MOST_IDS_AT_ONCE = 1 << 21;
const ROWS_PER_ROW = 16;

const NO_IDS = new Uint32Array(0);

/** The next columns, and how many rows have been copied to them. */
interface Move {
  readonly columns: Uint32Array[];
  readonly capacity: number;
  rows: number;
}

/** Columns that rows are appended to, and in which no row changes. They grow without a long pause. */
export class GrowingColumns {
  readonly columns: Uint32Array[] = [];
  readonly #memory: HeldMemory;
  #capacity = 0;
  /** Up to this many rows, nothing has to be done. */
  #enough = 0;
  #move: Move | undefined;

  constructor(width: number, memory: HeldMemory) {
    this.#memory = memory;
    for (let index = 0; index < width; index++) this.columns.push(NO_IDS);
  }

  /** To be called before `extra` rows are written after the first `length`. */
  makeRoom(length: number, extra: number): void {
    const { columns } = this;
    while (length + extra > this.#enough) {
      const move = (this.#move ??= this.#startMove(length + extra));
      const end = length + extra > this.#capacity ? length : Math.min(length, move.rows + extra * ROWS_PER_ROW);
      for (let index = 0; index < columns.length && end > move.rows; index++)
        move.columns[index].set(columns[index].subarray(move.rows, end), move.rows);
      move.rows = end;
      if (end < length) return;
      move.columns.forEach((column, index) => (columns[index] = column));
      this.#capacity = move.capacity;
      this.#enough = move.capacity * (move.capacity * columns.length > MOST_IDS_AT_ONCE ? 7 / 8 : 1);
      this.#move = undefined;
    }
  }

  #startMove(rows: number): Move {
    const capacity = Math.max(rows, this.#capacity * (this.#capacity < SHORT ? 4 : 2));
    this.#memory.add(4 * (capacity - this.#capacity) * this.columns.length);
    return { columns: this.columns.map(() => newColumn(capacity)), capacity, rows: 0 };
  }
}
