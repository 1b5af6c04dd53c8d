import { factory } from '../terms/factory.js';
import type { Pattern } from './algebra.js';
import type { Expression } from './expression.js';
import { mapExpressions, mapInputs, mapOperands, mapTerms } from './traverse.js';

/** Gives every variable another name, in subqueries and EXISTS too. `rename` must keep different names different. */
export function renameVariables(root: Pattern, rename: (name: string) => string): Pattern {
  function inExpression(expression: Expression): Expression {
    if (expression.type === 'variable') return { ...expression, name: rename(expression.name) };
    if (expression.type === 'exists') return { ...expression, pattern: inPattern(expression.pattern) };
    return mapOperands(expression, inExpression);
  }

  function inPattern(original: Pattern): Pattern {
    const pattern = mapTerms(mapExpressions(mapInputs(original, inPattern), inExpression), (term) =>
      term.termType === 'Variable' ? factory.variable(rename(term.value)) : term,
    );
    switch (pattern.type) {
      case 'extend':
        return { ...pattern, variable: rename(pattern.variable) };
      case 'values':
      case 'project':
        return { ...pattern, variables: pattern.variables.map(rename) };
      case 'group': {
        const aggregates = pattern.aggregates.map((each) => ({ ...each, variable: rename(each.variable) }));
        return { ...pattern, keys: pattern.keys.map(rename), aggregates };
      }
      default:
        return pattern;
    }
  }
  return inPattern(root);
}
