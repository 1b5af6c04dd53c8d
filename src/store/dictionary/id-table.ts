import { atOnce } from '../../common/steps.js';
import type { Id } from '../../terms/ids.js';
import { allocateColumns, rowRange, type Columns } from '../tree/rows.js';
import { sortDistinct } from '../tree/sort.js';
import { HASH_BITS } from './hash.js';

const SLOTS_PER_PART = 1 << 17;

/**
 * Hashes and ids in one typed array, by linear probing. A hash's high bits pick its slot, so the table is nearly sorted:
 * it grows by a sequential pass, and can be sorted a part at a time.
 */
export class IdTable {
  size = 0;
  /** A hash and an id for each slot. An empty slot has id 0. */
  private cells = new Int32Array(2 * 8);
  private shift = HASH_BITS - 3;

  /** The id with this hash that `matches` accepts, or 0. */
  find(hash: number, key: string, keys: { matches(id: Id, key: string): boolean }): Id {
    const { cells } = this;
    for (let at = 2 * (hash >>> this.shift); cells[at + 1] !== 0; at = (at + 2) & (cells.length - 1)) {
      if (cells[at] === hash && keys.matches(cells[at + 1], key)) return cells[at + 1];
    }
    return 0;
  }

  /** Reads the slots in a loop whose cache misses overlap, as those of `find` can't. The result only keeps it from being dropped. */
  prefetch(hashes: readonly number[]): number {
    const { cells, shift } = this;
    let sum = 0;
    for (let i = 0; i < hashes.length; i++) sum |= cells[2 * (hashes[i] >>> shift)];
    return sum;
  }

  add(hash: number, id: Id): void {
    if (++this.size > this.cells.length * 0.35) {
      const old = this.cells;
      this.cells = new Int32Array(2 * old.length);
      this.shift--;
      for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.place(old[at], old[at + 1]);
    }
    this.place(hash, id);
  }

  /** Rows of a hash and an id, in sorted parts that hardly overlap. */
  *sortedParts(): Generator<Columns> {
    for (let from = 0; from < this.cells.length; from += 2 * SLOTS_PER_PART) {
      yield atOnce(sortDistinct(rowsIn(this.cells.subarray(from, from + 2 * SLOTS_PER_PART))));
    }
  }

  private place(hash: number, id: Id): void {
    const { cells } = this;
    let at = 2 * (hash >>> this.shift);
    while (cells[at + 1] !== 0) at = (at + 2) & (cells.length - 1);
    cells[at] = hash;
    cells[at + 1] = id;
  }
}

function rowsIn(cells: Int32Array): Columns {
  const [hashes, ids] = allocateColumns(2, cells.length / 2);
  let count = 0;
  for (let at = 0; at < cells.length; at += 2) {
    if (cells[at + 1] === 0) continue;
    hashes[count] = cells[at];
    ids[count++] = cells[at + 1];
  }
  return rowRange([hashes, ids], 0, count);
}
