import { rangeOf } from '../../common/range.js';
import type { Slot } from '../../plan/slot-expression.js';
import { inStrides, newColumn, PAUSE, type Batch, type Task } from '../batch.js';
import type { HeldMemory } from '../held-memory.js';
import { columnOf, inBatches } from '../rows.js';
import { KeyTable, NOT_FOUND } from './key-table.js';

/** Gives each key a number below `size`. */
interface KeyNumbers {
  readonly size: number;
  /** The number of each row's key, or `NOT_FOUND`. */
  find(columns: readonly Uint32Array[], length: number): Uint32Array;
}

/**
 * The rows of a batch by key: those of key `n` are `rows[starts[n]]` up to `rows[starts[n + 1]]`, in their order.
 * A number may have no rows.
 */
export interface RowIndex {
  readonly table: KeyNumbers;
  readonly starts: Uint32Array;
  readonly rows: Uint32Array;
}

/** An array over all ids in a range beats a hash table while the range holds at most this many for each row. */
const MOST_IDS_PER_ROW = 16;

/** Numbers ids by their distance from the least. Terms that were loaded together have ids that lie together. */
class IdRange implements KeyNumbers {
  readonly size: number;
  readonly #least: number;

  constructor(column: Uint32Array, length: number) {
    const { least, greatest } = rangeOf(column.subarray(0, length));
    this.#least = least;
    this.size = greatest - least + 1;
  }

  find([column]: readonly Uint32Array[], length: number): Uint32Array {
    const numbers = newColumn(length);
    const { size } = this;
    const least = this.#least;
    for (let row = 0; row < length; row++) {
      const number = column[row] - least;
      numbers[row] = number >= 0 && number < size ? number : NOT_FOUND;
    }
    return numbers;
  }
}

export function* indexRows(batch: Batch, keys: readonly Slot[], memory: HeldMemory): Task<RowIndex> {
  const range = keys.length === 1 ? new IdRange(columnOf(batch, keys[0]), batch.length) : undefined;
  const table =
    range !== undefined && range.size <= batch.length * MOST_IDS_PER_ROW ? range : new KeyTable(keys.length, memory);
  const numbers = memory.column(batch.length);
  let done = 0;
  for (const part of inBatches(batch)) {
    if (done > 0) yield PAUSE;
    const columns = keys.map((slot) => columnOf(part, slot));
    numbers.set(table instanceof KeyTable ? table.add(columns, part.length) : table.find(columns, part.length), done);
    done += part.length;
  }
  const starts = memory.column(table.size + 2);
  const rows = memory.column(batch.length);
  yield* sortByNumber(numbers, starts, rows);
  memory.drop(numbers);
  return { table, starts, rows };
}

/** A counting sort. Counting two places on leaves the starts right once the rows are placed. */
function* sortByNumber(numbers: Uint32Array, starts: Uint32Array, rows: Uint32Array): Task<void> {
  yield* inStrides(numbers.length, (start, end) => {
    for (let row = start; row < end; row++) starts[numbers[row] + 2]++;
  });
  yield* inStrides(starts.length - 1, (start, end) => {
    for (let number = start; number < end; number++) starts[number + 1] += starts[number];
  });
  yield* inStrides(numbers.length, (start, end) => {
    for (let row = start; row < end; row++) rows[starts[numbers[row] + 1]++] = row;
  });
}
