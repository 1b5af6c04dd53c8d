import { rangeOf } from '../../common/range.js';
import { FRESH_COLUMNS, type ColumnSupply } from './column-pool.js';
import type { Columns } from './rows.js';

/** Past this, the counters of a pass fall out of the processor's cache. */
const MAX_DIGIT_BITS = 20;

/** A stable radix sort. It returns the same rows if they are in order. Otherwise it keeps them, or releases them. */
export function sortByColumn(rows: Columns, index: number, supply: ColumnSupply, keepsRows: boolean): Columns {
  const column = rows[index];
  const { least, greatest, inOrder } = rangeOf(column);
  if (inOrder) return rows;

  const bits = 32 - Math.clz32(greatest - least);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, Math.max(6, 33 - Math.clz32(column.length))));
  const digitBits = Math.ceil(bits / passes);
  let sorted = rows;
  for (let shift = 0; shift < bits; shift += digitBits) {
    const [ends] = supply.take(1, 1 << digitBits);
    const [places] = supply.take(1, column.length);
    placeByDigit(sorted[index], least, shift, ends.fill(0), places);
    supply.release([ends]);
    sorted = scatter(sorted, places, column.length, supply, keepsRows && shift === 0);
  }
  return sorted;
}

/** Sorts by the first `width` columns, and drops the rows that repeat in them. The rows go back to their `supply`. */
export function sortDistinct(
  rows: Columns,
  width: number = rows.length,
  supply: ColumnSupply = FRESH_COLUMNS,
): Columns {
  for (let index = width - 1; index >= 0; index--) rows = sortByColumn(rows, index, supply, false);
  const length = rows[0].length;
  const [places] = supply.take(1, length);
  places.fill(0);
  for (let index = 0; index < width; index++) markChanges(rows[index], places);
  const distinct = accumulate(places) + 1;
  if (distinct < length) return scatter(rows, places, distinct, supply, false);
  supply.release([places]);
  return rows;
}

// Each loop has a function to itself, which V8 compiles once. In a longer one, it would start over at every loop.

function markChanges(column: Uint32Array, marks: Uint32Array): void {
  for (let i = 1; i < column.length; i++) if (column[i] !== column[i - 1]) marks[i] = 1;
}

/** Turns counts into running totals, and returns the last. */
function accumulate(counts: Uint32Array): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) counts[i] = total += counts[i];
  return total;
}

function placeByDigit(column: Uint32Array, least: number, shift: number, ends: Uint32Array, places: Uint32Array): void {
  countDigits(column, least, shift, ends);
  accumulate(ends);
  const mask = ends.length - 1;
  for (let i = column.length - 1; i >= 0; i--) places[i] = --ends[((column[i] - least) >>> shift) & mask];
}

function countDigits(column: Uint32Array, least: number, shift: number, counts: Uint32Array): void {
  const mask = counts.length - 1;
  for (let i = 0; i < column.length; i++) counts[((column[i] - least) >>> shift) & mask]++;
}

/** Releases the places, and unless it `keepsRows` each column as soon as it is moved. */
function scatter(
  rows: Columns,
  places: Uint32Array,
  length: number,
  supply: ColumnSupply,
  keepsRows: boolean,
): Columns {
  const moved = rows.map((from) => {
    const [to] = supply.take(1, length);
    move(from, places, to);
    if (!keepsRows) supply.release([from]);
    return to;
  });
  supply.release([places]);
  return moved;
}

function move(from: Uint32Array, places: Uint32Array, to: Uint32Array): void {
  for (let i = 0; i < places.length; i++) to[places[i]] = from[i];
}
