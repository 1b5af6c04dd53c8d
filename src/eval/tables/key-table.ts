import type { Id } from '../../terms/ids.js';
import { BATCH_SIZE, newColumn } from '../batch.js';
import type { HeldMemory } from '../held-memory.js';
import { GrowingColumns } from './growing-columns.js';

/** The number of a key that is not in the table. */
export const NOT_FOUND = 0x7fffffff;

/** A larger table would take too long to move at once, so each key that is added moves a part, in this many words. */
const MOST_WORDS_AT_ONCE = 1 << 20;
const WORDS_PER_KEY = 128;

const NO_CELLS = new Uint32Array(0);
const hashes = new Int32Array(BATCH_SIZE);

/** One to one on 31 bits, so two single ids with the same hash are the same id. */
function mix(value: number): number {
  return Math.imul(value, 0x1e3779b1) & 0x7fffffff;
}

/** Numbers tuples of ids from 0, in the order first seen. Joins, grouping and DISTINCT all rest on it. */
export class KeyTable {
  size = 0;
  /** A column for each part of the key, indexed by number. */
  readonly keys: readonly Uint32Array[];
  readonly #keyColumns: GrowingColumns;
  readonly #memory: HeldMemory;
  /** Open addressing, about half full at most. A cell is a hash and then a number plus one, or two zeros. */
  #cells: Uint32Array = NO_CELLS;
  #shift = 0;
  #growth: Growth | undefined;

  constructor(width: number, memory: HeldMemory) {
    this.#memory = memory;
    this.#keyColumns = new GrowingColumns(width, memory);
    this.keys = this.#keyColumns.columns;
  }

  /** The number of each row's key, for at most a batch of rows. New keys get the next numbers. */
  add(columns: readonly Uint32Array[], length: number): Uint32Array {
    this.#makeRoom(length);
    if (columns.length === 1) return this.#addIds(columns[0], length);
    hashRows(columns, length);
    const numbers = newColumn(length);
    const { keys } = this;
    const cells = this.#cells;
    for (let row = 0; row < length; row++) {
      const cell = this.#cellOf(hashes[row], columns, row);
      if (cells[cell + 1] === 0) {
        for (let part = 0; part < keys.length; part++) keys[part][this.size] = columns[part][row];
        cells[cell] = hashes[row];
        cells[cell + 1] = ++this.size;
      }
      numbers[row] = cells[cell + 1] - 1;
    }
    return numbers;
  }

  /** `add` for single ids, the commonest key. Sorted rows and joins repeat an id, and a run of one is looked up once. */
  #addIds(ids: Uint32Array, length: number): Uint32Array {
    const numbers = newColumn(length);
    const [keys] = this.keys;
    const cells = this.#cells;
    const mask = cells.length - 1;
    const shift = this.#shift;
    for (let row = 0, number = 0; row < length; row++) {
      const id = ids[row];
      if (row === 0 || id !== ids[row - 1]) {
        const hash = mix(id);
        let cell = (hash >>> shift) << 1;
        while (cells[cell + 1] !== 0 && cells[cell] !== hash) cell = (cell + 2) & mask;
        if (cells[cell + 1] === 0) {
          keys[this.size] = id;
          cells[cell] = hash;
          cells[cell + 1] = ++this.size;
        }
        number = cells[cell + 1] - 1;
      }
      numbers[row] = number;
    }
    return numbers;
  }

  /** Adds the rows' keys, lists the rows that brought a new one, and tells how many those are. */
  addListingNew(columns: readonly Uint32Array[], length: number, rows: Uint32Array): number {
    const before = this.size;
    return rowsWithNewNumbers(this.add(columns, length), before, rows);
  }

  /** `add` for one key of a table whose keys are single ids. */
  addId(id: Id): number {
    this.#makeRoom(1);
    const hash = mix(id);
    const cell = this.#cellOf(hash, this.keys, 0);
    const cells = this.#cells;
    if (cells[cell + 1] === 0) {
      this.keys[0][this.size] = id;
      cells[cell] = hash;
      cells[cell + 1] = ++this.size;
    }
    return cells[cell + 1] - 1;
  }

  /** `add` for the first row alone, which spares making a column. */
  addFirst(columns: readonly Uint32Array[]): number {
    this.#makeRoom(1);
    hashRows(columns, 1);
    const cell = this.#cellOf(hashes[0], columns, 0);
    const cells = this.#cells;
    if (cells[cell + 1] === 0) {
      for (let part = 0; part < columns.length; part++) this.keys[part][this.size] = columns[part][0];
      cells[cell] = hashes[0];
      cells[cell + 1] = ++this.size;
    }
    return cells[cell + 1] - 1;
  }

  /** The number of each row's key, or `NOT_FOUND`. */
  find(columns: readonly Uint32Array[], length: number): Uint32Array {
    this.#makeRoom(0);
    hashRows(columns, length);
    const numbers = newColumn(length);
    const cells = this.#cells;
    for (let row = 0; row < length; row++) {
      numbers[row] = (cells[this.#cellOf(hashes[row], columns, row) + 1] - 1) & NOT_FOUND;
    }
    return numbers;
  }

  /** Gives back all but the `keys`. Nothing may be added or looked up afterwards. */
  forgetNumbers(): void {
    for (const cells of [this.#cells, this.#growth?.cells ?? NO_CELLS]) this.#memory.drop(cells);
    this.#cells = NO_CELLS;
    this.#growth = undefined;
  }

  /** The cell that holds a row's key, or the empty one where it belongs. */
  #cellOf(hash: number, columns: readonly Uint32Array[], row: number): number {
    const cells = this.#cells;
    const mask = cells.length - 1;
    for (let cell = (hash >>> this.#shift) << 1; ; cell = (cell + 2) & mask) {
      const entry = cells[cell + 1];
      if (entry === 0) return cell;
      if (cells[cell] === hash && (columns.length === 1 || this.#holds(entry - 1, columns, row))) return cell;
    }
  }

  #holds(number: number, columns: readonly Uint32Array[], row: number): boolean {
    const { keys } = this;
    for (let part = 0; part < keys.length; part++) if (keys[part][number] !== columns[part][row]) return false;
    return true;
  }

  #makeRoom(extra: number): void {
    this.#keyColumns.makeRoom(this.size, extra);
    if (this.#growth === undefined && (this.size + extra) * 4 < this.#cells.length) return;
    const old = this.#cells;
    const growth = (this.#growth ??= this.#startGrowth(this.size + extra));
    const end = old.length <= MOST_WORDS_AT_ONCE ? old.length : Math.min(growth.at + extra * WORDS_PER_KEY, old.length);
    moveCells(old, end, growth);
    if (end < old.length) return;
    this.#placeLatecomers(growth);
    this.#memory.drop(old);
    this.#cells = growth.cells;
    this.#shift = growth.shift;
    this.#growth = undefined;
  }

  #startGrowth(size: number): Growth {
    const { length } = this.#cells;
    // Small tables grow fourfold, since moving their entries costs more than the room does.
    const bits = Math.max(33 - Math.clz32(size), 3) + (length > 0 && length < 1 << 18 ? 1 : 0);
    return { cells: this.#memory.column(2 << bits), shift: 31 - bits, size: this.size, at: 0 };
  }

  #placeLatecomers(growth: Growth): void {
    for (let first = growth.size; first < this.size; first += BATCH_SIZE) {
      const count = Math.min(BATCH_SIZE, this.size - first);
      const columns = this.keys.map((column) => column.subarray(first));
      hashRows(columns, count);
      for (let row = 0; row < count; row++) place(hashes[row], first + row + 1, growth);
    }
  }
}

/** A table's next cells, while they are being filled from those that are still in use. */
interface Growth {
  readonly cells: Uint32Array;
  readonly shift: number;
  /** How many keys there were at the start. Later ones are placed at the end. */
  readonly size: number;
  /** How far the old cells have been read. */
  at: number;
}

function moveCells(old: Uint32Array, end: number, growth: Growth): void {
  for (let from = growth.at; from < end; from += 2) {
    if (old[from + 1] !== 0 && old[from + 1] <= growth.size) place(old[from], old[from + 1], growth);
  }
  growth.at = end;
}

function place(hash: number, entry: number, { cells, shift }: Growth): void {
  let cell = (hash >>> shift) << 1;
  while (cells[cell + 1] !== 0) cell = (cell + 2) & (cells.length - 1);
  cells[cell] = hash;
  cells[cell + 1] = entry;
}

/** Lists the first row of each number from `next` up, given that they first appear in that order. */
export function rowsWithNewNumbers(numbers: Uint32Array, next: number, rows: Uint32Array): number {
  let count = 0;
  for (let row = 0; row < numbers.length; row++) if (numbers[row] === next + count) rows[count++] = row;
  return count;
}

function hashRows(columns: readonly Uint32Array[], length: number): void {
  if (columns.length === 0) {
    hashes.fill(0, 0, length);
    return;
  }
  const [first] = columns;
  for (let row = 0; row < length; row++) hashes[row] = mix(first[row]);
  for (let part = 1; part < columns.length; part++) {
    const column = columns[part];
    for (let row = 0; row < length; row++) hashes[row] = mix((hashes[row] ^ (hashes[row] >>> 15)) + column[row]);
  }
}
