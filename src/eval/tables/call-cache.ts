import type { Slot } from '../../plan/slot-expression.js';
import { BATCH_SIZE, gatherColumns, newColumn, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { columnOf } from '../rows.js';
import { KeyTable } from './key-table.js';
import { HeldMemory } from '../held-memory.js';
import { RowBuffer } from './row-buffer.js';

/** Past this many rows a cache is given up, so that a routine can stream any number in bounded memory. */
const MOST_ROWS = 8_000_000;

/** The sets of inputs that a routine has run on, numbered, and the rows that each gave. */
export class CallCache {
  readonly #keys: readonly Slot[];
  readonly #slots: readonly Slot[];
  readonly #numberSlot: Slot;
  readonly #memory: HeldMemory;
  readonly #inputs: KeyTable;
  readonly #results: RowBuffer;
  /** Each set's rows form a list. Both hold a row plus one, and 0 ends the list. */
  #lastRow: Uint32Array = newColumn(0);
  #previousRow: Uint32Array = newColumn(0);

  constructor(keys: readonly Slot[], results: readonly Slot[], numberSlot: Slot, execution: Execution) {
    this.#keys = keys;
    this.#slots = [...results, numberSlot];
    this.#numberSlot = numberSlot;
    this.#memory = new HeldMemory(execution);
    this.#inputs = new KeyTable(keys.length, this.#memory);
    this.#results = new RowBuffer(this.#slots, this.#memory);
  }

  get size(): number {
    return this.#inputs.size;
  }

  get isFull(): boolean {
    return this.#results.length >= MOST_ROWS;
  }

  /** The number of each row's set of inputs. New sets get the next numbers. */
  number(batch: Batch): Uint32Array {
    const numbers = this.#inputs.add(
      this.#keys.map((slot) => columnOf(batch, slot)),
      batch.length,
    );
    this.#lastRow = this.#memory.grow(this.#lastRow, this.size);
    return numbers;
  }

  /** One input of the sets from number `first` on. */
  keysOf(slot: Slot, first: number): Uint32Array {
    return this.#inputs.keys[this.#keys.indexOf(slot)].subarray(first, this.size);
  }

  add(results: Batch): void {
    if (this.isFull) return;
    const first = this.#results.length;
    this.#results.append(results);
    const { length } = this.#results;
    this.#previousRow = this.#memory.grow(this.#previousRow, length);
    const numbers = columnOf(results, this.#numberSlot);
    for (let row = first; row < length; row++) {
      this.#previousRow[row] = this.#lastRow[numbers[row - first]];
      this.#lastRow[numbers[row - first]] = row + 1;
    }
  }

  /** The rows of those of the sets that are numbered below `known`, each set's once. */
  *resultsOf(numbers: Uint32Array, known: number): Batches {
    const rows: number[] = [];
    for (const number of new Set(numbers)) {
      for (let row = number < known ? this.#lastRow[number] : 0; row !== 0; row = this.#previousRow[row - 1])
        rows.push(row - 1);
    }
    const inOrder = Uint32Array.from(rows).reverse();
    for (let start = 0; start < inOrder.length; start += BATCH_SIZE) {
      const part = inOrder.subarray(start, start + BATCH_SIZE);
      yield { length: part.length, columns: gatherColumns(this.#results, this.#slots, part, part.length) };
    }
  }

  release(): void {
    this.#memory.release();
  }
}
