import { bitCount, KEY_BITS, KEY_WORDS, keyCount, tanimoto } from '../match/keys.js';
import type { Hit, Segment } from './segment.js';

/** Hits wait in bins of nearly equal score, so that only those that are asked for are ever sorted. */
const BINS = 1024;

/**
 * The structures whose score is at least the cutoff, best first, and by id among equals. It is quickest if the caller
 * stops within the `expected` number: a pass over the index raises its cutoff once it has that many.
 */
export function* searchSimilar(
  segments: readonly Segment[],
  fingerprint: Int32Array,
  cutoff: number,
  expected: number,
): Generator<Hit, void> {
  for (let wanted = expected, ceiling = BINS + 1; ceiling > 0; wanted *= 16) {
    const { bins, floor } = collect(segments, fingerprint, cutoff, wanted);
    while (ceiling > floor) {
      const bin = bins[--ceiling];
      if (!bin) continue;
      const hits = Array.from({ length: bin.length / 2 }, (_, i) => ({ id: bin[2 * i], score: bin[2 * i + 1] }));
      yield* hits.sort((a, b) => b.score - a.score || a.id - b.id);
    }
  }
}

/** Each bin has ids and scores in turn. Those from `floor` up are complete. */
function collect(
  segments: readonly Segment[],
  fingerprint: Int32Array,
  cutoff: number,
  wanted: number,
): { bins: (number[] | undefined)[]; floor: number } {
  const own = keyCount(fingerprint);
  // A fingerprint's number of keys bounds its score, so a high cutoff leaves most of the index unread.
  const bound = (keys: number): number => tanimoto(Math.min(keys, own), keys, own);
  const keyCounts = Array.from({ length: KEY_BITS + 1 }, (_, keys) => keys)
    .filter((keys) => bound(keys) >= cutoff)
    .sort((a, b) => bound(b) - bound(a));

  const bins = new Array<number[] | undefined>(BINS + 1);
  let [floor, count] = [0, 0];
  for (const keys of keyCounts) {
    const least = Math.max(cutoff, floor / BINS);
    if (bound(keys) < least) break;
    let leastCommon = Math.min(keys, own);
    while (leastCommon > 0 && tanimoto(leastCommon - 1, keys, own) >= least) leastCommon--;
    const report = (id: number, differing: number): void => {
      const score = tanimoto((own + keys - differing) / 2, keys, own);
      (bins[Math.floor(score * BINS)] ??= []).push(id, score);
      count++;
    };
    for (const segment of segments) scan(segment, keys, fingerprint, own + keys - 2 * leastCommon, report);
    for (let lowest; count - (lowest = (bins[floor]?.length ?? 0) / 2) >= wanted; floor++) count -= lowest;
  }
  return { bins, floor };
}

/** Reports the entries with this many keys that differ from the query in few enough bits. */
function scan(
  { firstWithKeys, fingerprints, ids }: Segment,
  keys: number,
  query: Int32Array,
  mostDiffering: number,
  report: (id: number, differing: number) => void,
): void {
  for (let entry = firstWithKeys[keys], end = firstWithKeys[keys + 1]; entry < end; entry++) {
    const start = entry * KEY_WORDS;
    let differing = 0;
    for (let word = 0; word < KEY_WORDS && differing <= mostDiffering; word += 2) {
      differing +=
        bitCount(query[word] ^ fingerprints[start + word]) + bitCount(query[word + 1] ^ fingerprints[start + word + 1]);
    }
    if (differing <= mostDiffering) report(ids[entry], differing);
  }
}
