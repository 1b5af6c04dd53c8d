import type { SlotExpression } from '../../plan/slot-expression.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import type { Execution } from '../execution.js';
import { compileEvaluator } from '../expressions/evaluator.js';
import type { Selection } from '../expressions/selection.js';
import type { Evaluator } from '../expressions/vector.js';
import type { HeldMemory } from '../held-memory.js';
import type { QueryTerms } from '../query-terms.js';
import { groupOf, type Groups, type GroupState } from './group-state.js';

/** Counts the rows in which an expression has a value, or without one, all rows. */
export class Count implements GroupState {
  #counts = new Float64Array(0);
  readonly #expression: SlotExpression | undefined;
  readonly #evaluate: Evaluator | undefined;
  readonly #terms: QueryTerms;
  readonly #memory: HeldMemory;

  constructor(expression: SlotExpression | undefined, execution: Execution, memory: HeldMemory) {
    this.#expression = expression;
    this.#evaluate = expression && expression.type !== 'slot' ? compileEvaluator(expression, execution) : undefined;
    this.#terms = execution.terms;
    this.#memory = memory;
  }

  grow(groupCount: number): void {
    this.#counts = this.#memory.grow(this.#counts, groupCount);
  }

  add(selection: Selection, groups: Groups): void {
    const { columns, rows, count } = selection;
    const counts = this.#counts;
    if (this.#evaluate !== undefined) {
      const { kinds } = this.#evaluate(selection);
      for (let i = 0; i < count; i++) if (kinds[i] !== Kind.None) counts[groupOf(groups, rows[i])]++;
    } else if (this.#expression?.type === 'slot') {
      const column = columns[this.#expression.slot];
      if (column === undefined) return;
      if (groups === undefined) counts[0] += countBound(column, selection);
      else for (let i = 0; i < count; i++) if (column[rows[i]] !== UNBOUND) counts[groups[rows[i]]]++;
    } else {
      for (let i = 0; i < count; i++) counts[groupOf(groups, rows[i])]++;
    }
  }

  /** Counts rows of group 0 without a look at them. */
  addRows(count: number): void {
    this.#counts[0] += count;
  }

  result(group: number): Id {
    return this.#terms.integer(this.#counts[group]);
  }
}

function countBound(column: Uint32Array, { rows, count }: Selection): number {
  let bound = 0;
  for (let i = 0; i < count; i++) if (column[rows[i]] !== UNBOUND) bound++;
  return bound;
}
