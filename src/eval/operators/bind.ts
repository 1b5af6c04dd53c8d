import { isVolatile, slotsRead } from '../../plan/formula.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { has, only, slotsOf } from '../../plan/slots.js';
import { UNBOUND } from '../../terms/ids.js';
import { newColumn, PAUSE, type Batch, type Batches, type Task } from '../batch.js';
import { compileColumn } from '../expressions/compile.js';
import type { LabelledNodes } from '../expressions/labelled-nodes.js';
import { Pace } from '../expressions/pace.js';
import { columnOf, keepRows, mergeCompatible, rowsMarked, scratchRows } from '../rows.js';
import { alsoReading, type Builder, type Demand, type Operator } from './operator.js';

const COMPUTATIONS_PER_PAUSE = 8;

interface Computation {
  readonly slot: Slot;
  readonly compute: (batch: Batch) => Uint32Array;
  readonly pace: Pace;
  /** The input may bind the slot already. */
  readonly compares: boolean;
}

/** BIND, and SELECT expressions. */
export class Bind implements Operator {
  readonly #input: Operator;
  readonly #labelledNodes: LabelledNodes;
  readonly #computations: Computation[] = [];
  readonly #required: boolean;
  readonly #kept: readonly Slot[];

  constructor({ input, assignments, required }: P.Bind, demand: Demand, builder: Builder) {
    let ofInput = alsoReading(demand, 0n);
    for (const { slot, expression } of assignments.toReversed()) {
      const compares = has(input.possible, slot);
      const isShown = !compares && has(ofInput.shown ?? 0n, slot);
      const compute = compileColumn(expression, builder.execution, isShown);
      const canDropRows = compares || (required && expression.type !== 'constant' && expression.type !== 'slot');
      if (!canDropRows && !has(ofInput.slots, slot)) continue;
      // A slot or a constant needs no evaluation.
      const pace = new Pace('args' in expression ? [expression] : [], builder.execution);
      this.#computations.unshift({ slot, compute, pace, compares });
      const read = slotsRead(expression);
      // A slot that only gets another name is needed no more exactly than that name is.
      const renamed = isShown && expression.type === 'slot' ? read & ~ofInput.slots : 0n;
      ofInput = alsoReading(ofInput, read | only(slot));
      if (renamed !== 0n) ofInput = { ...ofInput, shown: (ofInput.shown ?? 0n) | renamed };
      if (isVolatile(expression)) ofInput = { ...ofInput, rows: 'all' };
    }
    this.#input = builder.build(input, ofInput);
    this.#labelledNodes = builder.execution.labelledNodes;
    this.#required = required;
    this.#kept = slotsOf(demand.slots);
  }

  *run(seed: Batch): Batches {
    for (const batch of this.#input.run(seed)) yield batch.length === 0 ? batch : yield* this.#extend(batch);
  }

  *#extend(input: Batch): Task<Batch> {
    const { length } = input;
    const columns = input.columns.slice();
    const batch = { length, columns };
    let dropped: Uint32Array | undefined;
    this.#labelledNodes.nextBatch();
    for (let index = 0; index < this.#computations.length; index++) {
      if ((index + 1) % COMPUTATIONS_PER_PAUSE === 0) yield PAUSE;
      const { slot, compute, pace, compares } = this.#computations[index];
      const values = pace.allows(batch) ? compute(batch) : yield* inParts(compute, pace, batch);
      if (this.#required) markUnbound(values, (dropped ??= newColumn(length)));
      columns[slot] = compares
        ? mergeCompatible(columnOf(batch, slot), values, (dropped ??= newColumn(length)))
        : values;
    }
    return dropped === undefined
      ? batch
      : keepRows(batch, this.#kept, scratchRows, rowsMarked(0, dropped, scratchRows));
  }
}

function* inParts(compute: Computation['compute'], pace: Pace, batch: Batch): Task<Uint32Array> {
  let values: Uint32Array | undefined;
  yield* pace.inParts(batch, (part, start) => {
    if (part === batch) values = compute(batch);
    else (values ??= newColumn(batch.length)).set(compute(part), start);
  });
  return values!;
}

function markUnbound(values: Uint32Array, dropped: Uint32Array): void {
  for (let row = 0; row < dropped.length; row++) if (values[row] === UNBOUND) dropped[row] = 1;
}
