import type { Slot } from '../../plan/slot-expression.js';
import type { Batch } from '../batch.js';
import { columnOf, keepRows, scratchRows } from '../rows.js';
import type { KeyTable } from './key-table.js';

/** The `kept` slots of the rows whose values in `key` the table has not seen before, and now has. */
export function unseenRows(batch: Batch, key: readonly Slot[], seen: KeyTable, kept = key): Batch {
  const columns = key.map((slot) => columnOf(batch, slot));
  return keepRows(batch, kept, scratchRows, seen.addListingNew(columns, batch.length, scratchRows));
}
