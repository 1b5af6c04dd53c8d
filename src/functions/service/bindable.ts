/** What the shape of a pattern tells about how to ask an endpoint for it. */
import type { Pattern, TriplePattern } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';
import { expressionsOf, inputsOf, isExpression, walk } from '../../syntax/traverse.js';
import { certainVariables, variablesOf } from '../../syntax/variables.js';
import { rdf } from '../../terms/vocabulary.js';

const VOLATILE = ['rand', 'uuid', 'struuid', 'bnode', 'now'];
const ARBITRARY = ['sample', 'group_concat'];

export function isVolatile(node: Pattern | Expression): boolean {
  return node.type === 'builtIn' && VOLATILE.includes(node.name);
}

/**
 * The variables whose values may go along as VALUES. Each is bound in every solution, so a row answers one set of values.
 * None is seen by an OPTIONAL, MINUS or expression before it is bound, since many servers substitute where they should
 * join. And there are none if two requests might see different solutions, as under a LIMIT.
 */
export function bindableVariables(pattern: Pattern): Set<string> {
  const bindable = certainVariables(pattern);
  walk(pattern, (node) => {
    const isArbitrary =
      node.type === 'group' && node.aggregates.some(({ aggregate }) => ARBITRARY.includes(aggregate.name));
    if (node.type === 'slice' || node.type === 'reduced' || isArbitrary || isVolatile(node)) bindable.clear();
    if (isExpression(node) || bindable.size === 0) return;
    if (node.type === 'project' || node.type === 'group') {
      const shown = certainVariables(node);
      for (const name of variablesOf(node)) if (!shown.has(name)) bindable.delete(name);
    }
    const readers = [...expressionsOf(node), ...('right' in node ? [node.right] : [])];
    if (readers.length === 0) return;
    const bound = certainVariables(inputsOf(node)[0]);
    for (const name of readers.flatMap((reader) => [...variablesOf(reader)]))
      if (!bound.has(name)) bindable.delete(name);
  });
  return bindable;
}

/** A guess from the constants alone, which serves to ask the most selective pattern first. */
export function guessRows(pattern: Pattern): number {
  if (pattern.type === 'bgp') return Math.min(1e6, ...pattern.triples.map(guessMatches));
  if (pattern.type === 'path') return guessMatches(pattern);
  if (pattern.type === 'values') return pattern.rows.length;
  const inputs = inputsOf(pattern).map(guessRows);
  if (pattern.type === 'union') return inputs.reduce((sum, rows) => sum + rows, 0);
  if (pattern.type === 'slice') return Math.min(inputs[0], pattern.limit ?? Infinity);
  return pattern.type === 'join' ? Math.min(...inputs) : (inputs[0] ?? 1e6);
}

function guessMatches({
  subject,
  predicate,
  object,
}: Omit<TriplePattern, 'predicate'> & Partial<TriplePattern>): number {
  if (subject.termType !== 'Variable') return 10;
  if (object.termType === 'Variable') return 1e6;
  return predicate?.termType === 'NamedNode' && predicate.value === rdf.type.value ? 1e5 : 1e3;
}
