import type { Slot } from '../../plan/slot-expression.js';
import { PAUSE, type Batch, type Batches, type Task } from '../batch.js';
import type { HeldMemory } from '../held-memory.js';
import { GrowingColumns } from './growing-columns.js';

/** Collects some columns of many batches into one long batch. */
export class RowBuffer implements Batch {
  length = 0;
  readonly columns: (Uint32Array | undefined)[] = [];
  readonly #slots: readonly Slot[];
  readonly #stored: GrowingColumns;

  constructor(slots: readonly Slot[], memory: HeldMemory) {
    this.#slots = slots;
    this.#stored = new GrowingColumns(slots.length, memory);
  }

  append(batch: Batch): void {
    this.#stored.makeRoom(this.length, batch.length);
    this.#slots.forEach((slot, index) => {
      const column = (this.columns[slot] = this.#stored.columns[index]);
      const added = batch.columns[slot];
      if (added !== undefined)
        column.set(added.length === batch.length ? added : added.subarray(0, batch.length), this.length);
    });
    this.length += batch.length;
  }

  *appendAll(batches: Batches): Task<this> {
    for (const batch of batches) {
      if (batch.length > 0) this.append(batch);
      yield PAUSE;
    }
    return this;
  }
}
