import type { Slot } from '../../plan/slot-expression.js';
import { PAUSE, type Batch, type Task } from '../batch.js';
import { columnOf, inBatches } from '../rows.js';
import { KeyTable } from './key-table.js';
import type { HeldMemory } from '../held-memory.js';

/** The rows of a batch by key: those of key `n` are `rows[starts[n]]` up to `rows[starts[n + 1]]`, in their order. */
export interface RowIndex {
  readonly table: KeyTable;
  readonly starts: Uint32Array;
  readonly rows: Uint32Array;
}

export function* indexRows(batch: Batch, keys: readonly Slot[], memory: HeldMemory): Task<RowIndex> {
  const table = new KeyTable(keys.length, memory);
  const numbers = memory.column(batch.length);
  let done = 0;
  for (const part of inBatches(batch)) {
    if (done > 0) yield PAUSE;
    numbers.set(
      table.add(
        keys.map((slot) => columnOf(part, slot)),
        part.length,
      ),
      done,
    );
    done += part.length;
  }
  const starts = memory.column(table.size + 2);
  const rows = memory.column(batch.length);
  sortByNumber(numbers, starts, rows);
  memory.drop(numbers);
  return { table, starts, rows };
}

/** A counting sort. Counting two places on leaves the starts right once the rows are placed. */
function sortByNumber(numbers: Uint32Array, starts: Uint32Array, rows: Uint32Array): void {
  for (let row = 0; row < numbers.length; row++) starts[numbers[row] + 2]++;
  for (let number = 2; number < starts.length; number++) starts[number] += starts[number - 1];
  for (let row = 0; row < numbers.length; row++) rows[starts[numbers[row] + 1]++] = row;
}
