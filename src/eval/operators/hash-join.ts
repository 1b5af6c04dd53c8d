import type * as P from '../../plan/plan.js';
import { UNIT, type Batch, type Batches } from '../batch.js';
import { JoinShape, JoinTable } from '../tables/join-table.js';
import type { HeldMemory } from '../held-memory.js';
import { RowBuffer } from '../tables/row-buffer.js';
import { alsoReading, type Builder, type Demand, type Operator } from './operator.js';

/** Joins with a plan that runs once, when the first row needs it, and is kept for every later seed. */
export class HashJoin implements Operator {
  readonly #input: Operator;
  readonly #build: Operator;
  readonly #shape: JoinShape;
  readonly #memory: HeldMemory;
  #table: JoinTable | undefined;

  constructor({ input, build }: P.HashJoin, demand: Demand, builder: Builder) {
    const ofEachSide = alsoReading(demand, input.possible & build.possible);
    this.#input = builder.build(input, ofEachSide);
    this.#build = builder.build(build, ofEachSide);
    this.#shape = new JoinShape(input, build, demand);
    this.#memory = builder.lastingMemory();
  }

  *run(seed: Batch): Batches {
    for (const batch of this.#input.run(seed)) {
      if (batch.length === 0) {
        yield batch;
        continue;
      }
      if (this.#table === undefined) {
        const rows = yield* new RowBuffer(this.#shape.stored, this.#memory).appendAll(this.#build.run(UNIT));
        this.#table = new JoinTable(rows, this.#shape, this.#memory);
      }
      if (this.#table.isEmpty) return;
      yield* this.#table.join(batch);
    }
  }
}
