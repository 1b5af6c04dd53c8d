import type { Formula } from '../formula.js';
import type { Extend, LeftJoin, Relation } from '../relation.js';
import { extend, join, leftJoin } from '../relations.js';
import { setOf, type SlotSet } from '../slots.js';

/**
 * Joins relations so that as many as possible are members of one join, whose order is then free: nested joins are
 * flattened, and an OPTIONAL or BIND that the other members can't affect moves above them.
 */
export function mergeJoins(relations: readonly Relation[]): Relation {
  if (relations.length === 1) return relations[0];
  const members: Relation[] = [];
  const conditions: Formula[] = [];
  const hoisted: (LeftJoin | Extend)[] = [];

  function add(relation: Relation, others: SlotSet): void {
    if (relation.sealed || (relation.guarded & others) !== 0n) {
      members.push(relation);
    } else if (relation.type === 'join') {
      for (const member of relation.members) members.push(member);
      for (const condition of relation.conditions) conditions.push(condition);
    } else if (relation.type === 'leftJoin') {
      add(relation.left, others);
      hoisted.push(relation);
    } else if (relation.type === 'extend' && (setOf(relation.assignments.map(({ slot }) => slot)) & others) === 0n) {
      add(relation.input, others);
      hoisted.push(relation);
    } else {
      members.push(relation);
    }
  }

  // What a call reads is among what it may bind, so a BIND that feeds one stays below it.
  const after = new Array<SlotSet>(relations.length + 1).fill(0n);
  for (let i = relations.length - 1; i >= 0; i--) after[i] = after[i + 1] | relations[i].possible;
  let before = 0n;
  relations.forEach((relation, i) => {
    add(relation, before | after[i + 1]);
    before |= relation.possible;
  });

  let merged = join(members, conditions);
  for (const outer of hoisted) {
    merged =
      outer.type === 'leftJoin' ? leftJoin(merged, outer.right, outer.conditions) : extend(merged, outer.assignments);
  }
  return merged;
}
