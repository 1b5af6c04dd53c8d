import type * as P from '../../plan/plan.js';
import { PAUSE, type Batch, type Batches } from '../batch.js';
import { sliceRows } from '../rows.js';
import type { Builder, Demand, Operator } from './operator.js';

/** OFFSET and LIMIT. It stops its input at the last row wanted. */
export class Slice implements Operator {
  readonly #input: Operator;
  readonly #offset: number;
  readonly #end: number;

  constructor({ input, offset, limit }: P.Slice, { slots, shown }: Demand, builder: Builder) {
    this.#offset = offset;
    this.#end = limit === 0 ? 0 : offset + limit;
    this.#input = builder.build(input, { slots, rows: this.#end === 1 ? 'distinct' : 'all', shown });
  }

  *run(seed: Batch): Batches {
    if (this.#end === 0) return;
    let passed = 0;
    for (const batch of this.#input.run(seed)) {
      const start = Math.max(this.#offset - passed, 0);
      const end = Math.min(this.#end - passed, batch.length);
      yield start < end ? sliceRows(batch, start, end) : PAUSE;
      passed += batch.length;
      if (passed >= this.#end) return;
    }
  }
}
