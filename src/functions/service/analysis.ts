import type { Pattern } from '../../syntax/algebra.js';
import { emptyPattern } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { mapSubpatterns, operandsOf } from '../../syntax/traverse.js';
import { variablesOf } from '../../syntax/variables.js';

export function conjunctsOf(condition: Expression | undefined): readonly Expression[] {
  if (condition === undefined) return [];
  return condition.type === 'builtIn' && condition.name === '&&' ? condition.args.flatMap(conjunctsOf) : [condition];
}

export function hasExists(expression: Expression): boolean {
  return expression.type === 'exists' || operandsOf(expression).some(hasExists);
}

/** The variables that `root` mentions elsewhere than in `part`. */
export function variablesOutside(part: Pattern, root: Pattern): Set<string> {
  const without = (pattern: Pattern): Pattern => (pattern === part ? emptyPattern : mapSubpatterns(pattern, without));
  return variablesOf(without(root));
}
