/** Plans OPTIONAL and MINUS: the right side runs as a body, seeded with the rows of the left. */
import { exists, planAssignments } from './conditions.js';
import { Cost, numberedSeed, planOf } from './costs.js';
import { apply, formula, read, slotsReadByAll } from './formula.js';
import type { Planning } from './joins/member.js';
import type { Correlated, Plan } from './plan.js';
import type { AntiJoin, Assignment, LeftJoin } from './relation.js';
import { extend } from './relations.js';
import type { Slot } from './slot-expression.js';
import { slotsOf } from './slots.js';

function planSides(
  { right, conditions }: Pick<LeftJoin, 'right' | 'conditions'>,
  input: Plan,
  planning: Planning,
): Correlated {
  const rowSlot = planning.newSlot('#row');
  const body = planning.join(right, numberedSeed(input, rowSlot), conditions);
  return { input, body, rowSlot, passed: input.possible & (right.mentioned | slotsReadByAll(conditions)) };
}

/** `input` gives the rows of the left side. */
export function planLeftJoin(relation: LeftJoin, input: Plan, planning: Planning): Plan {
  const { body, passed, rowSlot } = planSides(relation, input, planning);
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

/** `input` gives the rows of the left side. */
export function planAntiJoin(relation: AntiJoin, input: Plan, planning: Planning): Plan {
  const { left, right } = relation;
  if (relation.sharing !== undefined) {
    const sharing = relation.sharing & ~planning.fixed;
    if (sharing === 0n) return input;
    if ((sharing & left.certain & right.certain) === 0n) {
      return exists(withSharingAsCondition(relation, slotsOf(sharing), input, planning), 'unmatched');
    }
  }
  return exists(planSides(relation, input, planning), 'unmatched');
}

/** Where no variable is sure to be on both sides of a MINUS, each side notes which it binds, and a condition compares. */
function withSharingAsCondition(
  { right }: AntiJoin,
  sharing: readonly Slot[],
  input: Plan,
  planning: Planning,
): Correlated {
  const notes = (): Assignment[] =>
    sharing.map((slot) => ({ slot: planning.newSlot('#bound'), formula: formula(apply('bound', read(slot))) }));
  const [leftNotes, rightNotes] = [notes(), notes()];
  const onBothSides = leftNotes.map((note, index) => apply('&&', read(note.slot), read(rightNotes[index].slot)));
  const condition = formula(onBothSides.length === 1 ? onBothSides[0] : apply('||', ...onBothSides));
  const noted = planAssignments(leftNotes, input, 0n, planning);
  return planSides({ right: extend(right, rightNotes), conditions: [condition] }, noted, planning);
}
