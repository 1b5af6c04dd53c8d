/** Grouping and the set functions (section 18.5.1). */
import { applyBuiltIn, compareTerms } from '../../../src/eval/expressions/apply.js';
import type { Group } from '../../../src/syntax/algebra.js';
import type { Aggregate } from '../../../src/syntax/expression.js';
import { factory, type Term } from '../../../src/terms/factory.js';
import { xsd } from '../../../src/terms/vocabulary.js';
import type { Context } from './dataset.js';
import { allDefined, valueOf } from './expressions.js';
import { groupBy, keyOf, restrict, type Solution, solutionKey, termKey, Undecided, unique } from './solutions.js';

type Value = Term | undefined;

const integer = (count: number) => factory.literal(String(count), xsd.integer);

const different = (values: readonly Value[]) => unique(values, termKey);

/** The result, if all the candidates for it are the same. */
function agreed(candidates: readonly Value[], what: string): Value {
  if (different(candidates).length > 1) throw new Undecided(`${what} depends on the order of a group`);
  return candidates[0];
}

/** Floating-point addition rounds, so the order can matter. */
function sum(terms: readonly Term[]): Value {
  const add = (total: Value, term: Term) => total && applyBuiltIn('+', [total, term]);
  const orders = [terms, terms.toReversed(), terms.toSorted(compareTerms)];
  return agreed(
    orders.map((order) => order.reduce(add, integer(0))),
    'SUM',
  );
}

/** The first or last value under ORDER BY, where an error comes before every term. */
function extreme(values: readonly Value[], direction: 1 | -1): Value {
  const best = values.reduce((a, b) => (direction * compareTerms(b, a) > 0 ? b : a), values[0]);
  return agreed(
    values.filter((value) => compareTerms(value, best) === 0),
    'MIN or MAX',
  );
}

function concatenation(terms: readonly Term[], separator: string): Value {
  const texts = terms.map((term) => applyBuiltIn('str', [term]));
  if (!allDefined(texts)) return undefined;
  agreed(texts, 'GROUP_CONCAT');
  return factory.literal(texts.map(({ value }) => value).join(separator));
}

function aggregateOf({ name, distinct, args, separator }: Aggregate, group: Solution[], context: Context): Value {
  if (args.length === 0) {
    const visible = group.map((solution) => restrict(solution, (variable) => !variable.startsWith('#')));
    return integer((distinct ? unique(visible, solutionKey) : visible).length);
  }
  const all = group.map((solution) => valueOf(args[0], solution, context));
  const values = distinct ? different(all) : all;
  const terms = values.filter((value) => value !== undefined);
  switch (name) {
    case 'count':
      return integer(terms.length);
    case 'sample':
      return agreed(terms, 'SAMPLE');
    case 'min':
      return extreme(values, -1);
    case 'max':
      return extreme(values, 1);
  }
  if (!allDefined(values)) return undefined;
  if (name === 'group_concat') return concatenation(terms, separator ?? ' ');
  const total = sum(terms);
  return name === 'avg' && total && terms.length > 0 ? applyBuiltIn('/', [total, integer(terms.length)]) : total;
}

export function group({ keys, aggregates }: Group, solutions: Solution[], context: Context): Solution[] {
  const groups = groupBy(solutions, (solution) => keyOf(keys.map((key) => solution.get(key))));
  return (keys.length === 0 ? [solutions] : [...groups.values()]).map((members) => {
    const result = new Map(restrict(members[0] ?? new Map(), (name) => keys.includes(name)));
    for (const { variable, aggregate } of aggregates) {
      const value = aggregateOf(aggregate, members, context);
      if (value) result.set(variable, value);
    }
    return result;
  });
}
