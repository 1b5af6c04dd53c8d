import { allocateColumns, type Columns } from './rows.js';

/** Past this, the counters of a pass fall out of the processor's cache. */
const MAX_DIGIT_BITS = 20;

/** A stable radix sort. It returns the same rows if they are in order, and never changes them. */
export function sortByColumn(rows: Columns, index: number): Columns {
  const column = rows[index];
  let least = column[0];
  let greatest = least;
  let inOrder = true;
  for (let i = 1; i < column.length; i++) {
    const id = column[i];
    if (id < greatest) inOrder = false;
    else greatest = id;
    if (id < least) least = id;
  }
  if (inOrder) return rows;

  const bits = 32 - Math.clz32(greatest - least);
  const passes = Math.ceil(bits / Math.min(MAX_DIGIT_BITS, Math.max(6, 33 - Math.clz32(column.length))));
  const digitBits = Math.ceil(bits / passes);
  for (let shift = 0; shift < bits; shift += digitBits) {
    rows = scatter(rows, placesByDigit(rows[index], least, shift, digitBits));
  }
  return rows;
}

/** Sorts by the first `width` columns, and drops the rows that repeat in them. */
export function sortDistinct(rows: Columns, width: number = rows.length): Columns {
  for (let index = width - 1; index >= 0; index--) rows = sortByColumn(rows, index);
  const length = rows[0].length;
  const places = new Uint32Array(length);
  for (let index = 0; index < width; index++) {
    const column = rows[index];
    for (let i = 1; i < length; i++) if (column[i] !== column[i - 1]) places[i] = 1;
  }
  for (let i = 1; i < length; i++) places[i] += places[i - 1];
  return length === 0 || places[length - 1] === length - 1 ? rows : scatter(rows, places, places[length - 1] + 1);
}

function placesByDigit(column: Uint32Array, least: number, shift: number, bits: number): Uint32Array {
  const mask = (1 << bits) - 1;
  const starts = new Uint32Array(mask + 2);
  for (let i = 0; i < column.length; i++) starts[(((column[i] - least) >>> shift) & mask) + 1]++;
  for (let digit = 1; digit <= mask; digit++) starts[digit] += starts[digit - 1];
  const places = new Uint32Array(column.length);
  for (let i = 0; i < column.length; i++) places[i] = starts[((column[i] - least) >>> shift) & mask]++;
  return places;
}

function scatter(rows: Columns, places: Uint32Array, length: number = places.length): Columns {
  const moved = allocateColumns(rows.length, length);
  for (let index = 0; index < rows.length; index++) {
    const from = rows[index];
    const to = moved[index];
    for (let i = 0; i < places.length; i++) to[places[i]] = from[i];
  }
  return moved;
}
