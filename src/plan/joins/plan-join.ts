import { MAX_JOINED } from '../../syntax/limits.js';
import { TercetError } from '../../terms/errors.js';
import { planCondition } from '../conditions.js';
import { planOf, plausible, UNIT } from '../costs.js';
import type { Formula } from '../formula.js';
import type { Plan } from '../plan.js';
import type { Relation } from '../relation.js';
import type { Conjunction } from '../rewrite/equalities.js';
import { slotsOf, type SlotSet } from '../slots.js';
import { AssignMember, CallMember } from './computed-members.js';
import { chooseOrder } from './join-order.js';
import type { Member, Planning } from './member.js';
import { hashJoin, NestedMember } from './nested-member.js';
import { PathMember } from './path-member.js';
import { ScanMember } from './scan-member.js';
import { StepEstimator, type Step } from './steps.js';

/** Joins the members to `input` in the best order found, with each condition as early as it can be decided. */
export function planJoin({ members: relations, conditions }: Conjunction, input: Plan, planning: Planning): Plan {
  if (relations.length > MAX_JOINED) {
    throw new TercetError('LIMIT', `The query joins more than ${MAX_JOINED} patterns at once, which is the limit.`);
  }
  const members = relations.map((relation) => memberOf(relation, planning));
  // What goes into a hash table runs without the seed, and so without the values that it substitutes.
  const needsSeed =
    planning.fixed !== 0n &&
    relations.some(({ type, mentioned }) => type !== 'scan' && (mentioned & planning.fixed) !== 0n);
  const bushy = !needsSeed && !planning.wantsFirstRows;
  const order = chooseOrder(new StepEstimator(members, conditions, input, planning), planning.optimize, bushy);
  const pending = new Set(conditions);

  /** `outside` is what the rest of the join may bind. */
  function assemble(last: Step, start: Plan, outside: SlotSet): Plan {
    const steps: Step[] = [];
    for (let step = last; step.previous !== undefined; step = step.previous) steps.push(step);
    let plan = start;
    for (let step = steps.pop(); step !== undefined; step = steps.pop()) {
      const { member, build, estimate, correction } = step;
      const later = pending.size === 0 ? 0n : steps.reduce((slots, each) => slots | boundBy(each), outside);
      if (pending.size > 0 && planning.optimize && plan !== UNIT)
        plan = decide(plan, later | boundBy(step), [...steps, step]);
      if (member !== undefined) {
        plan = member.attach(plan, estimate.sortedBy);
      } else if (build !== undefined) {
        const elsewhere = later | plan.possible;
        const table = decide(assemble(build, UNIT, elsewhere), elsewhere, []);
        plan = hashJoin(plan, table, slotsOf(table.possible));
      }
      if (correction !== undefined) plan = planOf(plan.operator, plan, { rows: plausible(plan.rows * correction) });
    }
    return plan;
  }

  /** Applies the conditions whose slots can no longer change. An EXISTS is costly, and waits for the fewest rows. */
  function decide(input: Plan, stillToBind: SlotSet, ahead: readonly Step[]): Plan {
    let plan = input;
    for (const condition of cheapestFirst(pending)) {
      if (condition.volatile || (condition.slots & stillToBind & ~plan.certain) !== 0n) continue;
      if (condition.tests.length > 0 && ahead.some(({ estimate }) => estimate.rows < plan.rows / 2)) continue;
      pending.delete(condition);
      plan = planCondition(condition, plan, planning);
    }
    return plan;
  }

  let plan = assemble(order, input, 0n);
  for (const condition of cheapestFirst(pending)) plan = planCondition(condition, plan, planning);
  return plan;
}

function cheapestFirst(conditions: Iterable<Formula>): Formula[] {
  return [...conditions].sort((a, b) => a.tests.length - b.tests.length);
}

function boundBy({ member, build }: Step): SlotSet {
  return (member?.alone ?? build?.estimate)?.possible ?? 0n;
}

function memberOf(relation: Relation, planning: Planning): Member {
  switch (relation.type) {
    case 'scan':
      return new ScanMember(relation, planning.wantsFirstRows);
    case 'closure':
      return new PathMember(relation, planning.fixed);
    case 'call':
      return new CallMember(relation, planning);
    case 'assign':
      return new AssignMember(relation);
    default:
      return new NestedMember(relation, planning);
  }
}
