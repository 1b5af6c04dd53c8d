import { slotsRead } from '../../plan/formula.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { slotsOf } from '../../plan/slots.js';
import { HASH_BITS, hashKey } from '../../store/dictionary/hash.js';
import { UNBOUND } from '../../terms/ids.js';
import { isNumericKind, Kind } from '../../terms/kind.js';
import { newColumn, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import { compileEvaluator } from '../expressions/evaluator.js';
import { Pace } from '../expressions/pace.js';
import { forEachSelection } from '../expressions/selection.js';
import type { Evaluator, Vector } from '../expressions/vector.js';
import { keepRows, scratchRows } from '../rows.js';
import { alsoReading, StreamingOperator, type Builder, type Demand } from './operator.js';

/** Gives each row a hash of an expression's value, so that a hash join can find the pairs that may be `=`. */
export class EqualityKey extends StreamingOperator {
  readonly #evaluate: Evaluator;
  readonly #pace: Pace;
  readonly #slot: Slot;
  readonly #kept: readonly Slot[];
  readonly #execution: Execution;

  constructor({ input, expression, slot }: P.EqualityKey, demand: Demand, builder: Builder) {
    super(builder.build(input, alsoReading(demand, slotsRead(expression))));
    this.#evaluate = compileEvaluator(expression, builder.execution);
    this.#pace = new Pace([expression], builder.execution);
    this.#slot = slot;
    this.#kept = slotsOf(demand.slots);
    this.#execution = builder.execution;
  }

  protected *process(batch: Batch): Batches {
    const keys = newColumn(batch.length);
    if (this.#pace.allows(batch)) this.#hash(batch, keys);
    else yield* this.#pace.inParts(batch, (part, start) => this.#hash(part, keys.subarray(start)));
    const columns = batch.columns.slice();
    columns[this.#slot] = keys;
    let count = 0;
    for (let row = 0; row < batch.length; row++) if (keys[row] !== UNBOUND) scratchRows[count++] = row;
    yield keepRows({ length: batch.length, columns }, this.#kept, scratchRows, count);
  }

  #hash(batch: Batch, keys: Uint32Array): void {
    forEachSelection(batch, this.#execution, (selection) => {
      const cells = this.#evaluate(selection);
      for (let i = 0; i < selection.count; i++) {
        if (cells.kinds[i] !== Kind.None) keys[selection.rows[i]] = 1 + hashOfCell(cells, i);
      }
    });
  }
}

function hashOfCell(cells: Vector, i: number): number {
  const kind = cells.kinds[i];
  // Beside a float, any number but a double is compared as a float.
  if (isNumericKind(kind)) return hashOfDouble(Math.fround(cells.values[i]));
  if (kind >= Kind.Boolean && kind <= Kind.LocalDate) return hashOfDouble(cells.values[i]);
  return kind === Kind.OtherValue || kind === Kind.TripleTerm ? 0 : hashKey(cells.text(i));
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

function hashOfDouble(value: number): number {
  // Zero has one hash for both its signs, and NaN one for all its spellings.
  double[0] = value || 0;
  return Math.imul(Math.imul(words[0], 0x85ebca6b) ^ words[1], 0x9e3779b1) >>> (32 - HASH_BITS);
}
