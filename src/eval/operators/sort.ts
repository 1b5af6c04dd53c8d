import { slotsRead } from '../../plan/formula.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { PAUSE, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { createSorter } from '../ordering/sorter.js';
import { inBatches } from '../rows.js';
import { alsoReading, type Builder, type Demand, type Operator } from './operator.js';

export class Sort implements Operator {
  readonly #node: P.Sort;
  readonly #input: Operator;
  readonly #kept: Slot[];
  readonly #execution: Execution;

  constructor(node: P.Sort, demand: Demand, builder: Builder) {
    const read = node.keys.reduce((all, { expression }) => all | slotsRead(expression), 0n);
    this.#node = node;
    this.#input = builder.build(node.input, { ...alsoReading(demand, read), rows: 'all' });
    this.#kept = slotsOf(demand.slots & node.input.possible);
    this.#execution = builder.execution;
  }

  *run(seed: Batch): Batches {
    const { keys, limit } = this.#node;
    const sorter = createSorter(keys, this.#kept, limit === Infinity ? undefined : limit, this.#execution);
    for (const batch of this.#input.run(seed)) {
      if (batch.length > 0) yield* sorter.add(batch);
      yield PAUSE;
    }
    for (const sorted of sorter.finish()) {
      if (sorted.length === 0) yield sorted;
      else yield* inBatches(sorted);
    }
  }
}
