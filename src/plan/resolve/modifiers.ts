import type * as Algebra from '../../syntax/algebra.js';
import type { Aggregate, Expression, OrderCondition } from '../../syntax/expression.js';
import { read } from '../formula.js';
import type { Assignment, Relation } from '../relation.js';
import { extend, group, select } from '../relations.js';
import type { SlotAggregate, SlotExpression, SortKey } from '../slot-expression.js';
import { has, setOf } from '../slots.js';
import { FormulaResolver } from './formulas.js';
import type { Resolve, Scope } from './scope.js';

/** Resolves sort keys and aggregates' arguments. Their operators can't run a pattern, so each EXISTS moves to the input. */
export class PlainExpressions {
  readonly #formulas: FormulaResolver;
  readonly #moved: Assignment[] = [];

  constructor(
    private readonly input: Relation,
    private readonly scope: Scope,
    resolve: Resolve,
  ) {
    this.#formulas = new FormulaResolver(scope, input.possible, resolve);
  }

  resolve(expression: Expression): SlotExpression {
    const formula = this.#formulas.formula(expression);
    if (formula.tests.length === 0) return formula.expression;
    const slot = this.scope.context.newSlot('#');
    this.#moved.push({ slot, formula });
    return read(slot);
  }

  sortKeys(conditions: readonly OrderCondition[]): SortKey[] {
    return conditions.map(({ expression, descending }) => ({ expression: this.resolve(expression), descending }));
  }

  extendedInput(): Relation {
    return extend(this.input, this.#moved);
  }
}

export function resolveGroup(pattern: Algebra.Group, scope: Scope, resolve: Resolve): Relation {
  const input = resolve(pattern.input, scope);
  const expressions = new PlainExpressions(input, scope, resolve);

  function resolveAggregate(aggregate: Aggregate): SlotAggregate {
    const args = aggregate.args.map((arg) => expressions.resolve(arg));
    if (aggregate.name !== 'count') return { ...aggregate, args };
    if (!aggregate.distinct) {
      const countsEveryRow = args[0]?.type === 'slot' && has(input.certain, args[0].slot);
      return { ...aggregate, args: countsEveryRow ? [] : args };
    }
    if (args.length > 0) return { ...aggregate, args };
    const isCounted = (name: string): boolean => aggregate.wildcard?.includes(name) ?? !name.startsWith('#');
    const visible = [...scope.variables].filter(([name, slot]) => isCounted(name) && has(input.possible, slot));
    return { ...aggregate, args, rowSlots: visible.map(([, slot]) => slot) };
  }

  const aggregates = pattern.aggregates.map(({ variable, aggregate }) => ({
    slot: scope.slot(variable),
    aggregate: resolveAggregate(aggregate),
  }));
  const keys = [...new Set(pattern.keys)].map((name) => scope.slot(name));
  return group(expressions.extendedInput(), keys, aggregates);
}

/** Takes a run of solution modifiers as one node. A projection alone needs none. */
export function resolveModifiers(outermost: Algebra.Pattern, outer: Scope, resolve: Resolve): Relation {
  let pattern = outermost;
  function peel<Node extends Algebra.Slice | Algebra.Distinct | Algebra.Project | Algebra.OrderBy>(
    ...types: Node['type'][]
  ): Node | undefined {
    const node = pattern as Node;
    if (!types.includes(node.type)) return undefined;
    pattern = node.input;
    return node;
  }
  const slice = peel<Algebra.Slice>('slice');
  const distinct = peel<Algebra.Distinct>('distinct', 'reduced')?.type === 'distinct';
  const project = peel<Algebra.Project>('project');
  const orderBy = peel<Algebra.OrderBy>('orderBy');

  const scope = project === undefined ? outer : outer.projecting(project.variables);
  const input = resolve(pattern, scope);
  if (slice === undefined && !distinct && orderBy === undefined) return input;

  const expressions = new PlainExpressions(input, scope, resolve);
  const order = expressions.sortKeys(orderBy?.conditions ?? []);
  const projection = project === undefined ? input.possible : setOf(project.variables.map((name) => scope.slot(name)));
  const { offset = 0, limit = Infinity } = slice ?? {};
  return select(expressions.extendedInput(), { order, projection, distinct, offset, limit });
}
