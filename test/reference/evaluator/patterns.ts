/** The evaluation of the algebra, bottom up, as section 18.6 defines it. */
import type { Pattern } from '../../../src/syntax/algebra.js';
import { group } from './aggregates.js';
import type { Context } from './dataset.js';
import { holds, valueOf } from './expressions.js';
import { matchPath, matchTerms, matchTriple } from './matching.js';
import { sequence, slice } from './modifiers.js';
import { compatible, join, leftJoin, minus, restrict, type Solution } from './solutions.js';
import { requireDefinedSubstitution } from './substitution.js';

export function evaluate(pattern: Pattern, context: Context): Solution[] {
  const { budget, substituted } = context;
  const solve = (part: Pattern) => evaluate(part, context);
  const joinAll = (parts: Solution[][]) => parts.reduce((left, right) => join(left, right, budget), [new Map()]);
  budget.spend(1);
  requireDefinedSubstitution(pattern, substituted);

  switch (pattern.type) {
    case 'bgp':
      return joinAll(pattern.triples.map((triple) => matchTriple(triple, context)));
    case 'path':
      return matchPath(pattern, context);
    case 'join':
      return joinAll(pattern.patterns.map(solve));
    case 'leftJoin': {
      const { condition } = pattern;
      const accepts = (solution: Solution) => !condition || holds(condition, solution, context);
      return leftJoin(solve(pattern.left), solve(pattern.right), accepts, budget);
    }
    case 'union':
      return pattern.patterns.flatMap(solve);
    case 'minus':
      return minus(solve(pattern.left), solve(pattern.right), budget);
    case 'filter':
      return solve(pattern.input).filter((solution) => holds(pattern.condition, solution, context));
    case 'extend':
      return solve(pattern.input).map((solution) => {
        const value = valueOf(pattern.expression, solution, context);
        return value ? new Map(solution).set(pattern.variable, value) : solution;
      });
    case 'graph':
      return context.dataset.named.flatMap(({ name, graph }) => {
        const naming = matchTerms([pattern.name], [name], context);
        return naming.length > 0 ? joinAll([evaluate(pattern.input, { ...context, activeGraph: graph }), naming]) : [];
      });
    case 'values':
      return pattern.rows
        .map((row) => new Map(row.flatMap((term, i) => (term ? [[pattern.variables[i], term] as const] : []))))
        .filter((solution) => compatible(solution, substituted))
        .map((solution) => restrict(solution, (name) => !substituted.has(name)));
    case 'group':
      return group(pattern, solve(pattern.input), context);
    case 'orderBy':
    case 'project':
    case 'distinct':
    case 'reduced':
      return sequence(pattern, context).map(({ solution }) => solution);
    case 'slice':
      return slice(pattern, context);
    case 'service':
    case 'call':
      throw new Error(`The reference evaluator has no ${pattern.type}.`);
  }
}
