/** The mistakes that show only once a pattern's calls have been found. */
import type { Call, Pattern, PatternTerm } from '../../syntax/algebra.js';
import { isExpression, termsOf, walk } from '../../syntax/traverse.js';
import { addVariablesOfTerm, isMadeUp } from '../../syntax/variables.js';
import type { CallProblem, CallSite } from './call-site.js';
import { walkScope } from './group.js';

/** A call's nodes are no terms, so a pattern that is left with one would match what it should not. */
export function strayNodes({ name, nodes, triples }: CallSite, group: Pattern): CallProblem[] {
  if (nodes.length === 0) return [];
  const matched = new Set<string>();
  walkScope(group, (pattern) => termsOf(pattern).forEach((term) => addVariablesOfTerm(term, matched)));
  return nodes
    .filter((node) => matched.has(node))
    .map((node) => ({
      message: `${isMadeUp(node) ? 'A blank node' : `?${node}`} lists the parameters or results of ${name}, so it can only be the subject of plain triples in the same group.`,
      span: triples[0].spans?.[1],
    }));
}

/** The inputs that no part of the whole pattern can bind. The planner finds those that are only out of reach. */
export function unboundInputs(root: Pattern, sites: ReadonlyMap<Call, CallSite>): CallProblem[] {
  const bound = new Set<string>();
  walk(root, (node) => {
    if (isExpression(node)) return;
    const site = node.type === 'call' ? sites.get(node) : undefined;
    if (site) return;
    for (const term of termsOf(node)) addVariablesOfTerm(term, bound);
    if (node.type === 'extend') bound.add(node.variable);
    if (node.type === 'window') for (const name of node.outputs) bound.add(name);
    if (node.type === 'values') for (const name of node.variables) bound.add(name);
    if (node.type === 'group') for (const { variable } of node.aggregates) bound.add(variable);
  });

  const isBound = (term: PatternTerm): boolean => term.termType !== 'Variable' || bound.has(term.value);
  const waiting = new Set(sites.values());
  for (let before = Infinity; waiting.size < before;) {
    before = waiting.size;
    for (const site of waiting) {
      if (site.args.some(({ term, mode }) => mode === 'input' && !isBound(term))) continue;
      waiting.delete(site);
      for (const { term } of site.args) addVariablesOfTerm(term, bound);
    }
  }
  return [...waiting].flatMap(({ name, args, triples }) =>
    args
      .filter(({ term, mode }) => mode === 'input' && !isBound(term))
      .map(({ label, span }) => ({
        message: `${name} can't run: nothing binds ${label}.`,
        span: span ?? triples[0].spans?.[1],
      })),
  );
}
