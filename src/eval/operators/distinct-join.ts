import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { only, slotsOf } from '../../plan/slots.js';
import type { Batch, Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { HeldMemory } from '../held-memory.js';
import { pickColumns } from '../rows.js';
import { KeyTable } from '../tables/key-table.js';
import { unseenRows } from '../tables/unseen-rows.js';
import { numbered } from './correlation.js';
import { alsoReading, StreamingOperator, type Builder, type Demand, type Operator } from './operator.js';

/** Feeds rows to a DISTINCT subquery: extends each row once in every different way that the body does. */
export class DistinctJoin extends StreamingOperator {
  readonly #body: Operator;
  readonly #rowSlot: Slot;
  readonly #key: readonly Slot[];
  readonly #ofInput: readonly Slot[];
  readonly #ofBody: readonly Slot[];
  readonly #execution: Execution;

  constructor({ input, body, passed, rowSlot, slots }: P.DistinctJoin, demand: Demand, builder: Builder) {
    super(builder.build(input, alsoReading(demand, passed)));
    const key = (demand.rows === 'distinct' ? slots & demand.slots : slots) | only(rowSlot);
    this.#body = builder.build(body, { slots: key, rows: 'distinct' });
    this.#rowSlot = rowSlot;
    this.#key = slotsOf(key);
    this.#ofInput = slotsOf(demand.slots & input.possible & ~slots);
    this.#ofBody = slotsOf(demand.slots & slots);
    this.#execution = builder.execution;
  }

  protected *process(batch: Batch): Batches {
    const memory = new HeldMemory(this.#execution);
    const seen = new KeyTable(this.#key.length, memory);
    try {
      for (const extended of this.#body.run(numbered(batch, this.#rowSlot))) {
        const fresh = extended.length === 0 ? extended : unseenRows(extended, this.#key, seen);
        yield fresh.length === 0 ? fresh : this.#combine(batch, fresh);
      }
    } finally {
      memory.release();
    }
  }

  #combine(batch: Batch, { length, columns: found }: Batch): Batch {
    const columns = pickColumns(batch, this.#ofInput, found[this.#rowSlot] as Uint32Array, length);
    for (const slot of this.#ofBody) columns[slot] = found[slot];
    return { length, columns };
  }
}
