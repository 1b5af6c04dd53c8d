import { BATCH_SIZE, gather, newColumn, type Batch } from '../batch.js';
import type { Execution } from '../execution.js';

/** Some rows of a batch: `rows[0]` to `rows[count - 1]`, ascending. An index into `rows` is called a position. */
export interface Selection {
  readonly columns: Batch['columns'];
  readonly rows: Uint32Array;
  readonly count: number;
}

/** `count` numbers that go up from `first`. */
export function sequence(count: number, first = 0): Uint32Array {
  const numbers = newColumn(count);
  for (let i = 0; i < count; i++) numbers[i] = first + i;
  return numbers;
}

const FIRST_ROWS = sequence(BATCH_SIZE);

/** Visits all rows of a batch, at most `BATCH_SIZE` at a time, so that no vector has to be longer. */
export function forEachSelection(
  { columns, length }: Batch,
  execution: Execution,
  visit: (selection: Selection) => void,
): void {
  for (let start = 0; start < length; start += BATCH_SIZE) {
    if (start > 0) execution.check();
    const count = Math.min(BATCH_SIZE, length - start);
    visit({ columns, rows: start === 0 ? FIRST_ROWS : sequence(count, start), count });
  }
}

/** The rows at some ascending positions of a selection. */
export function narrow(selection: Selection, positions: Uint32Array, count: number): Selection {
  if (count === selection.count) return selection;
  return { columns: selection.columns, rows: gather(selection.rows, positions, count), count };
}
