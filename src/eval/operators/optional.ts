import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { only, slotsOf } from '../../plan/slots.js';
import { BATCH_SIZE, newColumn, type Batch, type Batches } from '../batch.js';
import { keepRows, pickColumns, rowsMarked, scratchRows } from '../rows.js';
import { markRows, numbered } from './correlation.js';
import { alsoReading, StreamingOperator, type Builder, type Demand, type Operator } from './operator.js';

const FROM_INPUT = 0x7fffffff;
const bodyRows = new Uint32Array(BATCH_SIZE);

/** OPTIONAL: what the body makes of each row, or the row itself where that is nothing. */
export class Optional extends StreamingOperator {
  readonly #body: Operator;
  readonly #rowSlot: Slot;
  readonly #ofInput: readonly Slot[];
  readonly #ofBody: readonly Slot[];

  constructor({ input, body, passed, rowSlot }: P.Optional, demand: Demand, builder: Builder) {
    super(builder.build(input, alsoReading(demand, passed)));
    const ofBody = demand.slots & body.possible & ~only(rowSlot) & ~input.certain & (passed | ~input.possible);
    this.#body = builder.build(body, alsoReading({ slots: ofBody, rows: demand.rows }, only(rowSlot)));
    this.#rowSlot = rowSlot;
    this.#ofInput = slotsOf(demand.slots & input.possible);
    this.#ofBody = slotsOf(ofBody);
  }

  protected *process(batch: Batch): Batches {
    const matched = newColumn(batch.length);
    // The last batch is held back, so that the rows without a match can be put in their places among its rows.
    let held: Batch | undefined;
    for (const extended of this.#body.run(numbered(batch, this.#rowSlot))) {
      if (extended.length === 0) {
        yield extended;
        continue;
      }
      markRows(extended, this.#rowSlot, matched);
      if (held !== undefined) yield this.#combine(batch, held);
      held = extended;
    }

    const unmatched = newColumn(batch.length);
    const count = rowsMarked(0, matched, unmatched);
    if (held !== undefined && count > 0 && held.length + count <= BATCH_SIZE) {
      yield this.#interleave(batch, held, unmatched, count);
      return;
    }
    if (held !== undefined) yield this.#combine(batch, held);
    if (count > 0) yield keepRows(batch, this.#ofInput, unmatched, count);
  }

  #combine(batch: Batch, extended: Batch): Batch {
    const { length } = extended;
    const columns = pickColumns(batch, this.#ofInput, extended.columns[this.#rowSlot] as Uint32Array, length);
    for (const slot of this.#ofBody) columns[slot] = extended.columns[slot];
    return { length, columns };
  }

  #interleave(batch: Batch, extended: Batch, unmatched: Uint32Array, count: number): Batch {
    const rows = extended.columns[this.#rowSlot] as Uint32Array;
    const length = extended.length + count;
    for (let at = 0, e = 0, u = 0; at < length; at++) {
      const isExtended = u === count || (e < extended.length && rows[e] < unmatched[u]);
      scratchRows[at] = isExtended ? rows[e] : unmatched[u++];
      bodyRows[at] = isExtended ? e++ : FROM_INPUT;
    }
    const columns = pickColumns(batch, this.#ofInput, scratchRows, length);
    for (const slot of this.#ofBody) {
      const values = extended.columns[slot];
      if (values === undefined) continue;
      const column = newColumn(length);
      const old = columns[slot];
      if (old !== undefined) column.set(old.subarray(0, length));
      for (let at = 0; at < length; at++) if (bodyRows[at] !== FROM_INPUT) column[at] = values[bodyRows[at]];
      columns[slot] = column;
    }
    return { length, columns };
  }
}
