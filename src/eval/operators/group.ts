import type * as P from '../../plan/plan.js';
import { aggregateSlots } from '../../plan/relations.js';
import type { SlotAggregate } from '../../plan/slot-expression.js';
import { isVolatile } from '../../plan/formula.js';
import { has, setOf, type SlotSet } from '../../plan/slots.js';
import { createAggregator, isCustom } from '../aggregates/create.js';
import { PAUSE, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { Pace } from '../expressions/pace.js';
import { columnOf, inBatches } from '../rows.js';
import { KeyTable } from '../tables/key-table.js';
import { HeldMemory } from '../held-memory.js';
import type { Builder, Demand, Operator } from './operator.js';

export class Group implements Operator {
  readonly #input: Operator;
  readonly #keys: P.Aggregation['keys'];
  readonly #aggregates: P.Aggregation['aggregates'];
  readonly #shown: SlotSet;
  /** One for each aggregate. */
  readonly #paces: readonly Pace[];
  readonly #execution: Execution;

  constructor({ input, keys, aggregates }: P.Aggregation, demand: Demand, builder: Builder) {
    this.#keys = keys;
    this.#aggregates = aggregates.filter(({ slot }) => has(demand.slots, slot));
    this.#shown = demand.shown ?? 0n;
    this.#execution = builder.execution;
    const used = this.#aggregates.map(({ aggregate }) => aggregate);
    this.#paces = used.map(({ name, args }) => new Pace(args, builder.execution, isCustom(name, builder.execution)));
    const slots = used.reduce((all, aggregate) => all | aggregateSlots(aggregate), setOf(keys));
    const countsOnly = keys.length === 0 && used.length > 0 && used.every(countsRows);
    this.#input = builder.build(input, {
      slots,
      rows: countsOnly ? 'count' : used.every(ignoresDuplicates) ? 'distinct' : 'all',
    });
  }

  *run(seed: Batch): Batches {
    const memory = new HeldMemory(this.#execution);
    const table = this.#keys.length === 0 ? undefined : new KeyTable(this.#keys.length, memory);
    const aggregators = this.#aggregates.map(({ aggregate }) => createAggregator(aggregate, this.#execution));
    try {
      for (const batch of this.#input.run(seed)) {
        if (batch.length > 0) {
          const groups = table?.add(
            this.#keys.map((slot) => columnOf(batch, slot)),
            batch.length,
          );
          const count = table?.size ?? 1;
          this.#execution.labelledNodes.nextBatch();
          for (let index = 0; index < aggregators.length; index++) {
            const [aggregator, pace] = [aggregators[index], this.#paces[index]];
            if (pace.allows(batch)) aggregator.add(batch, groups, count);
            else yield* pace.inParts(batch, (part, start) => aggregator.add(part, groups?.subarray(start), count));
          }
        }
        yield PAUSE;
      }
      const length = table?.size ?? 1;
      const columns: (Uint32Array | undefined)[] = [];
      this.#keys.forEach((slot, part) => (columns[slot] = table?.keys[part]));
      for (const [index, { slot }] of this.#aggregates.entries())
        columns[slot] = yield* aggregators[index].finish(length, has(this.#shown, slot));
      yield* inBatches({ length, columns });
    } finally {
      memory.release();
    }
  }
}

function countsRows({ name, distinct, args }: SlotAggregate): boolean {
  return name === 'count' && !distinct && args.length === 0;
}

function ignoresDuplicates({ name, distinct, args }: SlotAggregate): boolean {
  return (distinct || name === 'min' || name === 'max' || name === 'sample') && !args.some(isVolatile);
}
