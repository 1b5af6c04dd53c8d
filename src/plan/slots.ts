import { UNBOUND, type Id } from '../terms/ids.js';
import type { Slot } from './slot-expression.js';

/** A set of slots, with a bit for each. `&`, `|` and `& ~` are intersection, union and difference. */
export type SlotSet = bigint;

export const NO_SLOT: Slot = -1;

const singletons: SlotSet[] = [];

/** The set of one slot, or the empty set for `NO_SLOT`. */
export function only(slot: Slot): SlotSet {
  return slot === NO_SLOT ? 0n : (singletons[slot] ??= 1n << BigInt(slot));
}

export function setOf(slots: readonly Slot[]): SlotSet {
  let set = 0n;
  for (const slot of slots) if (slot !== NO_SLOT) set |= only(slot);
  return set;
}

export function has(set: SlotSet, slot: Slot): boolean {
  return (set & only(slot)) !== 0n;
}

export function isSubset(part: SlotSet, whole: SlotSet): boolean {
  return (part & whole) === part;
}

/** In ascending order. */
export function slotsOf(set: SlotSet): Slot[] {
  const slots: Slot[] = [];
  for (let base = 0, rest = set; rest !== 0n; base += 32, rest >>= 32n) {
    for (let word = Number(BigInt.asIntN(32, rest)); word !== 0; word &= word - 1) {
      slots.push(base + 31 - Math.clz32(word & -word));
    }
  }
  return slots;
}

/** A variable or a constant: the other field is `NO_SLOT` or `UNBOUND`. */
export interface Operand {
  readonly slot: Slot;
  readonly id: Id;
}

export function slotOperand(slot: Slot): Operand {
  return { slot, id: UNBOUND };
}

export function idOperand(id: Id): Operand {
  return { slot: NO_SLOT, id };
}
