import type { BuiltIn } from '../syntax/expression.js';
import type { Relation } from './relation.js';
import type { Slot, SlotExpression } from './slot-expression.js';
import { only, type SlotSet } from './slots.js';

/** An EXISTS, whose outcome the expression reads from `slot`. */
export interface ExistenceTest {
  readonly slot: Slot;
  readonly pattern: Relation;
}

/** An expression with what the planner must know to move it. */
export interface Formula {
  readonly expression: SlotExpression;
  readonly tests: readonly ExistenceTest[];
  /** All that it reads, in its tests too. */
  readonly slots: SlotSet;
  /** It may give another value each time, so it must run once for each of the rows that it was written for. */
  readonly volatile: boolean;
}

const VOLATILE = new Set<BuiltIn>(['rand', 'uuid', 'struuid', 'bnode']);

export function formula(expression: SlotExpression, tests: readonly ExistenceTest[] = []): Formula {
  let slots = slotsRead(expression);
  for (const test of tests) slots = (slots & ~only(test.slot)) | test.pattern.mentioned;
  return { expression, tests, slots, volatile: isVolatile(expression) };
}

export function slotsRead(expression: SlotExpression): SlotSet {
  if (expression.type === 'constant') return 0n;
  if (expression.type === 'slot') return only(expression.slot);
  let slots = 0n;
  for (const arg of expression.args) slots |= slotsRead(arg);
  return slots;
}

export function slotsReadByAll(formulas: readonly Formula[]): SlotSet {
  let slots = 0n;
  for (const each of formulas) slots |= each.slots;
  return slots;
}

export function isVolatile(expression: SlotExpression): boolean {
  if (expression.type === 'constant' || expression.type === 'slot') return false;
  return (expression.type === 'builtIn' && VOLATILE.has(expression.name)) || expression.args.some(isVolatile);
}

export function read(slot: Slot): SlotExpression {
  return { type: 'slot', slot };
}

export function apply(name: BuiltIn, ...args: SlotExpression[]): SlotExpression {
  return { type: 'builtIn', name, args };
}

/** The arguments of the expression, if it applies one of these built-ins. */
export function argumentsOf(
  expression: SlotExpression | undefined,
  ...names: BuiltIn[]
): readonly SlotExpression[] | undefined {
  return expression?.type === 'builtIn' && names.includes(expression.name) ? expression.args : undefined;
}
