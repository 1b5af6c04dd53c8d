import type { PlanContext } from '../../plan/context.js';
import type { Plan } from '../../plan/plan.js';
import type { SlotSet } from '../../plan/slots.js';
import type { Batch, Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import type { HeldMemory } from '../held-memory.js';

/** A running plan. It may be run many times, with one seed after another, but never twice at once. */
export interface Operator {
  /** No batch is longer than `BATCH_SIZE`, unless only a count is demanded. */
  run(seed: Batch): Batches;
}

/** What a consumer needs of an operator's rows. */
export interface Demand {
  /** Other columns may be left out. */
  readonly slots: SlotSet;
  /**
   * - `all`: every row, duplicates included.
   * - `distinct`: duplicates may be dropped.
   * - `count`: only how many there are, so a batch without columns may have any length.
   */
  readonly rows: 'all' | 'distinct' | 'count';
  /** The slots whose ids will be decoded and never compared, so that equal terms need not get equal ids. */
  readonly shown?: SlotSet;
}

/** The demand on the input of an operator that goes through its rows, and itself reads `slots`. */
export function alsoReading(demand: Demand, slots: SlotSet): Demand {
  const { rows, shown = 0n } = demand;
  return { slots: demand.slots | slots, rows: rows === 'count' ? 'all' : rows, shown: shown & ~slots };
}

/** Makes the operators of a plan. */
export interface Builder {
  readonly execution: Execution;
  readonly context: PlanContext;
  build(plan: Plan, demand: Demand): Operator;
  /** For what an operator keeps from one run to the next. */
  lastingMemory(): HeldMemory;
}

/** An operator that deals with each batch of its input by itself. */
export abstract class StreamingOperator implements Operator {
  readonly #input: Operator;

  constructor(input: Operator) {
    this.#input = input;
  }

  *run(seed: Batch): Batches {
    for (const batch of this.#input.run(seed)) {
      if (batch.length === 0) yield batch;
      else yield* this.process(batch);
    }
  }

  /** Gives at least one batch, if only `PAUSE`, so that the driver gets its turn. */
  protected abstract process(batch: Batch): Batches;
}
