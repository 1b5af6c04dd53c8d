import { bitCount, KEY_BITS, KEY_WORDS, keyCount, tanimoto } from '../match/keys.js';
import type { Hit, Segment } from './segment.js';

/** Hits wait in bins of nearly equal score, so that only those that are asked for are ever sorted. */
const BINS = 1024;
/** A scan with a high cutoff gives up on most fingerprints at once, and often finds all that the caller wants. */
const EARLY_CUTOFFS = [0.85, 0.7];

/**
 * The structures whose score is at least the cutoff, best first, and by id among equals. A fingerprint's number of keys
 * bounds its score, so a caller that stops after the first few leaves most of the index unread.
 */
export function* searchSimilar(
  segments: readonly Segment[],
  fingerprint: Int32Array,
  cutoff: number,
): Generator<Hit, void> {
  let ceiling = Infinity;
  for (const floor of [...EARLY_CUTOFFS.filter((early) => early > cutoff + 0.1), cutoff]) {
    for (const hit of rank(segments, fingerprint, floor)) if (hit.score < ceiling) yield hit;
    ceiling = floor;
  }
}

function* rank(segments: readonly Segment[], fingerprint: Int32Array, cutoff: number): Generator<Hit, void> {
  const own = keyCount(fingerprint);
  const bound = (keys: number): number => tanimoto(Math.min(keys, own), keys, own);
  const keyCounts = Array.from({ length: KEY_BITS + 1 }, (_, keys) => keys)
    .filter((keys) => bound(keys) >= cutoff)
    .sort((a, b) => bound(b) - bound(a));

  const bins = new Array<number[] | undefined>(BINS + 1);
  let bestBin = BINS;
  function* release(floor: number): Generator<Hit, void> {
    for (; bestBin > floor; bestBin--) {
      const bin = bins[bestBin];
      if (!bin) continue;
      const hits = Array.from({ length: bin.length / 2 }, (_, i) => ({ id: bin[2 * i], score: bin[2 * i + 1] }));
      yield* hits.sort((a, b) => b.score - a.score || a.id - b.id);
    }
  }

  for (const keys of keyCounts) {
    yield* release(Math.floor(bound(keys) * BINS));
    let leastCommon = Math.min(keys, own);
    while (leastCommon > 0 && tanimoto(leastCommon - 1, keys, own) >= cutoff) leastCommon--;
    for (const segment of segments) {
      scan(segment, keys, fingerprint, own + keys - 2 * leastCommon, (id, differing) => {
        const score = tanimoto((own + keys - differing) / 2, keys, own);
        (bins[Math.floor(score * BINS)] ??= []).push(id, score);
      });
    }
  }
  yield* release(-1);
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
