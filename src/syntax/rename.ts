import type { Pattern, PatternTerm, Values } from './algebra.js';
import type { Expression } from './expression.js';
import type { Span } from './span.js';
import { mapExpressions, mapInputs, mapOperands, mapTerms } from './traverse.js';
import { inScopeVariables, isMadeUp } from './variables.js';
import { factory } from '../terms/factory.js';

/**
 * Gives every variable another name, in subqueries and EXISTS too. Variables that get the same name join.
 * @param place Replaces every span, for a pattern from another text.
 */
export function renameVariables(root: Pattern, rename: (name: string) => string, place?: Span): Pattern {
  const all = (names: readonly string[]): string[] => [...new Set(names.map(rename))];
  const term = (old: PatternTerm): PatternTerm =>
    old.termType === 'Variable' ? factory.variable(rename(old.value)) : old;
  const placed = <Node extends object>(node: Node): Node => {
    if (place && 'spans' in node) return { ...node, spans: [place, place, place] };
    return place && 'span' in node ? { ...node, span: place } : node;
  };

  function expression(old: Expression): Expression {
    if (old.type === 'variable') return placed({ ...old, name: rename(old.name) });
    return old.type === 'exists' ? { ...old, pattern: pattern(old.pattern) } : placed(mapOperands(old, expression));
  }

  function pattern(old: Pattern): Pattern {
    const node = placed(mapTerms(mapExpressions(mapInputs(old, pattern), expression), term));
    switch (node.type) {
      case 'bgp':
        return { ...node, triples: node.triples.map(placed) };
      case 'extend':
        return { ...node, variable: rename(node.variable) };
      case 'values':
        return withoutRepeats({ ...node, variables: node.variables.map(rename) });
      case 'project':
        return { ...node, variables: all(node.variables) };
      case 'group': {
        const visible = [...inScopeVariables((old as typeof node).input)].filter((name) => !isMadeUp(name));
        const aggregates = node.aggregates.map(({ variable, aggregate }) => ({
          variable: rename(variable),
          aggregate: { ...aggregate, wildcard: all(aggregate.wildcard ?? visible) },
        }));
        return { ...node, keys: all(node.keys), aggregates };
      }
      case 'window': {
        const over = { ...node.over, partition: all(node.over.partition) };
        return { ...node, inputs: node.inputs.map(rename), outputs: node.outputs.map(rename), over };
      }
      case 'functionCall':
        return node.over ? { ...node, over: { ...node.over, partition: all(node.over.partition) } } : node;
      default:
        return node;
    }
  }

  return pattern(root);
}

/** Merges the columns of one variable, and drops the rows in which they differ. */
function withoutRepeats({ variables: repeated, rows }: Values): Values {
  const variables = [...new Set(repeated)];
  if (variables.length === repeated.length) return { type: 'values', variables, rows };
  const merged = rows.flatMap((row) => {
    const cells = variables.map((name) => row.filter((term, column) => term && repeated[column] === name));
    return cells.every((terms) => terms.every((term) => term?.equals(terms[0]))) ? [cells.map(([term]) => term)] : [];
  });
  return { type: 'values', variables, rows: merged };
}
