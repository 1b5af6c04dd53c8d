/** Solution mappings, and the operators on multisets of them (Query, sections 18.1.8 and 18.5). */
import type { Term } from '../../../src/terms/factory.js';
import { spell } from '../../support/rdf.js';

export type Solution = ReadonlyMap<string, Term>;

/** The standard allows several answers, or finding the answer naively takes too long. Either way, nothing is known. */
export class Undecided extends Error {}

/** Counts steps rather than time, so that a seed gives the same run on every machine. */
export class Budget {
  constructor(private steps = 250_000) {}

  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps < 0) throw new Undecided('too much work');
  }
}

const spellings = new WeakMap<Term, string>();

/** The same for equal terms, and empty for none. */
export function termKey(term: Term | undefined): string {
  if (!term) return '';
  return spellings.get(term) ?? spellings.set(term, spell(term)).get(term)!;
}

export const keyOf = (terms: readonly (Term | undefined)[]): string => terms.map(termKey).join('\n');

export const solutionKey = (solution: Solution): string =>
  [...solution]
    .map(([name, term]) => `?${name}=${termKey(term)}`)
    .sort()
    .join(' ');

export function groupBy<Item>(items: readonly Item[], key: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const name = key(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return groups;
}

/** The first of each set of equal items, in order. */
export const unique = <Item>(items: readonly Item[], key: (item: Item) => string): Item[] =>
  [...groupBy(items, key).values()].map(([first]) => first);

export function compatible(a: Solution, b: Solution): boolean {
  for (const [name, term] of a) if (b.has(name) && !term.equals(b.get(name))) return false;
  return true;
}

const merge = (a: Solution, b: Solution): Solution => new Map([...a, ...b]);

export const restrict = (solution: Solution, keep: (name: string) => boolean): Solution =>
  new Map([...solution].filter(([name]) => keep(name)));

/**
 * Finds the solutions of `right` that are compatible with one of `left`. They must at least agree on the variables
 * that every solution binds, and looking only at those that do lets the tests use thousands of rows.
 */
function partners(left: Solution[], right: Solution[], budget: Budget): (solution: Solution) => Solution[] {
  const all = [...left, ...right];
  const everywhere = [...(all[0]?.keys() ?? [])].filter((name) => all.every((solution) => solution.has(name)));
  const key = (solution: Solution) => keyOf(everywhere.map((name) => solution.get(name)));
  const groups = groupBy(right, key);
  return (solution) => {
    const candidates = groups.get(key(solution)) ?? [];
    budget.spend(1 + 4 * candidates.length);
    return candidates.filter((candidate) => compatible(solution, candidate));
  };
}

export function join(left: Solution[], right: Solution[], budget: Budget): Solution[] {
  const compatibleWith = partners(left, right, budget);
  return left.flatMap((a) => compatibleWith(a).map((b) => merge(a, b)));
}

export function leftJoin(left: Solution[], right: Solution[], holds: (s: Solution) => boolean, budget: Budget) {
  const compatibleWith = partners(left, right, budget);
  return left.flatMap((a) => {
    const extended = compatibleWith(a)
      .map((b) => merge(a, b))
      .filter(holds);
    return extended.length > 0 ? extended : [a];
  });
}

export function minus(left: Solution[], right: Solution[], budget: Budget): Solution[] {
  const compatibleWith = partners(left, right, budget);
  return left.filter((a) => compatibleWith(a).every((b) => ![...a.keys()].some((name) => b.has(name))));
}
