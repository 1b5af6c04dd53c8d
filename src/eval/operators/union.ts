import type * as P from '../../plan/plan.js';
import type { Batch, Batches } from '../batch.js';
import { alsoReading, StreamingOperator, type Builder, type Demand, type Operator } from './operator.js';

export class Union extends StreamingOperator {
  readonly #branches: readonly Operator[];

  constructor({ input, branches, passed }: P.Union, demand: Demand, builder: Builder) {
    super(builder.build(input, alsoReading(demand, passed)));
    this.#branches = branches.map((branch) => builder.build(branch, demand));
  }

  protected *process(batch: Batch): Batches {
    for (const branch of this.#branches) yield* branch.run(batch);
  }
}
