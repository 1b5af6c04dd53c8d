import type { SlotExpression } from '../../plan/slot-expression.js';
import { truthOfFacts } from '../../terms/compare.js';
import { Kind } from '../../terms/kind.js';
import { newColumn, type Batch } from '../batch.js';
import type { Execution } from '../execution.js';
import { compileEvaluator } from './evaluator.js';
import { forEachSelection, type Selection } from './selection.js';
import { Vector, type Evaluator } from './vector.js';

/** Writes the ascending numbers of the rows that pass, and returns how many they are. */
export type RowFilter = (batch: Batch, passed: Uint32Array) => number;

/** The ids of an expression's values, with `UNBOUND` for errors. */
export type ColumnMaker = (batch: Batch) => Uint32Array;

/** More than this are left as one expression, whose vectors are then kept small together. */
const MAX_CONJUNCTS = 64;

function conjunctsOf(expression: SlotExpression): readonly SlotExpression[] {
  return expression.type === 'builtIn' && expression.name === '&&'
    ? expression.args.flatMap(conjunctsOf)
    : [expression];
}

/** `passed` may be the selection's own rows. */
function keepTrue({ kinds, values }: Vector, { rows, count }: Selection, passed: Uint32Array): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    // Writing every row and counting only some spares a branch that can't be predicted.
    passed[kept] = rows[i];
    kept += kinds[i] === Kind.Boolean ? values[i] | 0 : Number(truthOfFacts(kinds[i], values[i]) === true);
  }
  return kept;
}

/** A filter can't tell false from an error, so each operand of `&&` sees only the rows that passed those before it. */
export function compileFilter(expression: SlotExpression, execution: Execution): RowFilter {
  const parts = conjunctsOf(expression);
  const conjuncts = (parts.length > MAX_CONJUNCTS ? [expression] : parts).map((conjunct) =>
    compileEvaluator(conjunct, execution),
  );
  return (batch, passed) => {
    let total = 0;
    forEachSelection(batch, execution, (all) => {
      const rows = total === 0 ? passed : passed.subarray(total);
      let selection = all;
      for (const evaluate of conjuncts) {
        selection = { columns: all.columns, rows, count: keepTrue(evaluate(selection), selection, rows) };
        if (selection.count === 0) break;
      }
      if (selection === all) rows.set(all.rows.subarray(0, all.count));
      total += selection.count;
    });
    return total;
  };
}

/** Values that are only `shown` are not looked up in the dictionary, so equal ones may get different ids. */
export function compileColumn(expression: SlotExpression, execution: Execution, shown = false): ColumnMaker {
  if (expression.type === 'slot') return (batch) => batch.columns[expression.slot] ?? newColumn(batch.length);
  if (expression.type === 'constant') {
    return (batch) => newColumn(batch.length).fill(execution.terms.intern(expression.term));
  }
  const evaluate = compileEvaluator(expression, execution, (inner) => interning(inner, execution, shown));
  return (batch) => {
    const column = newColumn(batch.length);
    forEachSelection(batch, execution, (selection) => {
      const { ids } = evaluate(selection);
      const { rows, count } = selection;
      for (let i = 0; i < count; i++) column[rows[i]] = ids[i];
    });
    return column;
  };
}

/** Of the vectors that this gives, only the ids mean anything. */
function interning(evaluate: Evaluator, execution: Execution, shown: boolean): Evaluator {
  const out = new Vector(execution.terms);
  return (selection) => {
    const results = evaluate(selection);
    out.grow(selection.count);
    for (let i = 0; i < selection.count; i++) out.ids[i] = shown ? results.anyId(i) : results.id(i);
    return out;
  };
}
