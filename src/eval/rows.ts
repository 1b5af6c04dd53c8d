/** Ways to pick rows out of batches. */
import type { Slot } from '../plan/slot-expression.js';
import { UNBOUND } from '../terms/ids.js';
import { BATCH_SIZE, gather, gatherColumns, newColumn, PAUSE, type Batch } from './batch.js';

/** 0, 1, 2 and so on. */
export const ROW_NUMBERS = Uint32Array.from({ length: BATCH_SIZE }, (_, row) => row);

/** Room for a batch's worth of row numbers. All operators share it, so nothing in it survives a `yield`. */
export const scratchRows = new Uint32Array(BATCH_SIZE);

/** The `slots` of the given rows, as columns that the caller may add to. Taking every row once copies nothing. */
export function pickColumns(
  batch: Batch,
  slots: readonly Slot[],
  rows: Uint32Array,
  count: number,
): (Uint32Array | undefined)[] {
  if (count !== batch.length) return gatherColumns(batch, slots, rows, count);
  for (let i = 0; i < count; i++) if (rows[i] !== i) return gatherColumns(batch, slots, rows, count);
  const columns: (Uint32Array | undefined)[] = [];
  for (const slot of slots) columns[slot] = batch.columns[slot];
  return columns;
}

/** The rows that passed some test, whose numbers ascend. */
export function keepRows(batch: Batch, slots: readonly Slot[], rows: Uint32Array, count: number): Batch {
  if (count === batch.length) return batch;
  return count === 0 ? PAUSE : { length: count, columns: gatherColumns(batch, slots, rows, count) };
}

/** Lists the rows whose mark is `mark`, and tells how many they are. */
export function rowsMarked(mark: 0 | 1, marks: Uint32Array, rows: Uint32Array): number {
  let count = 0;
  for (let row = 0; row < marks.length; row++) if (marks[row] === mark) rows[count++] = row;
  return count;
}

/** Whichever value is bound. Rows with two that differ are marked. */
export function mergeCompatible(old: Uint32Array, values: Uint32Array, dropped: Uint32Array): Uint32Array {
  const merged = newColumn(dropped.length);
  for (let row = 0; row < merged.length; row++) {
    merged[row] = old[row] === UNBOUND ? values[row] : old[row];
    if (values[row] !== UNBOUND && values[row] !== merged[row]) dropped[row] = 1;
  }
  return merged;
}

export function sliceRows(batch: Batch, start: number, end: number): Batch {
  if (start === 0) return end === batch.length ? batch : { length: end, columns: batch.columns };
  return { length: end - start, columns: batch.columns.map((column) => column?.subarray(start, end)) };
}

/** The same rows in batches of at most `BATCH_SIZE`. */
export function* inBatches(rows: Batch): Iterable<Batch> {
  for (let start = 0; start < rows.length; start += BATCH_SIZE) {
    yield sliceRows(rows, start, Math.min(start + BATCH_SIZE, rows.length));
  }
}

/** The column of a slot, even where the batch has none. */
export function columnOf(batch: Batch, slot: Slot): Uint32Array {
  return batch.columns[slot] ?? newColumn(batch.length);
}

/**
 * Splits rows so that each part binds each of `slots` in all its rows, or has no column for it.
 * Joins then need no test for unbound values in their loops.
 */
export function splitByBound(batch: Batch, slots: readonly Slot[]): Batch[] {
  let parts = [batch];
  for (const slot of slots) parts = parts.flatMap((part) => splitOn(part, slot));
  return parts;
}

function splitOn(batch: Batch, slot: Slot): Batch[] {
  const { length, columns } = batch;
  const column = columns[slot];
  if (column === undefined) return [batch];
  let unboundCount = 0;
  for (let row = 0; row < length; row++) if (column[row] === UNBOUND) unboundCount++;
  if (unboundCount === 0) return [batch];
  const others = columns.with(slot, undefined);
  if (unboundCount === length) return [{ length, columns: others }];

  const bound = newColumn(length - unboundCount);
  const unbound = newColumn(unboundCount);
  for (let row = 0, b = 0, u = 0; row < length; row++) {
    if (column[row] === UNBOUND) unbound[u++] = row;
    else bound[b++] = row;
  }
  return [
    { length: bound.length, columns: columns.map((each) => each && gather(each, bound, bound.length)) },
    { length: unbound.length, columns: others.map((each) => each && gather(each, unbound, unbound.length)) },
  ];
}
