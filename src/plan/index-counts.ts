/** Finds the groupings of a single scan that the index can answer from its counts. */
import type { Position } from '../store/quad-source.js';
import { UNBOUND } from '../terms/ids.js';
import { UNIT } from './costs.js';
import type { DistinctCount, GroupCount, Plan } from './plan.js';
import type { Group, Scan } from './relation.js';
import type { Slot, SlotAggregate } from './slot-expression.js';
import { NO_SLOT, only } from './slots.js';

export function countsFromIndex(
  { keys, aggregates }: Group,
  { operator }: Plan,
): DistinctCount | GroupCount | undefined {
  if (operator.type !== 'scanJoin' || operator.input !== UNIT || !operator.scan.source.exact) return undefined;
  const { scan } = operator;
  if (keys.length === 0 && aggregates.length === 1) {
    const [{ slot, aggregate }] = aggregates;
    const position = leadingPosition(scan, distinctlyCounted(aggregate));
    return position === undefined ? undefined : { type: 'distinctCount', scan, position, slot };
  }
  const position = keys.length === 1 ? leadingPosition(scan, keys[0]) : undefined;
  if (position === undefined || !aggregates.every(({ aggregate }) => countsMatches(aggregate, scan, keys[0])))
    return undefined;
  return { type: 'groupCount', scan, position, slots: aggregates.map(({ slot }) => slot) };
}

/** The `?x` of `COUNT(DISTINCT ?x)`, or `NO_SLOT`. */
function distinctlyCounted({ name, distinct, args }: SlotAggregate): Slot {
  return name === 'count' && distinct && args[0]?.type === 'slot' ? args[0].slot : NO_SLOT;
}

/** A scan's matches all differ, so within a group, so do the values of its only other variable. */
function countsMatches(aggregate: SlotAggregate, scan: Scan, key: Slot): boolean {
  if (!aggregate.distinct) return aggregate.name === 'count' && aggregate.args.length === 0;
  const counted = distinctlyCounted(aggregate);
  return counted !== NO_SLOT && only(counted) === (scan.possible & ~only(key));
}

/** Where the slot is in the scan, if some order sorts the matches by it. */
function leadingPosition({ ids, slots, source }: Scan, slot: Slot): Position | undefined {
  const position = slots.indexOf(slot) as Position;
  if (slot === NO_SLOT || position < 0) return undefined;
  const constants = ids.reduce((set, id, at) => (id === UNBOUND ? set : set | (1 << at)), 0);
  return source.order(constants, position)[0] === position ? position : undefined;
}
