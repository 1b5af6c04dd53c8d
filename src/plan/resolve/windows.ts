import type { Pattern, Window } from '../../syntax/algebra.js';
import type { OrderCondition } from '../../syntax/expression.js';
import type { Relation } from '../relation.js';
import { window } from '../relations.js';
import type { Slot } from '../slot-expression.js';
import { PlainExpressions } from './modifiers.js';
import type { Resolve, Scope } from './scope.js';

/**
 * Joins and OPTIONAL may shuffle rows. So where they stand between an ordered subquery and a window, the subquery's
 * rows are numbered, and the window sorts by that number after its own keys.
 */
export function resolveWindow(pattern: Window, scope: Scope, resolve: Resolve): Relation {
  const position = `#position${scope.context.newSlot('#')}`;
  const positioned = isOrdered(pattern.input) ? undefined : withPositions(pattern.input, position);
  const byPosition: OrderCondition = { expression: { type: 'variable', name: position }, descending: false };
  const input = resolve(positioned ?? pattern.input, scope);
  const expressions = new PlainExpressions(input, scope, resolve);
  const order = expressions.sortKeys([...pattern.over.order, ...(positioned ? [byPosition] : [])]);
  const slots = (names: readonly string[]): Slot[] => names.map((name) => scope.slot(name));
  return window(expressions.extendedInput(), {
    callee: pattern.callee,
    inputs: slots(pattern.inputs),
    outputs: slots(pattern.outputs),
    partition: slots([...new Set(pattern.over.partition)]),
    order,
    graph: scope.graph,
    span: pattern.span,
  });
}

/** Whether the rows come straight from an ORDER BY. */
function isOrdered(pattern: Pattern): boolean {
  switch (pattern.type) {
    case 'orderBy':
      return true;
    case 'slice':
    case 'distinct':
    case 'reduced':
    case 'project':
    case 'extend':
      return isOrdered(pattern.input);
    default:
      return false;
  }
}

/** Binds `variable` to each row's place in the first ordered subquery that it comes from, if there is one. */
function withPositions(pattern: Pattern, variable: string): Pattern | undefined {
  if (isOrdered(pattern)) {
    const over = { partition: [], order: [] };
    return { type: 'window', input: pattern, callee: 'rowNumber', inputs: [], outputs: [variable], over };
  }
  switch (pattern.type) {
    case 'filter':
    case 'extend':
    case 'graph':
    case 'within':
    case 'window': {
      const input = withPositions(pattern.input, variable);
      return input && { ...pattern, input };
    }
    case 'project': {
      const input = withPositions(pattern.input, variable);
      return input && { ...pattern, input, variables: [...pattern.variables, variable] };
    }
    case 'leftJoin':
    case 'minus': {
      const left = withPositions(pattern.left, variable);
      return left && { ...pattern, left };
    }
    case 'join':
      for (const [index, member] of pattern.patterns.entries()) {
        const positioned = withPositions(member, variable);
        if (positioned) return { ...pattern, patterns: pattern.patterns.with(index, positioned) };
      }
      return undefined;
    default:
      return undefined;
  }
}
