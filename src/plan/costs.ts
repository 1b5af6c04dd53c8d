/** The cost model. The unit is reading one stored row in a scan. */
import { argumentsOf, type Formula } from './formula.js';
import type { Estimate, JoinMethod, Operator, Plan } from './plan.js';
import type { Slot, SlotExpression } from './slot-expression.js';
import { NO_SLOT, only } from './slots.js';

/** Each is for one row. */
export const Cost = {
  output: 2,
  seek: 20,
  merge: 3,
  hashBuild: 8,
  hashProbe: 5,
  expression: 3,
  sort: 30,
} as const;

/** Setting up a hash table, however small. */
const HASH_SETUP = 400;

/** The one empty solution, from which a pattern that stands alone starts. */
export const UNIT: Plan = {
  operator: { type: 'unit' },
  rows: 1,
  cost: 0,
  domains: [],
  sortedBy: NO_SLOT,
  certain: 0n,
  possible: 0n,
};

/** A plan with the given estimate, but for what `changes` says. */
export function planOf(operator: Operator, like: Estimate, changes: Partial<Estimate> = {}): Plan {
  return {
    operator,
    rows: changes.rows ?? like.rows,
    cost: changes.cost ?? like.cost,
    domains: changes.domains ?? like.domains,
    sortedBy: changes.sortedBy ?? like.sortedBy,
    certain: changes.certain ?? like.certain,
    possible: changes.possible ?? like.possible,
  };
}

/** The start of a body that is fed the rows of `input`. */
export function seedOf(input: Estimate, changes?: Partial<Estimate>): Plan {
  return input === UNIT ? UNIT : planOf({ type: 'seed' }, input, { cost: 0, ...changes });
}

/** The start of a body whose rows must tell, in `rowSlot`, which row of `input` they extend. */
export function numberedSeed(input: Estimate, rowSlot: Slot): Plan {
  const row = only(rowSlot);
  return planOf({ type: 'seed' }, input, { cost: 0, certain: input.certain | row, possible: input.possible | row });
}

/** Rows of a join on `slots`, taking values to be spread evenly and the smaller domain to lie in the larger. */
export function joinedRows(left: Estimate, right: Estimate, slots: readonly Slot[]): number {
  let rows = left.rows * right.rows;
  if (rows === 0) return 0;
  for (const slot of slots) {
    const leftDomain = left.domains[slot];
    const rightDomain = right.domains[slot];
    if (leftDomain !== undefined && rightDomain !== undefined) rows /= Math.max(leftDomain, rightDomain, 1);
  }
  return plausible(rows);
}

/** Estimates far below one row are mostly wrong, and would make any later step look free. Huge ones must stay finite. */
export function plausible(rows: number): number {
  return rows === 0 ? 0 : Math.min(Math.max(rows, 0.5), 1e30);
}

/** The domains after a join with rows that bind `slots`. */
export function joinedDomains(left: Estimate, right: Estimate, slots: readonly Slot[]): (number | undefined)[] {
  const domains = left.domains.slice();
  for (const slot of slots) domains[slot] = Math.min(domains[slot] ?? Infinity, right.domains[slot] ?? right.rows);
  return domains;
}

export function hashJoinCost(probeRows: number, build: Estimate): number {
  return HASH_SETUP + build.cost + build.rows * Cost.hashBuild + probeRows * Cost.hashProbe;
}

/** Finding the matches of `probes` rows among those of a scan. */
export function scanJoinCost(method: JoinMethod, probes: number, matches: number): number {
  switch (method) {
    case 'scan':
    case 'lookup':
      return probes * Cost.seek;
    case 'merge':
      return Math.min(probes * Cost.seek, Cost.seek + probes * Cost.merge + matches / 2);
    case 'hash':
      return HASH_SETUP + matches * Cost.hashBuild + probes * Cost.hashProbe;
  }
}

/** A guess at the share of rows that pass. */
export function selectivity({ expression, tests }: Formula): number {
  return tests.length > 0 ? 0.5 : selectivityOf(expression);
}

function selectivityOf(expression: SlotExpression): number {
  const negated = argumentsOf(expression, '!')?.[0];
  if (negated !== undefined) return 1 - selectivityOf(negated);
  if (expression.type !== 'builtIn') return 0.5;
  switch (expression.name) {
    case '=':
    case 'sameterm':
    case 'in':
    case 'regex':
    case 'contains':
    case 'strstarts':
    case 'strends':
      return 0.1;
    case '!=':
      return 0.9;
    default:
      return 0.4;
  }
}
