/** Plans grouping, windows and solution modifiers, which see all the rows of their input at once. */
import { exists } from './conditions.js';
import { Cost, numberedSeed, planOf } from './costs.js';
import { slotsRead } from './formula.js';
import { countsFromIndex } from './index-counts.js';
import type { Planning } from './joins/member.js';
import type { Correlated, Estimate, Plan } from './plan.js';
import type { Bindings, Group, Select, Window } from './relation.js';
import type { Slot } from './slot-expression.js';
import { has, isSubset, NO_SLOT, slotsOf } from './slots.js';

/** How many different values of the slots the rows have. */
function combinations(input: Estimate, slots: readonly Slot[]): number {
  return Math.min(
    input.rows,
    slots.reduce((product, slot) => product * Math.max(input.domains[slot] ?? 1, 1), 1),
  );
}

/** The estimate of `rows` rows that bind no more than the given slots. */
function narrowed(input: Estimate, { certain, possible }: Bindings, rows: number): Partial<Estimate> {
  const domains: number[] = [];
  for (const slot of slotsOf(possible)) domains[slot] = input.domains[slot] ?? rows;
  return { rows, domains, certain, possible, sortedBy: has(possible, input.sortedBy) ? input.sortedBy : NO_SLOT };
}

export function planGroup(group: Group, input: Plan): Plan {
  const { keys, aggregates } = group;
  const rows = keys.length === 0 ? 1 : combinations(input, keys);
  const fromIndex = countsFromIndex(group, input);
  return planOf(fromIndex ?? { type: 'group', input, keys, aggregates }, input, {
    ...narrowed(input, group, rows),
    ...(fromIndex?.type === 'groupCount' && { sortedBy: keys[0] }),
    cost: fromIndex === undefined ? groupingCost(group, input) : Cost.seek + rows * Cost.output,
  });
}

function groupingCost({ keys, aggregates }: Group, input: Estimate): number {
  return input.cost + input.rows * (keys.length * Cost.hashBuild + aggregates.length * Cost.expression);
}

/** Feeds rows to a grouping that they share only keys with. It runs as a body, and groups each row's matches apart. */
export function planGroupJoin(group: Group, input: Plan, planning: Planning): Plan {
  const rowSlot = planning.newSlot('#row');
  const matches = planning.join(group.input, numberedSeed(input, rowSlot));
  const free = group.keys.filter((slot) => !has(input.certain, slot));
  const rows = Math.min(matches.rows, input.rows * combinations(matches, free));
  const body = planOf(
    { type: 'group', input: matches, keys: [rowSlot, ...free], aggregates: group.aggregates },
    matches,
    {
      rows,
      cost: groupingCost(group, matches),
    },
  );
  return joinBody(group, { input, body, rowSlot, passed: input.possible & group.mentioned });
}

export function planWindow(window: Window, rows: Plan): Plan {
  const keys = window.order;
  const sorted = { cost: rows.cost + rows.rows * Cost.sort, sortedBy: NO_SLOT };
  const input = keys.length === 0 ? rows : planOf({ type: 'sort', input: rows, keys, limit: Infinity }, rows, sorted);
  const domains = input.domains.slice();
  for (const slot of window.outputs) domains[slot] ??= input.rows;
  return planOf({ type: 'window', input, window }, input, {
    cost: input.cost + input.rows * Cost.hashBuild,
    domains,
    sortedBy: NO_SLOT,
    certain: input.certain | window.certain,
    possible: input.possible | window.possible,
  });
}

export function planSelect(select: Select, input: Plan): Plan {
  const { order, projection, distinct, offset, limit } = select;
  let plan = input;
  function removeDuplicates(): void {
    const slots = projection & plan.possible;
    plan = planOf({ type: 'distinct', input: plan, slots }, plan, {
      rows: combinations(plan, slotsOf(slots)),
      cost: plan.cost + plan.rows * Cost.hashBuild,
    });
  }

  // Duplicates can go before the sort if they agree on its keys, and then the sort need keep only the first rows.
  const distinctFirst = distinct && order.every(({ expression }) => isSubset(slotsRead(expression), projection));
  if (distinctFirst) removeDuplicates();
  if (order.length > 0) {
    const wanted = distinct && !distinctFirst ? Infinity : offset + limit;
    plan = planOf({ type: 'sort', input: plan, keys: order, limit: wanted }, plan, {
      rows: Math.min(plan.rows, wanted),
      cost: plan.cost + plan.rows * (wanted < plan.rows ? Cost.expression : Cost.sort),
      sortedBy: NO_SLOT,
    });
  }
  if (distinct && !distinctFirst) removeDuplicates();
  if (offset > 0 || limit < Infinity) {
    plan = planOf({ type: 'slice', input: plan, offset, limit }, plan, { rows: Math.min(plan.rows, limit) });
  }
  return planOf(plan.operator, plan, narrowed(plan, select, plan.rows));
}

/** Feeds rows to a subquery that only removes duplicates. It runs as a body, so that each row's are removed apart. */
export function planDistinctJoin(select: Select, input: Plan, planning: Planning): Plan {
  const rowSlot = planning.newSlot('#row');
  const body = planning.join(select.input, numberedSeed(input, rowSlot));
  return joinBody(select, { input, body, rowSlot, passed: input.possible & select.mentioned });
}

/** Extends each row once with each different set of values that the body gives for the subquery's variables. */
function joinBody(subquery: Bindings, sides: Correlated): Plan {
  const { input, body } = sides;
  const slots = subquery.possible & ~input.certain;
  if (slots === 0n) return exists(sides, 'matched');
  const bindings = { certain: input.certain | subquery.certain, possible: input.possible | subquery.possible };
  return planOf({ type: 'distinctJoin', ...sides, slots }, body, {
    ...narrowed(body, bindings, body.rows),
    cost: input.cost + body.cost + body.rows * Cost.hashBuild,
  });
}
