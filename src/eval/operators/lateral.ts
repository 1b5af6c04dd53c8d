import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { gatherColumns, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { JoinShape, JoinTable } from '../tables/join-table.js';
import { HeldMemory } from '../held-memory.js';
import { indexRows } from '../tables/row-index.js';
import { alsoReading, StreamingOperator, type Builder, type Demand, type Operator } from './operator.js';

/** Runs a subquery afresh for each graph, or for each row that an EXISTS substitutes into it. */
export class Lateral extends StreamingOperator {
  readonly #body: Operator;
  readonly #passed: readonly Slot[];
  readonly #shape: JoinShape;
  readonly #execution: Execution;

  constructor({ input, body, passed }: P.Lateral, demand: Demand, builder: Builder) {
    const ofEachSide = alsoReading(demand, input.possible & body.possible);
    super(builder.build(input, alsoReading(ofEachSide, passed)));
    this.#body = builder.build(body, ofEachSide);
    this.#passed = slotsOf(passed);
    // The input's rows are the table, so that the body's can stream.
    this.#shape = new JoinShape(body, input, demand);
    this.#execution = builder.execution;
  }

  protected *process(batch: Batch): Batches {
    const memory = new HeldMemory(this.#execution);
    try {
      const { table, starts, rows } = yield* indexRows(batch, this.#passed, memory);
      for (let key = 0; key < table.size; key++) {
        if (starts[key] === starts[key + 1]) continue;
        const alike = rows.subarray(starts[key], starts[key + 1]);
        const columns = gatherColumns(batch, this.#shape.stored, alike, alike.length);
        const inputs = new JoinTable({ length: alike.length, columns }, this.#shape, memory);
        for (const found of this.#body.run({ length: 1, columns: gatherColumns(batch, this.#passed, alike, 1) })) {
          if (found.length === 0) yield found;
          else yield* inputs.join(found);
        }
      }
    } finally {
      memory.release();
    }
  }
}
