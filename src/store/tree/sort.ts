import { rangeOf } from '../../common/range.js';
import { overRows, ROWS_PER_STEP, type Steps } from '../../common/steps.js';
import { FRESH_COLUMNS, type ColumnSupply } from './column-pool.js';
import type { Columns } from './rows.js';

/** Past this, the counters of a pass fall out of the processor's cache. */
const MAX_DIGIT_BITS = 20;
const TOUCHED_AT_ONCE = 1 << 21;

/** A stable radix sort. It returns the same rows if they are in order. Otherwise it keeps them, or releases them. */
export function* sortByColumn(rows: Columns, index: number, supply: ColumnSupply, keepsRows: boolean): Steps<Columns> {
  const { length } = rows[index];
  const { least, greatest, inOrder } = rangeOf(rows[index]);
  if (length > ROWS_PER_STEP) yield;
  if (inOrder) return rows;

  const bits = 32 - Math.clz32(greatest - least);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, Math.max(6, 33 - Math.clz32(length))));
  const digitBits = Math.ceil(bits / passes);
  let sorted = rows;
  for (let shift = 0; shift < bits; shift += digitBits) {
    const digits: Digits = { column: sorted[index], least, shift };
    const [counts] = supply.take(1, 1 << digitBits);
    const [places] = supply.take(1, length);
    counts.fill(0);
    yield* overRows(length, (from, to) => countDigits(digits, counts, from, to));
    countsToStarts(counts);
    yield* overRows(length, (from, to) => placeByDigit(digits, counts, places, from, to));
    supply.release([counts]);
    sorted = yield* scatter(sorted, places, length, supply, keepsRows && shift === 0);
  }
  return sorted;
}

/** Sorts by the first `width` columns, and drops the rows that repeat in them. The rows go back to their `supply`. */
export function* sortDistinct(
  given: Columns,
  width: number = given.length,
  supply: ColumnSupply = FRESH_COLUMNS,
): Steps<Columns> {
  const { length } = given[0];
  if (length < 2) return given;
  let rows = given;
  for (let index = width - 1; index >= 0; index--) rows = yield* sortByColumn(rows, index, supply, false);
  const [places] = supply.take(1, length);
  yield* overRows(length, (from, to) => {
    places.fill(0, from, to);
    for (let index = 0; index < width; index++) markChanges(rows[index], places, from || 1, to);
    accumulate(places, from || 1, to);
  });
  const distinct = places[length - 1] + 1;
  if (distinct < length) return yield* scatter(rows, places, distinct, supply, false);
  supply.release([places]);
  return rows;
}

/** Releases the places, and unless it `keepsRows` each column as soon as it is moved. */
function* scatter(
  rows: Columns,
  places: Uint32Array,
  length: number,
  supply: ColumnSupply,
  keepsRows: boolean,
): Steps<Columns> {
  const moved: Uint32Array[] = [];
  for (const source of rows) {
    const [target] = supply.take(1, length);
    // The first touch of fresh memory is slow, and one step of scattered writes could touch all of it.
    if (length > TOUCHED_AT_ONCE) yield* overRows(length, (from, to) => target.fill(0, from, to));
    yield* overRows(places.length, (from, to) => move(source, places, target, from, to));
    if (!keepsRows) supply.release([source]);
    moved.push(target);
  }
  supply.release([places]);
  return moved;
}

/** The digit of a row is the low bits of `(column[row] - least) >>> shift`. */
interface Digits {
  readonly column: Uint32Array;
  readonly least: number;
  readonly shift: number;
}

// Each loop has a function to itself, which V8 compiles once. In a longer one, it would start over at every loop.

function markChanges(column: Uint32Array, marks: Uint32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) if (column[i] !== column[i - 1]) marks[i] = 1;
}

function accumulate(counts: Uint32Array, from: number, to: number): void {
  for (let i = from, total = counts[from - 1]; i < to; i++) counts[i] = total += counts[i];
}

function countDigits({ column, least, shift }: Digits, counts: Uint32Array, from: number, to: number): void {
  const mask = counts.length - 1;
  for (let i = from; i < to; i++) counts[((column[i] - least) >>> shift) & mask]++;
}

function countsToStarts(counts: Uint32Array): void {
  for (let digit = 0, start = 0; digit < counts.length; digit++) {
    const count = counts[digit];
    counts[digit] = start;
    start += count;
  }
}

function placeByDigit(digits: Digits, starts: Uint32Array, places: Uint32Array, from: number, to: number): void {
  const { column, least, shift } = digits;
  const mask = starts.length - 1;
  for (let i = from; i < to; i++) places[i] = starts[((column[i] - least) >>> shift) & mask]++;
}

function move(source: Uint32Array, places: Uint32Array, target: Uint32Array, from: number, to: number): void {
  for (let i = from; i < to; i++) target[places[i]] = source[i];
}
