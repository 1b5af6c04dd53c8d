import { isVolatile, slotsRead } from '../../plan/formula.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import type { Batch, Batches } from '../batch.js';
import { compileFilter } from '../expressions/compile.js';
import { keepRows, scratchRows } from '../rows.js';
import { alsoReading, type Builder, type Demand, type Operator } from './operator.js';

export class Filter implements Operator {
  readonly #input: Operator;
  readonly #test: (batch: Batch, passed: Uint32Array) => number;
  readonly #kept: readonly Slot[];

  constructor({ input, expression }: P.Filter, demand: Demand, builder: Builder) {
    const ofInput = alsoReading(demand, slotsRead(expression));
    this.#input = builder.build(input, isVolatile(expression) ? { ...ofInput, rows: 'all' } : ofInput);
    this.#test = compileFilter(expression, builder.execution);
    this.#kept = slotsOf(demand.slots & input.possible);
  }

  *run(seed: Batch): Batches {
    for (const batch of this.#input.run(seed)) {
      yield batch.length === 0 ? batch : keepRows(batch, this.#kept, scratchRows, this.#test(batch, scratchRows));
    }
  }
}
