import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { has, setOf } from '../../plan/slots.js';
import { newColumn, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { HeldMemory } from '../held-memory.js';
import { columnOf } from '../rows.js';
import { KeyTable } from '../tables/key-table.js';
import type { Builder, Demand, Operator } from './operator.js';

/** Numbers rows as they come, with a counter for each partition. */
export class RowNumber implements Operator {
  readonly #input: Operator;
  readonly #partition: readonly Slot[];
  readonly #output: Slot;
  readonly #isRead: boolean;
  readonly #execution: Execution;

  constructor({ input, window: { partition, outputs } }: P.Windowing, demand: Demand, builder: Builder) {
    this.#input = builder.build(input, { slots: demand.slots | setOf(partition), rows: 'all' });
    this.#partition = partition;
    this.#output = outputs[0];
    this.#isRead = has(demand.slots, outputs[0]);
    this.#execution = builder.execution;
  }

  run(seed: Batch): Batches {
    const batches = this.#input.run(seed);
    return this.#isRead ? this.#numbered(batches) : batches;
  }

  *#numbered(batches: Batches): Batches {
    const { terms } = this.#execution;
    const memory = new HeldMemory(this.#execution);
    const partitions = new KeyTable(this.#partition.length, memory);
    let counts = memory.column(0);
    try {
      for (const batch of batches) {
        const { length } = batch;
        const keys = this.#partition.map((slot) => columnOf(batch, slot));
        const partitionOf = partitions.add(keys, length);
        counts = memory.grow(counts, partitions.size);
        const numbers = newColumn(length);
        for (let row = 0; row < length; row++) numbers[row] = terms.integer(++counts[partitionOf[row]]);
        const columns = batch.columns.slice();
        columns[this.#output] = numbers;
        yield { length, columns };
      }
    } finally {
      memory.release();
    }
  }
}
