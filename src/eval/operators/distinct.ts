import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import type { Batch, Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { KeyTable } from '../tables/key-table.js';
import { unseenRows } from '../tables/unseen-rows.js';
import { HeldMemory } from '../held-memory.js';
import type { Builder, Demand, Operator } from './operator.js';

/** Passes on the first of each set of equal rows as soon as it comes. */
export class Distinct implements Operator {
  readonly #input: Operator;
  readonly #slots: readonly Slot[];
  readonly #kept: readonly Slot[];
  readonly #execution: Execution;

  constructor({ input, slots }: P.Distinct, demand: Demand, builder: Builder) {
    this.#input = builder.build(input, { slots, rows: 'distinct' });
    this.#slots = slotsOf(slots);
    this.#kept = slotsOf(slots & demand.slots);
    this.#execution = builder.execution;
  }

  *run(seed: Batch): Batches {
    const memory = new HeldMemory(this.#execution);
    const seen = new KeyTable(this.#slots.length, memory);
    try {
      for (const batch of this.#input.run(seed))
        yield batch.length === 0 ? batch : unseenRows(batch, this.#slots, seen, this.#kept);
    } finally {
      memory.release();
    }
  }
}
