import type { Slot, SortKey } from '../../plan/slot-expression.js';
import { UNBOUND } from '../../terms/ids.js';
import { BATCH_SIZE, gather, gatherColumns, inStrides, type Batch, type Batches, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { compileEvaluator } from '../expressions/evaluator.js';
import { Pace } from '../expressions/pace.js';
import { forEachSelection, sequence, type Selection } from '../expressions/selection.js';
import { BYTES_PER_CELL, Vector, type Evaluator } from '../expressions/vector.js';
import { HeldMemory } from '../held-memory.js';
import { compareCells } from './compare-cells.js';
import { sortByKeys } from './radix-sort.js';
import { ranksOf } from './ranks.js';

export interface Sorter {
  add(batch: Batch): Task<void>;
  /** The rows in order, with those that tie as they came. */
  finish(): Batches;
}

/** With a limit, only that many of the first rows are kept. */
export function createSorter(
  keys: readonly SortKey[],
  slots: readonly Slot[],
  limit: number | undefined,
  execution: Execution,
): Sorter {
  return new RowBuffer(keys, slots, limit ?? Infinity, execution);
}

/** Up to this many rows, comparing them costs less than setting up a radix sort. */
const FEW_ROWS = 64;

/** What ranking a key needs for a while, for each row. */
const SCRATCH_BYTES = 48;

const NO_IDS: Uint32Array = new Uint32Array(0);

/**
 * Gathers rows with their keys. Under a limit it sorts and cuts them whenever it has twice too many, and from then on
 * takes only rows that come before the last one that it kept.
 */
class RowBuffer implements Sorter {
  readonly #evaluators: readonly Evaluator[];
  readonly #pace: Pace;
  readonly #descending: readonly boolean[];
  readonly #slots: readonly Slot[];
  readonly #limit: number;
  readonly #execution: Execution;
  readonly #memory: HeldMemory;
  readonly #keys: Vector[];
  readonly #columns: Uint32Array[] = [];
  #capacity = 0;
  #length = 0;
  #wasCut = false;

  constructor(keys: readonly SortKey[], slots: readonly Slot[], limit: number, execution: Execution) {
    this.#evaluators = keys.map(({ expression }) => compileEvaluator(expression, execution));
    this.#pace = new Pace(
      keys.map(({ expression }) => expression),
      execution,
    );
    this.#descending = keys.map(({ descending }) => descending);
    this.#slots = slots;
    this.#limit = limit;
    this.#execution = execution;
    this.#memory = new HeldMemory(execution);
    this.#keys = keys.map(() => new Vector(execution.terms));
    for (const slot of slots) this.#columns[slot] = NO_IDS;
  }

  *add(batch: Batch): Task<void> {
    if (this.#limit === 0) return;
    const add = (part: Batch): void => forEachSelection(part, this.#execution, (selection) => this.#addRows(selection));
    if (this.#pace.allows(batch)) add(batch);
    else yield* this.#pace.inParts(batch, add);
    if (this.#length >= 2 * this.#limit && this.#limit > BATCH_SIZE) yield* this.#cut();
  }

  #addRows(selection: Selection): void {
    const { columns, rows, count } = selection;
    const keys = this.#evaluators.map((evaluate) => evaluate(selection));
    // A short cut pays at once, and needs no pause. A long one waits for the end of the batch.
    const full = this.#limit > BATCH_SIZE ? Infinity : this.#limit + Math.max(this.#limit, FEW_ROWS / 2);
    this.#grow(Math.min(this.#length + count, full));
    let heldBytes = 0;
    for (let i = 0; i < count; i++) {
      if (this.#wasCut && this.#compare(keys, i, this.#limit - 1) >= 0) continue;
      const at = this.#length++;
      for (let key = 0; key < keys.length; key++) {
        this.#keys[key].copy(at, keys[key], i);
        // After a cut, new rows take the place of others.
        if (!this.#wasCut) heldBytes += keys[key].heldBytes(i);
      }
      for (const slot of this.#slots) this.#columns[slot][at] = columns[slot]?.[rows[i]] ?? UNBOUND;
      if (this.#length === full) Array.from(this.#cut());
    }
    this.#memory.add(heldBytes);
  }

  #grow(length: number): void {
    if (length <= this.#capacity) return;
    const capacity = Math.max(length, this.#capacity * 2);
    this.#memory.add((capacity - this.#capacity) * this.#keys.length * BYTES_PER_CELL);
    this.#capacity = capacity;
    for (const key of this.#keys) key.grow(capacity);
    for (const slot of this.#slots) this.#columns[slot] = this.#memory.grow(this.#columns[slot], capacity);
  }

  /** Compares the row at `i` of some keys with a row of the buffer. */
  #compare(keys: readonly Vector[], i: number, row: number): number {
    for (let key = 0; key < keys.length; key++) {
      const order = compareCells(keys[key], i, this.#keys[key], row);
      if (order !== 0) return this.#descending[key] ? -order : order;
    }
    return 0;
  }

  *#order(): Task<Uint32Array> {
    const length = this.#length;
    let order = sequence(length);
    if (length <= FEW_ROWS) return order.sort((a, b) => this.#compare(this.#keys, a, b) || a - b);
    this.#memory.add(length * SCRATCH_BYTES);
    for (let key = this.#keys.length - 1; key >= 0; key--) {
      const ranks = yield* ranksOf(this.#keys[key], length, this.#execution);
      if (this.#descending[key]) for (let i = 0; i < length; i++) ranks[i] = ~ranks[i];
      order = yield* sortByKeys(order, ranks);
    }
    this.#memory.add(-length * SCRATCH_BYTES);
    return order;
  }

  *#cut(): Task<void> {
    const order = yield* this.#order();
    const length = (this.#length = this.#limit);
    for (const slot of this.#slots) this.#columns[slot].set(gather(this.#columns[slot], order, length));
    for (const [index, key] of this.#keys.entries()) {
      const kept = (this.#keys[index] = new Vector(this.#execution.terms));
      kept.grow(this.#capacity);
      yield* inStrides(length, (start, end) => {
        for (let i = start; i < end; i++) kept.copy(i, key, order[i]);
      });
    }
    this.#wasCut = true;
  }

  *finish(): Batches {
    try {
      const order = (yield* this.#order()).subarray(0, Math.min(this.#length, this.#limit));
      const all = { length: this.#length, columns: this.#columns };
      for (let start = 0; start < order.length; start += BATCH_SIZE) {
        const rows = order.subarray(start, start + BATCH_SIZE);
        yield { length: rows.length, columns: gatherColumns(all, this.#slots, rows, rows.length) };
      }
    } finally {
      this.#memory.release();
    }
  }
}
