import type { Pattern } from '../../syntax/algebra.js';
import type { OrderCondition } from '../../syntax/expression.js';

/** A SELECT with its modifiers apart, so that they can be changed to ask for a page of it. */
export interface Selection {
  readonly input: Pattern;
  readonly variables: readonly string[];
  readonly distinct: boolean;
  readonly order: readonly OrderCondition[];
  readonly offset: number;
  /** `Infinity` for none. */
  readonly limit: number;
}

export function selectAll(input: Pattern, variables: readonly string[]): Selection {
  return { input, variables, distinct: false, order: [], offset: 0, limit: Infinity };
}

/** A pattern that is a subquery becomes the query itself, and keeps its own variables. */
export function selectionOf(pattern: Pattern, variables: readonly string[]): Selection {
  const slice = pattern.type === 'slice' ? pattern : undefined;
  let input = slice?.input ?? pattern;
  const distinct = input.type === 'distinct';
  if (input.type === 'distinct' || input.type === 'reduced') input = input.input;
  if (input.type === 'project') ({ input, variables } = input);
  const order = input.type === 'orderBy' ? input.conditions : [];
  if (input.type === 'orderBy') input = input.input;
  return { input, variables, distinct, order, offset: slice?.offset ?? 0, limit: slice?.limit ?? Infinity };
}

export function patternOf({ input, variables, distinct, order, offset, limit }: Selection): Pattern {
  let pattern: Pattern = order.length > 0 ? { type: 'orderBy', input, conditions: order } : input;
  pattern = { type: 'project', input: pattern, variables };
  if (distinct) pattern = { type: 'distinct', input: pattern };
  if (offset === 0 && limit === Infinity) return pattern;
  return { type: 'slice', input: pattern, offset, limit: limit === Infinity ? undefined : limit };
}
