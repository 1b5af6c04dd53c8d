import type { Slot } from '../../plan/slot-expression.js';
import { PAUSE, type Batch, type Batches, type Task } from '../batch.js';
import type { HeldMemory } from '../held-memory.js';

/** Collects some columns of many batches into one long batch. */
export class RowBuffer implements Batch {
  length = 0;
  readonly columns: (Uint32Array | undefined)[] = [];
  readonly #slots: readonly Slot[];
  readonly #memory: HeldMemory;
  #capacity = 0;

  constructor(slots: readonly Slot[], memory: HeldMemory) {
    this.#slots = slots;
    this.#memory = memory;
  }

  append(batch: Batch): void {
    const length = this.length + batch.length;
    if (length > this.#capacity) this.#capacity = Math.max(length, this.#capacity * 2);
    for (const slot of this.#slots) {
      let column = this.columns[slot];
      if (column === undefined) column = this.#memory.column(this.#capacity);
      else if (column.length < length) column = this.#memory.grow(column, this.#capacity);
      this.columns[slot] = column;
      const added = batch.columns[slot];
      if (added !== undefined)
        column.set(added.length === batch.length ? added : added.subarray(0, batch.length), this.length);
    }
    this.length = length;
  }

  *appendAll(batches: Batches): Task<this> {
    for (const batch of batches) {
      if (batch.length > 0) this.append(batch);
      yield PAUSE;
    }
    return this;
  }
}
