/** Rows as columns of one length. */
export type Columns = readonly Uint32Array[];

/** A row's key: four numbers, with zeros past the tree's width. */
export type Key = number[];

/** The four key columns of some sorted rows, as fields, which the searches read faster than an array. */
export interface KeyColumns {
  readonly length: number;
  readonly c0: Uint32Array;
  readonly c1: Uint32Array;
  readonly c2: Uint32Array;
  readonly c3: Uint32Array;
}

/** Zeroed columns in one buffer, since a buffer costs far more to make than a view. */
export function allocateColumns(count: number, length: number): Uint32Array[] {
  const columns: Uint32Array[] = [];
  // V8 keeps arrays of up to 64 bytes on its heap, with no buffer at all.
  const buffer = length > 16 ? new ArrayBuffer(count * length * 4) : undefined;
  for (let i = 0; i < count; i++) {
    columns.push(buffer ? new Uint32Array(buffer, i * length * 4, length) : new Uint32Array(length));
  }
  return columns;
}

export function concatenateRows(
  parts: readonly Columns[],
  allocate: typeof allocateColumns = allocateColumns,
): Uint32Array[] {
  const length = parts.reduce((sum, part) => sum + part[0].length, 0);
  const columns = allocate(parts[0].length, length);
  let at = 0;
  for (const part of parts) {
    for (let i = 0; i < columns.length; i++) columns[i].set(part[i], at);
    at += part[0].length;
  }
  return columns;
}

/** A view of some of the rows. */
export function rowRange(rows: Columns, from: number, to: number): Uint32Array[] {
  return rows.map((column) => column.subarray(from, to));
}

export function keyAt(rows: KeyColumns, row: number): Key {
  return [rows.c0[row], rows.c1[row], rows.c2[row], rows.c3[row]];
}

/** How many numbers two keys share at their start. */
export function sharedLength(a: Key, b: Key): number {
  let length = 0;
  while (length < 4 && a[length] === b[length]) length++;
  return length;
}

export function compareKeys(a: Key, b: Key): number {
  return a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3];
}

export function isBefore(rows: KeyColumns, row: number, key: Key): boolean {
  let id = rows.c0[row];
  if (id !== key[0]) return id < key[0];
  id = rows.c1[row];
  if (id !== key[1]) return id < key[1];
  id = rows.c2[row];
  if (id !== key[2]) return id < key[2];
  return rows.c3[row] < key[3];
}

export function isAt(rows: KeyColumns, row: number, key: Key): boolean {
  return rows.c0[row] === key[0] && rows.c1[row] === key[1] && rows.c2[row] === key[2] && rows.c3[row] === key[3];
}

/** The first row from `from` that is not before the key, or `to`. */
export function bisect(rows: KeyColumns, from: number, to: number, key: Key): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (isBefore(rows, middle, key)) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** As `bisect` to the last row, in time that follows the distance gone. */
export function gallop(rows: KeyColumns, from: number, key: Key): number {
  let probe = from;
  for (let step = 1; probe < rows.length && isBefore(rows, probe, key); step *= 2) {
    from = probe + 1;
    probe += step;
  }
  return bisect(rows, from, probe < rows.length ? probe : rows.length, key);
}

/**
 * The first row of a sorted column that holds `id` or more. The first row must hold less, and the last must not.
 * Ids in a block are spread about evenly, so a guess from the two ends saves most of a binary search's cache misses.
 */
export function interpolate(column: Uint32Array, id: number, first: number, last: number): number {
  let low = 0;
  let high = column.length - 1;
  const guess = (((id - first) / (last - first)) * high) | 0;
  if (column[guess] < id) {
    low = guess;
    for (let step = 2; low + step < high; step *= 4) {
      if (column[low + step] >= id) high = low + step;
      else low += step;
    }
  } else {
    high = guess;
    for (let step = 2; high - step > low; step *= 4) {
      if (column[high - step] < id) low = high - step;
      else high -= step;
    }
  }
  return endOfRun(column, low, high, id - 1);
}

/** The first row after `low` that holds more than `id`, or `high`. */
export function endOfRun(column: Uint32Array, low: number, high: number, id: number): number {
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (column[middle] <= id) low = middle;
    else high = middle;
  }
  return high;
}
