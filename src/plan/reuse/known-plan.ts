import { OBJECT, SUBJECT } from '../../store/quad-source.js';
import type { Pattern, TriplePattern } from '../../syntax/algebra.js';
import { nodesOf } from '../../syntax/traverse.js';
import type { Term } from '../../terms/factory.js';
import { UNBOUND } from '../../terms/ids.js';
import type { PlanContext } from '../context.js';
import { planOf } from '../costs.js';
import { childrenOf, type Operator, type Plan, type ScanJoin } from '../plan.js';
import { scan } from '../relations.js';
import type { SlotExpression } from '../slot-expression.js';
import { differences, type Constant, type Differences, type Holder } from './differences.js';

/** A dearer plan takes longer to run than to make, and deserves to be made for its own constants. */
export const MOST_COST = 20_000;

/** A plan, and the steps to run in the place of some of its own. */
export interface AdaptedPlan {
  readonly plan: Plan;
  readonly replaced?: ReadonlyMap<Plan, Plan>;
}

/** The plan of a small pattern, which may serve for the same pattern with other constants. */
export class KnownPlan {
  /** Found when first needed, since most patterns never come again. */
  #steps: Map<Holder, Plan[]> | 'unfit' | undefined;

  constructor(
    private readonly pattern: Pattern,
    private readonly plan: Plan,
  ) {}

  /** Undefined if the plan might be wrong for this pattern, or slow. */
  adapt(pattern: Pattern, { terms }: PlanContext): AdaptedPlan | undefined {
    const changes = this.#steps === 'unfit' ? undefined : differences(this.pattern, pattern);
    if (changes === undefined) return undefined;
    const steps = (this.#steps ??= stepsByHolder(this.pattern, this.plan));
    if (steps === 'unfit') return undefined;

    const replaced = new Map<Plan, Plan>();
    let cost = Math.max(this.plan.cost, 1);
    let fanOut = 1;
    for (const [holder, successor] of changes) {
      const users = steps.get(holder);
      if (users === undefined) return undefined;
      for (const step of users) {
        const { operator } = step;
        if (operator.type !== 'scanJoin') {
          replaced.set(step, planOf(withConstants(operator, changes), step));
          continue;
        }
        const scanJoin = withTriple(operator, successor as TriplePattern, terms);
        // Infinite after no match at all, when any order looked free.
        const growth = scanJoin.matches > operator.matches ? scanJoin.matches / operator.matches : 1;
        // Scans that share no variable with their input multiply one another's rows. Look-ups seldom do.
        if (operator.method === 'scan') cost *= growth;
        else fanOut = Math.max(fanOut, growth);
        if (cost * fanOut > MOST_COST) return undefined;
        replaced.set(step, planOf(scanJoin, step));
      }
    }
    return { plan: this.plan, replaced };
  }
}

function withTriple(old: ScanJoin, triple: TriplePattern, terms: PlanContext['terms']): ScanJoin {
  const { input, method, startsSmall, first } = old;
  const { source, slots } = old.scan;
  const ids = old.scan.ids.slice();
  if (ids[SUBJECT] !== UNBOUND) ids[SUBJECT] = terms.intern(triple.subject as Term);
  if (ids[OBJECT] !== UNBOUND) ids[OBJECT] = terms.intern(triple.object as Term);
  const matches = source.count(ids);
  return { type: 'scanJoin', input, scan: scan(source, ids, slots), method, matches, startsSmall, first };
}

function withConstants(operator: Operator, changes: Differences): Operator {
  const replace = (expression: SlotExpression): SlotExpression => {
    if (expression.type === 'constant') return (changes.get(expression) as Constant | undefined) ?? expression;
    return expression.type === 'slot' ? expression : { ...expression, args: expression.args.map(replace) };
  };
  if (operator.type === 'filter') return { ...operator, expression: replace(operator.expression) };
  if (operator.type !== 'bind') return operator;
  const assignments = operator.assignments.map(({ slot, expression }) => ({ slot, expression: replace(expression) }));
  return { ...operator, assignments };
}

/** These hold no constant that the planner has looked at or made. */
// oxfmt-ignore
const BLIND_OPERATORS: ReadonlySet<Operator['type']> = new Set([
  'unit', 'seed', 'hashJoin', 'optional', 'exists', 'union', 'lateral',
  'group', 'sort', 'distinct', 'distinctJoin', 'slice',
] as const);

/**
 * The steps that use each holder. Wherever the planner goes by a constant's value for more than an estimate, it leaves a
 * table, a key, or a scan that is no triple as written, and such a plan is unfit.
 */
function stepsByHolder(pattern: Pattern, plan: Plan): Map<Holder, Plan[]> | 'unfit' {
  const steps = new Map<Holder, Plan[]>();
  const all = [plan];
  for (const step of all) {
    const holders = holdersIn(step.operator);
    if (holders === undefined) return 'unfit';
    for (const holder of holders) steps.set(holder, [...(steps.get(holder) ?? []), step]);
    all.push(...childrenOf(step.operator));
  }
  // One that stands in two places may have changed in only one.
  const seen = new Set<object>();
  for (const node of nodesOf(pattern)) {
    for (const holder of node.type === 'bgp' ? node.triples : node.type === 'constant' ? [node] : []) {
      if (seen.has(holder)) steps.delete(holder);
      seen.add(holder);
    }
  }
  return steps;
}

function holdersIn(operator: Operator): Holder[] | undefined {
  if (operator.type === 'scanJoin') return operator.scan.triple && [operator.scan.triple];
  if (operator.type === 'filter') return constantsIn(operator.expression);
  if (operator.type === 'bind') return operator.assignments.flatMap(({ expression }) => constantsIn(expression));
  return BLIND_OPERATORS.has(operator.type) ? [] : undefined;
}

function constantsIn(expression: SlotExpression): Constant[] {
  if (expression.type === 'slot') return [];
  return expression.type === 'constant' ? [expression] : expression.args.flatMap(constantsIn);
}
