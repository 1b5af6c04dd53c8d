/** How OPTIONAL and EXISTS tell which of their rows a body has extended. */
import type { Slot } from '../../plan/slot-expression.js';
import type { Batch } from '../batch.js';
import { ROW_NUMBERS } from '../rows.js';

/** The batch with each row's number in `slot`. */
export function numbered(batch: Batch, slot: Slot): Batch {
  const columns = batch.columns.slice();
  columns[slot] = ROW_NUMBERS;
  return { length: batch.length, columns };
}

/** Marks the rows whose numbers are in `slot`, and tells how many were not marked before. */
export function markRows(batch: Batch, slot: Slot, marks: Uint32Array): number {
  const rows = batch.columns[slot] as Uint32Array;
  let fresh = 0;
  for (let at = 0; at < batch.length; at++) {
    fresh += 1 - marks[rows[at]];
    marks[rows[at]] = 1;
  }
  return fresh;
}
