import type { Slot } from '../../plan/slot-expression.js';
import type { Batch } from '../batch.js';
import { columnOf, keepRows, scratchRows } from '../rows.js';
import type { KeyTable } from './key-table.js';

/** The `kept` slots of the rows whose values in `key` the table has not seen before, and now has. */
export function unseenRows(batch: Batch, key: readonly Slot[], seen: KeyTable, kept = key): Batch {
  const before = seen.size;
  const numbers = seen.add(
    key.map((slot) => columnOf(batch, slot)),
    batch.length,
  );
  let count = 0;
  for (let row = 0; row < batch.length; row++) if (numbers[row] === before + count) scratchRows[count++] = row;
  return keepRows(batch, kept, scratchRows, count);
}
