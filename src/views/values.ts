/** What a CONSTRUCT may make that its sources lack. */
import type { Pattern, PatternTerm, TriplePattern } from '../syntax/algebra.js';
import type { BuiltIn, Expression } from '../syntax/expression.js';
import { termsOf, walk } from '../syntax/traverse.js';
import { addVariablesOfTerm, templateVariables } from '../syntax/variables.js';
import { GleenRoutine } from './gleen/routine.js';
import { isSkolemCall } from './reads.js';

const VOLATILE: readonly BuiltIn[] = ['rand', 'bnode', 'uuid', 'struuid'];

export function makesBlankNodes(template: readonly TriplePattern[]): boolean {
  const has = (term: PatternTerm): boolean =>
    term.termType === 'Quad' ? has(term.subject) || has(term.object) : term.termType === 'BlankNode';
  return template.some(({ subject, object }) => has(subject) || has(object));
}

/** Whether the template may get a term that is neither in the text nor in a graph that the pattern reads. */
export function makesValues(template: readonly TriplePattern[], pattern: Pattern): boolean {
  const nests = template.some(({ object }) => object.termType === 'Quad' && templateVariables([object]).length > 0);
  if (nests || makesBlankNodes(template)) return true;

  const computed = new Set<string>();
  const isComputed = (expression: Expression): boolean => {
    if (expression.type === 'variable') return computed.has(expression.name);
    if (expression.type !== 'builtIn') return expression.type === 'function';
    if (expression.name === 'if') return expression.args.slice(1).some(isComputed);
    return expression.name !== 'coalesce' || expression.args.some(isComputed);
  };
  for (let known = -1; known < computed.size;) {
    known = computed.size;
    walk(pattern, (node) => {
      if (node.type === 'extend' && isComputed(node.expression)) computed.add(node.variable);
      if (node.type === 'window') for (const name of node.outputs) computed.add(name);
      if (node.type === 'call' && !isSkolemCall(node) && !(node.callee instanceof GleenRoutine)) {
        for (const term of termsOf(node)) addVariablesOfTerm(term, computed);
      }
    });
  }
  return templateVariables(template).some((name) => computed.has(name));
}

/** Whether evaluating it twice surely gives the same, so that it may be evaluated in parts. A plugin's function or a server may not. */
export function isRepeatable(root: Pattern | Expression, functions?: ReadonlyMap<string, unknown>): boolean {
  let repeatable = true;
  walk(root, (node) => {
    if (node.type === 'builtIn') repeatable &&= !VOLATILE.includes(node.name);
    else if (node.type === 'function') repeatable &&= !functions?.has(node.iri);
    else if (node.type === 'group')
      repeatable &&= node.aggregates.every(({ aggregate }) => /^(count|sum|min|max|avg)$/.test(aggregate.name));
    else if (node.type === 'call') repeatable &&= node.callee.readsGraphs !== false || isSkolemCall(node);
    else if (node.type === 'slice' || node.type === 'window') repeatable = false;
  });
  return repeatable;
}
