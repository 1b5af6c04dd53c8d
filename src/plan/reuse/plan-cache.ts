/** Planning is a third of a small query, and programs run the same few again and again, with other constants. */
import { RecentMap } from '../../common/recent-map.js';
import type { QuadSource } from '../../store/quad-source.js';
import type { Pattern, PatternTerm } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';
import { nodesOf } from '../../syntax/traverse.js';
import type { PlanContext } from '../context.js';
import { planPattern } from '../planner.js';
import { isPlainConstant } from './differences.js';
import { KnownPlan, MOST_COST, type AdaptedPlan } from './known-plan.js';

const CAPACITY = 128;
const PLANS_PER_KEY = 8;
const MOST_PARTS = 100;

/** A source is of one state of the data, so a write leaves all plans behind. Then by variables, the latest first. */
const plansBySource = new WeakMap<QuadSource, RecentMap<string, readonly KnownPlan[]>>();

/** As `planPattern`, unless a cheap plan is known for a pattern that differs only in its constants. */
export function planOrReuse(pattern: Pattern, variables: readonly string[], context: PlanContext): AdaptedPlan {
  if (!context.optimize) return { plan: planPattern(pattern, variables, context) };
  const source = context.dataset.defaultGraph;
  const key = variables.join('\n');
  let plans = plansBySource.get(source);
  const candidates = plans?.get(key) ?? [];
  for (const candidate of candidates) {
    const adapted = candidate.adapt(pattern, context);
    if (adapted !== undefined) return adapted;
  }

  const plan = planPattern(pattern, variables, context);
  if (plan.cost <= MOST_COST && isSmallAndPlain(pattern)) {
    if (!plans) plansBySource.set(source, (plans = new RecentMap(CAPACITY, ({ length }) => length)));
    plans.set(key, [new KnownPlan(pattern, plan), ...candidates.slice(0, PLANS_PER_KEY - 1)]);
  }
  return { plan };
}

function isSmallAndPlain(pattern: Pattern): boolean {
  const nodes = nodesOf(pattern);
  return nodes.length <= MOST_PARTS && nodes.every(isPlain);
}

/** These read only the default graph, and hold nothing of the query that runs them. */
// oxfmt-ignore
const PLAIN_NODES: ReadonlySet<string> = new Set([
  'join', 'leftJoin', 'minus', 'union', 'filter', 'extend', 'group', 'orderBy', 'project', 'distinct', 'reduced', 'slice',
  'variable', 'builtIn', 'function', 'exists',
] satisfies (Pattern | Expression)['type'][]);

const isPlainTerm = (term: PatternTerm): boolean => term.termType === 'Variable' || isPlainConstant(term);

function isPlain(node: Pattern | Expression): boolean {
  if (node.type === 'constant') return isPlainConstant(node.term);
  if (node.type !== 'bgp') return PLAIN_NODES.has(node.type);
  const { triples } = node;
  return (
    triples.length <= MOST_PARTS && triples.every(({ subject, object }) => isPlainTerm(subject) && isPlainTerm(object))
  );
}
