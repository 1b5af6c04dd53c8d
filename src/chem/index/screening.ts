/** Finds the structures that have the telling bits of a pattern's screen, and so may contain it. */
import { isNonZero } from '../../common/bits.js';
import { lowestBit, SCREEN_BITS } from '../match/screen.js';
import type { Segment } from './segment.js';

/** Commoner bits remove so few structures that matching those is quicker than fetching the columns. */
const MOST_BITS = 32;

/** The rarest first. It goes by one large segment, since a sort for each would take longer than screening it. */
export function rarestBits(bits: readonly number[], segments: readonly Segment[]): Int32Array {
  const sorted = new Int32Array(bits.length);
  const counts = segments.at(0)?.screenCounts;
  for (let i = 0; i < bits.length; i++) sorted[i] = (counts?.[bits[i]] ?? 0) * SCREEN_BITS + bits[i];
  const rarest = sorted.sort().subarray(0, MOST_BITS);
  for (let i = 0; i < rarest.length; i++) rarest[i] %= SCREEN_BITS;
  return rarest;
}

/** The words of a column in which some entry still passes: their places, and those entries. */
let places = new Int32Array(0);
let passing = new Int32Array(0);

/** In ascending order. Few words outlast the first few of the `bits`, if those are rare. */
export function screenEntries({ screenColumns, columnWords, ids }: Segment, bits: Int32Array): number[] {
  if (columnWords > places.length) [places, passing] = [new Int32Array(columnWords), new Int32Array(columnWords)];
  let count = columnWords;
  for (let word = 0; word < count; word++) places[word] = word;
  passing.fill(-1);
  for (let i = 0; i < bits.length && count > 0; i++) count = narrow(count, screenColumns, bits[i] * columnWords);

  const entries: number[] = [];
  for (let i = 0; i < count; i++) {
    for (let left = passing[i]; left !== 0; left &= left - 1) {
      const entry = 32 * places[i] + lowestBit(left);
      if (entry < ids.length) entries.push(entry);
    }
  }
  return entries;
}

function narrow(count: number, columns: Int32Array, start: number): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const left = passing[i] & columns[start + places[i]];
    places[kept] = places[i];
    passing[kept] = left;
    kept += isNonZero(left);
  }
  return kept;
}
