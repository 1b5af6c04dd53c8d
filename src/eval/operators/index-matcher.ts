import type * as P from '../../plan/plan.js';
import type { Scan } from '../../plan/relation.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { SUBJECT, type Position, type QuadCursor } from '../../store/quad-source.js';
import { MAX_BLOCK_ROWS } from '../../store/tree/nodes.js';
import { BATCH_SIZE, newColumn, PAUSE, type Batch } from '../batch.js';
import { pickColumns, scratchRows } from '../rows.js';
import type { Demand } from './operator.js';
import { constantPositions, firstSize, nextSize } from './scan.js';

/** Below this many rows, a second cursor costs more than merging saves. */
const FEWEST_ROWS_TO_MERGE = 32;

/** Look-ups that stay within this many blocks soon find them all in the cache. */
const FEW_BLOCKS = 64;

/** How many matches are counted between two pauses. */
const COUNT_STRIDE = 1 << 24;

/** The matches' values, by position, until a batch is cut from them. */
const found = [0, 1, 2, 3].map(() => new Uint32Array(BATCH_SIZE));

/** Finds a scan's matches in the store's index, for batches whose rows all bind the slots `keys`. */
export class IndexMatcher {
  readonly #scan: Scan;
  readonly #keyPositions: Position[] = [];
  readonly #outputPositions: Position[] = [];
  readonly #carried: Slot[] = [];
  readonly #countsOnly: boolean;
  readonly #wantsOneEach: boolean;
  readonly #pattern: number[];
  readonly #cursor: QuadCursor;
  /** Runs once through all the scan's matches in the order of the key, beside rows that are in that order too. */
  #mergeCursor: QuadCursor | undefined;

  #batch: Batch = PAUSE;
  #keys: Uint32Array[] = [];
  #row = 0;
  /** The next of the current row's matches in the run of `#cursor`, or -1 before they are sought. */
  #at = -1;
  /** Likewise in the run of `#mergeCursor`, or -1 for a batch that is not merged. */
  #mergeAt = -1;
  #count = 0;
  #capacity: number;

  constructor({ input, scan, matches, first, startsSmall }: P.ScanJoin, keys: readonly Slot[], demand: Demand) {
    this.#scan = scan;
    this.#capacity = firstSize(startsSmall);
    this.#pattern = scan.ids.slice();
    const constants = constantPositions(scan);
    let bound = constants;
    for (const slot of keys) {
      const position = scan.slots.indexOf(slot) as Position;
      this.#keyPositions.push(position);
      bound |= 1 << position;
    }
    for (const slot of slotsOf(demand.slots & (input.possible | scan.possible))) {
      const position = scan.slots.indexOf(slot);
      if (position < 0 || keys.includes(slot)) this.#carried.push(slot);
      else this.#outputPositions.push(position as Position);
    }
    this.#countsOnly = demand.rows === 'count';
    this.#wantsOneEach = demand.rows === 'distinct' && this.#outputPositions.length === 0;
    // Otherwise a subject's other properties are in the block that this one is read from, and few rows read few blocks.
    const staysInMatches = matches <= MAX_BLOCK_ROWS * Math.max(input.rows, FEW_BLOCKS);
    this.#cursor = scan.source.cursor(bound, first, staysInMatches ? constants : 0);
  }

  /** Whether each row of this batch takes a search of its own. */
  get looksUp(): boolean {
    return this.#mergeAt < 0 && this.#keys.length > 0 && !this.done;
  }

  get done(): boolean {
    return this.#row === this.#batch.length;
  }

  start(batch: Batch): void {
    const { slots, source, ids } = this.#scan;
    this.#batch = batch;
    this.#keys = this.#keyPositions.map((position) => batch.columns[slots[position]] as Uint32Array);
    this.#row = 0;
    this.#at = this.#mergeAt = -1;
    if (this.#keys.length !== 1 || batch.length < FEWEST_ROWS_TO_MERGE || !ascends(this.#keys[0], batch.length)) return;

    const [position] = this.#keyPositions;
    const constants = constantPositions(this.#scan);
    if (source.order(constants, position)[0] !== position) return;
    const cursor = (this.#mergeCursor ??= source.cursor(constants, position));
    if (cursor.seek(ids)) this.#mergeAt = cursor.start;
    else this.#row = batch.length;
  }

  next(): Batch {
    const capacity = this.#countsOnly ? COUNT_STRIDE : this.#capacity;
    this.#capacity = nextSize(this.#capacity);
    this.#count = 0;
    while (!this.done && this.#count < capacity) {
      if (this.#mergeAt >= 0 && this.#at < 0) this.#merge(this.#mergeCursor as QuadCursor, capacity);
      if (!this.done && this.#count < capacity) this.#lookUp(capacity);
    }

    const length = this.#count;
    if (length === 0) return PAUSE;
    if (this.#countsOnly) return { length, columns: [] };
    const columns = pickColumns(this.#batch, this.#carried, scratchRows, length);
    for (const position of this.#outputPositions) columns[this.#scan.slots[position]] = copyOf(found[position], length);
    return { length, columns };
  }

  /** Takes the current row's matches, or as many as fit. */
  #lookUp(capacity: number): void {
    const cursor = this.#cursor;
    const row = this.#row;
    let at = this.#at;
    if (at < 0) {
      const keys = this.#keys;
      for (let i = 0; i < keys.length; i++) this.#pattern[this.#keyPositions[i]] = keys[i][row];
      if (cursor.seek(this.#pattern)) at = cursor.start;
      // Matches that may go on in other blocks are counted from the directories.
      if (at >= 0 && this.#countsOnly && this.#scan.source.exact && cursor.end === cursor.columns[SUBJECT].length) {
        this.#count += this.#scan.source.count(this.#pattern);
        at = -1;
      }
    }
    while (at >= 0 && this.#count < capacity) {
      const end = this.#wantsOneEach ? at + 1 : Math.min(cursor.end, at + capacity - this.#count);
      this.#emit(row, cursor.columns, at, end);
      if (this.#wantsOneEach) at = -1;
      else if (end < cursor.end) at = end;
      else at = cursor.next() ? cursor.start : -1;
    }
    this.#at = at;
    if (at < 0) this.#row++;
  }

  /** Merges up to a row whose matches may go on in the next block or don't fit, which is left to `#lookUp`. */
  #merge(cursor: QuadCursor, capacity: number): void {
    const keys = this.#keys[0];
    const position = this.#keyPositions[0];
    const { length } = this.#batch;
    let { columns, end } = cursor;
    let sorted = columns[position];
    let at = this.#mergeAt;
    let row = this.#row;
    for (; row < length; row++) {
      const key = keys[row];
      if (key > sorted[end - 1]) {
        if (!cursor.skipTo(key)) {
          row = length;
          break;
        }
        ({ columns, end, start: at } = cursor);
        sorted = columns[position];
      }
      if (sorted[at] < key) at = gallop(sorted, at, end, key);
      if (sorted[at] !== key) continue;
      let to = at + 1;
      if (!this.#wantsOneEach) {
        while (to < end && sorted[to] === key) to++;
        if (to === end) break;
      }
      if (this.#count + to - at > capacity) break;
      this.#emit(row, columns, at, to);
    }
    this.#row = row;
    this.#mergeAt = at;
  }

  #emit(row: number, columns: readonly Uint32Array[], from: number, to: number): void {
    const offset = this.#count - from;
    this.#count += to - from;
    if (this.#countsOnly) return;
    for (let at = from; at < to; at++) scratchRows[offset + at] = row;
    const positions = this.#outputPositions;
    for (let i = 0; i < positions.length; i++) {
      const source = columns[positions[i]];
      const target = found[positions[i]];
      for (let at = from; at < to; at++) target[offset + at] = source[at];
    }
  }
}

function ascends(column: Uint32Array, length: number): boolean {
  for (let row = 1; row < length; row++) if (column[row] < column[row - 1]) return false;
  return true;
}

/** The first place after `from` that holds `key` or more. `sorted[from]` is less, and `sorted[end - 1]` is not. */
function gallop(sorted: Uint32Array, from: number, end: number, key: number): number {
  let low = from;
  let high = from + 1;
  for (let stride = 2; sorted[high] < key; stride *= 2) {
    low = high;
    high = Math.min(high + stride, end - 1);
  }
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < key) low = middle;
    else high = middle;
  }
  return high;
}

function copyOf(source: Uint32Array, length: number): Uint32Array {
  const column = newColumn(length);
  if (length > 64) column.set(source.subarray(0, length));
  else for (let row = 0; row < length; row++) column[row] = source[row];
  return column;
}
