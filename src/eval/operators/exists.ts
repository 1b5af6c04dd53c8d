import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { only, slotsOf } from '../../plan/slots.js';
import { newColumn, PAUSE, type Batch, type Batches } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import { keepRows, rowsMarked, scratchRows } from '../rows.js';
import { markRows, numbered } from './correlation.js';
import { alsoReading, StreamingOperator, type Builder, type Demand, type Operator } from './operator.js';

/** EXISTS, NOT EXISTS and MINUS: tests each row for whether the body makes anything of it. */
export class Exists extends StreamingOperator {
  readonly #node: P.Exists;
  readonly #body: Operator;
  readonly #kept: readonly Slot[];
  readonly #terms: QueryTerms;

  constructor(node: P.Exists, demand: Demand, builder: Builder) {
    super(builder.build(node.input, alsoReading(demand, node.passed)));
    this.#node = node;
    this.#body = builder.build(node.body, { slots: only(node.rowSlot), rows: 'distinct' });
    this.#kept = slotsOf(demand.slots & node.input.possible);
    this.#terms = builder.execution.terms;
  }

  protected *process(batch: Batch): Batches {
    const { rowSlot, outcome } = this.#node;
    const matched = newColumn(batch.length);
    let undecided = batch.length;
    for (const extended of this.#body.run(numbered(batch, rowSlot))) {
      if (extended.length > 0) undecided -= markRows(extended, rowSlot, matched);
      if (undecided === 0) break;
      yield PAUSE;
    }

    if (typeof outcome === 'number') {
      const truth = [this.#terms.boolean(false), this.#terms.boolean(true)];
      const columns = batch.columns.slice();
      columns[outcome] = matched.map((mark) => truth[mark]);
      yield { length: batch.length, columns };
    } else {
      yield keepRows(batch, this.#kept, scratchRows, rowsMarked(outcome === 'matched' ? 1 : 0, matched, scratchRows));
    }
  }
}
