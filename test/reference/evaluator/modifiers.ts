/** Solution modifiers (section 18.2.5). They keep track of ties, since the order among those is the engine's choice. */
import { compareTerms } from '../../../src/eval/expressions/apply.js';
import type { OrderBy, Pattern, Slice } from '../../../src/syntax/algebra.js';
import type { Context } from './dataset.js';
import { valueOf } from './expressions.js';
import { evaluate } from './patterns.js';
import { restrict, type Solution, solutionKey, Undecided, unique } from './solutions.js';
import { requireDefinedSubstitution } from './substitution.js';

/** A member of a sequence. Those of one rank may come in any order. */
export interface Ranked {
  readonly solution: Solution;
  readonly rank: number;
}

function orderBy({ input, conditions }: OrderBy, context: Context): Ranked[] {
  const keyed = evaluate(input, context).map((solution) => ({
    solution,
    keys: conditions.map(({ expression }) => valueOf(expression, solution, context)),
  }));
  function compare(a: (typeof keyed)[number], b: (typeof keyed)[number]): number {
    for (const [i, { descending }] of conditions.entries()) {
      const order = compareTerms(a.keys[i], b.keys[i]);
      if (order !== 0) return descending ? -order : order;
    }
    return 0;
  }
  keyed.sort(compare);
  let rank = 0;
  return keyed.map((row, i) => ({ solution: row.solution, rank: i > 0 && compare(keyed[i - 1], row) ? ++rank : rank }));
}

export function sequence(pattern: Pattern, context: Context): Ranked[] {
  switch (pattern.type) {
    case 'orderBy':
      return orderBy(pattern, context);
    case 'project': {
      requireDefinedSubstitution(pattern, context.substituted);
      const { input, variables } = pattern;
      const rows = input.type === 'orderBy' ? orderBy(input, context) : unranked(input, context);
      return rows.map(({ solution, rank }) => ({ solution: restrict(solution, (v) => variables.includes(v)), rank }));
    }
    case 'distinct':
      return unique(sequence(pattern.input, context), ({ solution }) => solutionKey(solution));
    case 'reduced':
      throw new Undecided('REDUCED');
    default:
      return unranked(pattern, context);
  }
}

const unranked = (pattern: Pattern, context: Context) =>
  evaluate(pattern, context).map((solution) => ({ solution, rank: 0 }));

export function slice({ input, offset, limit = Infinity }: Slice, context: Context): Solution[] {
  const rows = sequence(input, context);
  for (const cut of limit > 0 ? [offset, offset + limit] : []) {
    if (!rows[cut] || rows[cut].rank !== rows[cut - 1]?.rank) continue;
    const tied = rows.filter(({ rank }) => rank === rows[cut].rank);
    if (unique(tied, ({ solution }) => solutionKey(solution)).length > 1) throw new Undecided('a slice cuts a tie');
  }
  return rows.slice(offset, offset + limit).map(({ solution }) => solution);
}
