import type { Position } from '../../store/quad-source.js';
import type { Estimate } from '../plan.js';
import type { Slot } from '../slot-expression.js';
import { has, type SlotSet } from '../slots.js';
import type { Member } from './member.js';
import { ScanMember } from './scan-member.js';

const SAMPLE_SIZE = 32;

/** Where other members have left less of a scan's rows than this, those that are left may be nothing like the rest. */
const LEAST_SHARE = 1 / 8;

/** Some members, by their numbers, and the rows of their join. */
export interface Joined {
  readonly joined: SlotSet;
  readonly estimate: Estimate;
}

/** What sampling one pair of scans costs, blocks that are read for nothing else included. */
export const SAMPLE_COST = 5000;

/**
 * Corrects the estimates of joins between scans. Counts alone must assume that the smaller set of values lies within the
 * larger, and that all values are equally common. A sample of one scan, looked up in the other, shows how far that holds.
 */
export class Overlaps {
  readonly #members: readonly Member[];
  readonly #factors = new Map<number, number>();

  constructor(members: readonly Member[]) {
    this.#members = members;
  }

  /** By what to multiply the rows of a join on `slots` between two sets of members. */
  correction(left: Joined, right: Joined, slots: readonly Slot[]): number {
    let product = 1;
    for (const slot of slots) {
      const a = this.#narrowest(left, slot);
      const b = a < 0 ? -1 : this.#narrowest(right, slot);
      if (b >= 0) product *= this.#factor(Math.min(a, b), Math.max(a, b), slot);
    }
    return product;
  }

  /** The member that leaves the slot the fewest values, if that is a scan whose sample stands for the rows. Otherwise -1. */
  #narrowest({ joined, estimate }: Joined, slot: Slot): number {
    const members = this.#members;
    let best = -1;
    let fewest = Infinity;
    for (let index = 0; index < members.length; index++) {
      const domain = members[index].alone.domains[slot];
      if (domain === undefined || domain >= fewest || !has(joined, index)) continue;
      best = index;
      fewest = domain;
    }
    return members[best] instanceof ScanMember && estimate.rows >= members[best].alone.rows * LEAST_SHARE ? best : -1;
  }

  #factor(a: number, b: number, slot: Slot): number {
    const members = this.#members as readonly ScanMember[];
    const key = (slot * members.length + a) * members.length + b;
    let factor = this.#factors.get(key);
    if (factor === undefined) {
      const isSmaller = members[a].alone.rows <= members[b].alone.rows;
      factor = isSmaller ? measure(members[a], members[b], slot) : measure(members[b], members[a], slot);
      this.#factors.set(key, factor);
    }
    return factor;
  }
}

/** The matches that a sample of `small` has in `large`, over those that the counts predict. */
function measure(small: ScanMember, large: ScanMember, slot: Slot): number {
  const sample = small.scan.source.sample?.(small.scan.ids, small.scan.slots.indexOf(slot) as Position, SAMPLE_SIZE);
  const { source, ids, slots } = large.scan;
  if (!sample?.length || !source.exact) return 1;
  const pattern = ids.slice();
  let found = 0;
  for (const id of sample) {
    pattern[slots.indexOf(slot)] = id;
    found += source.count(pattern);
  }
  const domain = Math.max(small.alone.domains[slot] ?? 1, large.alone.domains[slot] ?? 1, 1);
  const predicted = (sample.length * large.alone.rows) / domain;
  // Finding none shows only that there are few.
  return found === 0 ? Math.min(1, 0.5 / predicted) : found / predicted;
}
