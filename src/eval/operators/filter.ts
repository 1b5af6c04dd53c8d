import { isVolatile, slotsRead } from '../../plan/formula.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { newColumn, type Batch, type Batches } from '../batch.js';
import { compileFilter } from '../expressions/compile.js';
import { keepRows } from '../rows.js';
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
      // Not the shared scratch: a plugin's function may run another query.
      const passed = newColumn(batch.length);
      yield batch.length === 0 ? batch : keepRows(batch, this.#kept, passed, this.#test(batch, passed));
    }
  }
}
