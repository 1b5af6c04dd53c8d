/** Plans OPTIONAL and MINUS: the right side runs as a body, seeded with the rows of the left. */
import { exists } from './conditions.js';
import { Cost, numberedSeed, planOf } from './costs.js';
import { apply, formula, read, slotsReadByAll } from './formula.js';
import type { Planning } from './joins/member.js';
import type { Correlated, Plan } from './plan.js';
import type { AntiJoin, Assignment, LeftJoin } from './relation.js';
import { antiJoin, extend } from './relations.js';
import type { Slot } from './slot-expression.js';
import { slotsOf } from './slots.js';

function planSides({ left, right, conditions }: LeftJoin | AntiJoin, fed: Plan, planning: Planning): Correlated {
  const input = planning.join(left, fed);
  const rowSlot = planning.newSlot('#row');
  const body = planning.join(right, numberedSeed(input, rowSlot), conditions);
  return { input, body, rowSlot, passed: input.possible & (right.mentioned | slotsReadByAll(conditions)) };
}

export function planLeftJoin(relation: LeftJoin, fed: Plan, planning: Planning): Plan {
  const { input, body, passed, rowSlot } = planSides(relation, fed, planning);
  const rows = Math.max(input.rows, body.rows);
  const domains = body.domains.slice();
  input.domains.forEach((domain, slot) => (domains[slot] = domain ?? domains[slot]));
  return planOf({ type: 'optional', input, body, passed, rowSlot }, input, {
    rows,
    cost: input.cost + body.cost + rows * Cost.output,
    domains,
    possible: input.possible | relation.right.possible,
  });
}

export function planAntiJoin(relation: AntiJoin, fed: Plan, planning: Planning): Plan {
  const { left, right } = relation;
  if (relation.sharing !== undefined) {
    const sharing = relation.sharing & ~planning.fixed;
    if (sharing === 0n) return planning.join(left, fed);
    if ((sharing & left.certain & right.certain) === 0n) {
      return planAntiJoin(withSharingAsCondition(relation, slotsOf(sharing), planning), fed, planning);
    }
  }
  return exists(planSides(relation, fed, planning), 'unmatched');
}

/** Where no variable is sure to be on both sides of a MINUS, each side notes which it binds, and a condition compares. */
function withSharingAsCondition({ left, right }: AntiJoin, sharing: readonly Slot[], planning: Planning): AntiJoin {
  const notes = (): Assignment[] =>
    sharing.map((slot) => ({ slot: planning.newSlot('#bound'), formula: formula(apply('bound', read(slot))) }));
  const [leftNotes, rightNotes] = [notes(), notes()];
  const onBothSides = leftNotes.map((note, index) => apply('&&', read(note.slot), read(rightNotes[index].slot)));
  const condition = formula(onBothSides.length === 1 ? onBothSides[0] : apply('||', ...onBothSides));
  return antiJoin(extend(left, leftNotes), extend(right, rightNotes), [condition]);
}
