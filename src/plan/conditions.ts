/** Plans formulas: filters, BINDs, and the EXISTS tests inside them. */
import { Cost, numberedSeed, planOf, plausible, selectivity } from './costs.js';
import { apply, argumentsOf, read, type Formula } from './formula.js';
import type { Planning } from './joins/member.js';
import type { Bind, Correlated, Exists, Plan } from './plan.js';
import type { Assignment, Relation } from './relation.js';
import { has, only, slotsOf, type SlotSet } from './slots.js';

/** Past this many, the slots that an EXISTS may or may not be given are planned for as if it were given them all. */
const MOST_UNSURE_SLOTS = 6;

export function planCondition(condition: Formula, input: Plan, planning: Planning): Plan {
  const { expression, tests } = condition;
  const negated = argumentsOf(expression, '!')?.[0];
  if (tests.length === 1 && (negated ?? expression).type === 'slot') {
    return planExists(tests[0].pattern, negated === undefined ? 'matched' : 'unmatched', input, planning);
  }
  const tested = planTests(condition, input, planning);
  return planOf({ type: 'filter', input: tested, expression }, tested, {
    rows: plausible(tested.rows * selectivity(condition)),
    cost: tested.cost + tested.rows * Cost.expression,
  });
}

export function planAssignments(
  assignments: readonly Assignment[],
  input: Plan,
  certain: SlotSet,
  planning: Planning,
): Plan {
  let plan = input;
  let run: Bind['assignments'][number][] = [];
  function endRun(): void {
    if (run.length === 0) return;
    const domains = plan.domains.slice();
    let slots = 0n;
    for (const { slot } of run) {
      domains[slot] ??= plan.rows;
      slots |= only(slot);
    }
    plan = planOf({ type: 'bind', input: plan, assignments: run, required: false }, plan, {
      cost: plan.cost + plan.rows * run.length * Cost.expression,
      domains,
      certain: plan.certain | (certain & slots),
      possible: plan.possible | slots,
    });
    run = [];
  }
  for (const { slot, formula } of assignments) {
    if (formula.tests.length > 0) {
      endRun();
      plan = planTests(formula, plan, planning);
    }
    run.push({ slot, expression: formula.expression });
  }
  endRun();
  return plan;
}

function planTests({ tests }: Formula, input: Plan, planning: Planning): Plan {
  return tests.reduce((plan, { slot, pattern }) => planExists(pattern, slot, plan, planning), input);
}

function planExists(pattern: Relation, outcome: Exists['outcome'], input: Plan, planning: Planning): Plan {
  const passed = input.possible & pattern.mentioned;
  const rowSlot = planning.newSlot('#row');
  const seed = numberedSeed(input, rowSlot);
  const unsure = slotsOf(passed & ~input.certain & pattern.sensitive);
  if (unsure.length === 0 || unsure.length > MOST_UNSURE_SLOTS) {
    return exists({ input, body: planning.fixing(passed).join(pattern, seed), passed, rowSlot }, outcome);
  }

  // Only a bound variable is substituted, so rows that differ in what they bind need different plans.
  const branches = Array.from({ length: 2 ** unsure.length }, (_, choice) => {
    const bound = unsure.reduce((slots, slot, index) => (choice & (1 << index) ? slots | only(slot) : slots), 0n);
    const unbound = unsure.reduce((slots, slot) => slots | only(slot), 0n) & ~bound;
    const checks = unsure.map((slot) =>
      has(bound, slot) ? apply('bound', read(slot)) : apply('!', apply('bound', read(slot))),
    );
    const rows = planOf({ type: 'filter', input: seed, expression: checks.reduce((a, b) => apply('&&', a, b)) }, seed, {
      domains: seed.domains.map((domain, slot) => (has(unbound, slot) ? undefined : domain)),
      certain: seed.certain | bound,
      possible: seed.possible & ~unbound,
    });
    return planning.fixing(passed & ~unbound).join(pattern, rows);
  });
  const cost = branches.reduce((sum, branch) => sum + branch.cost, 0);
  const body = planOf({ type: 'union', input: seed, branches, passed }, seed, { cost });
  return exists({ input, body, passed, rowSlot }, outcome);
}

/** Tests each row of `input` for whether `body` extends it. */
export function exists({ input, body, passed, rowSlot }: Correlated, outcome: Exists['outcome']): Plan {
  const matched = Math.min(input.rows, body.rows);
  const mark = typeof outcome === 'number' ? only(outcome) : 0n;
  const rows = { matched, unmatched: Math.max(input.rows - matched, input.rows / 4) };
  return planOf({ type: 'exists', input, body, passed, rowSlot, outcome }, input, {
    rows: typeof outcome === 'number' ? input.rows : plausible(rows[outcome]),
    cost: input.cost + body.cost + input.rows * Cost.output,
    certain: input.certain | mark,
    possible: input.possible | mark,
  });
}
