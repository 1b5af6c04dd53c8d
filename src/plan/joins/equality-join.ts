/** Joins parts that have no variable in common, but a filter `=` between them, by hashing instead of trying all pairs. */
import { MAX_JOINED } from '../../syntax/limits.js';
import { planCondition } from '../conditions.js';
import { Cost, planOf, UNIT } from '../costs.js';
import { argumentsOf, slotsRead, type Formula } from '../formula.js';
import type { Plan } from '../plan.js';
import type { Relation } from '../relation.js';
import { join } from '../relations.js';
import type { Conjunction } from '../rewrite/equalities.js';
import type { Slot, SlotExpression } from '../slot-expression.js';
import { isSubset, only, type SlotSet } from '../slots.js';
import type { Planning } from './member.js';
import { hashJoin } from './nested-member.js';

/** With no more rows than this, trying all pairs is as quick. */
const FEW_ROWS = 2;

/** Members that share variables with one another, and with nothing else. */
interface Island {
  readonly members: readonly Relation[];
  readonly slots: SlotSet;
}

interface Bridge {
  readonly island: Island;
  /** The sides of the equality: the one that reads the island alone, and the one that doesn't read it. */
  readonly onIsland: SlotExpression;
  readonly offIsland: SlotExpression;
}

/** Undefined if the join has no such part. */
export function planEqualityJoin(whole: Conjunction, input: Plan, planning: Planning): Plan | undefined {
  const bridge = findBridge(whole, input.possible);
  if (bridge === undefined) return undefined;
  const { island } = bridge;
  const movable = whole.conditions.filter(({ volatile }) => !volatile);
  const inside = movable.filter(({ slots }) => slots !== 0n && isSubset(slots, island.slots));
  const outside = movable.filter(({ slots }) => (slots & island.slots) === 0n);
  const far = planning.alone(join(island.members, inside));
  if (far.rows <= FEW_ROWS || far.cost === Infinity) return undefined;
  const near = planning.join(join(whole.members.filter((member) => !island.members.includes(member))), input, outside);

  const slot = planning.newSlot('#key');
  const sides = [keyed(near, bridge.offIsland, slot), keyed(far, bridge.onIsland, slot)];
  const [probe, build] = input === UNIT && near.rows < far.rows ? sides.reverse() : sides;
  // Unequal values may share a key, so the equality is among the conditions that are still tested.
  const rest = whole.conditions.filter((condition) => !inside.includes(condition) && !outside.includes(condition));
  return rest.reduce((plan, condition) => planCondition(condition, plan, planning), hashJoin(probe, build, [slot]));
}

function keyed(input: Plan, expression: SlotExpression, slot: Slot): Plan {
  const domains = input.domains.slice();
  domains[slot] = (expression.type === 'slot' ? domains[expression.slot] : undefined) ?? input.rows;
  return planOf({ type: 'equalityKey', input, expression, slot }, input, {
    cost: input.cost + input.rows * Cost.expression,
    domains,
    certain: input.certain | only(slot),
    possible: input.possible | only(slot),
  });
}

/** Prefers an island at the end of a chain of equalities, so that the others stay connected. */
function findBridge({ members, conditions }: Conjunction, given: SlotSet): Bridge | undefined {
  const equalities = conditions.flatMap(sidesOf);
  if (equalities.length === 0 || members.length > MAX_JOINED) return undefined;
  let fewest: Bridge[] = [];
  for (const island of islandsOf(members)) {
    if ((island.slots & given) !== 0n) continue;
    const bridges = equalities.flatMap(([onIsland, offIsland]) => {
      const [on, off] = [slotsRead(onIsland), slotsRead(offIsland)];
      const spans = on !== 0n && off !== 0n && isSubset(on, island.slots) && (off & island.slots) === 0n;
      return spans ? [{ island, onIsland, offIsland }] : [];
    });
    if (bridges.length > 0 && (fewest.length === 0 || bridges.length < fewest.length)) fewest = bridges;
  }
  return fewest[0];
}

/** The operands of an equality, both ways round. */
function sidesOf({ expression, tests, volatile }: Formula): SlotExpression[][] {
  const sides = tests.length > 0 || volatile ? undefined : argumentsOf(expression, '=', 'sameterm');
  return sides === undefined ? [] : [[...sides], sides.toReversed()];
}

function islandsOf(members: readonly Relation[]): Island[] {
  let islands: Island[] = [];
  for (const member of members) {
    const touched = islands.filter(({ slots }) => (slots & member.mentioned) !== 0n);
    islands = islands.filter((island) => !touched.includes(island));
    islands.push({
      members: [...touched.flatMap((island) => island.members), member],
      slots: touched.reduce((all, { slots }) => all | slots, member.mentioned),
    });
  }
  return islands;
}
