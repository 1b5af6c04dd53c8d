import { isVolatile, slotsRead } from '../../plan/formula.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { newColumn, type Batch, type Batches, type Task } from '../batch.js';
import { compileFilter } from '../expressions/compile.js';
import { Pace } from '../expressions/pace.js';
import { keepRows } from '../rows.js';
import { alsoReading, type Builder, type Demand, type Operator } from './operator.js';

export class Filter implements Operator {
  readonly #input: Operator;
  readonly #test: (batch: Batch, passed: Uint32Array) => number;
  readonly #pace: Pace;
  readonly #kept: readonly Slot[];

  constructor({ input, expression }: P.Filter, demand: Demand, builder: Builder) {
    const ofInput = alsoReading(demand, slotsRead(expression));
    this.#input = builder.build(input, isVolatile(expression) ? { ...ofInput, rows: 'all' } : ofInput);
    this.#test = compileFilter(expression, builder.execution);
    this.#pace = new Pace([expression], builder.execution);
    this.#kept = slotsOf(demand.slots & input.possible);
  }

  *run(seed: Batch): Batches {
    for (const batch of this.#input.run(seed)) {
      // Not the shared scratch: a plugin's function may run another query.
      const passed = newColumn(batch.length);
      if (batch.length === 0) yield batch;
      else if (this.#pace.allows(batch)) yield keepRows(batch, this.#kept, passed, this.#test(batch, passed));
      else yield keepRows(batch, this.#kept, passed, yield* this.#testInParts(batch, passed));
    }
  }

  *#testInParts(batch: Batch, passed: Uint32Array): Task<number> {
    let count = 0;
    yield* this.#pace.inParts(batch, (part, start) => {
      const end = count + this.#test(part, passed.subarray(count));
      if (start > 0) for (let i = count; i < end; i++) passed[i] += start;
      count = end;
    });
    return count;
  }
}
