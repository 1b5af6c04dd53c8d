import { describe, expect, it } from 'vitest';
import { compareValues } from '../../src/terms/compare.js';
import { toNTriples } from '../../src/terms/n-triples.js';
import { compareTerms } from '../../src/terms/order.js';
import { awkwardTerms } from './arbitraries.js';

const pairs = awkwardTerms.flatMap((a) => awkwardTerms.map((b) => [a, b] as const));

describe('the order of terms', () => {
  it('is total, with ties that are transitive', () => {
    const sorted = awkwardTerms.toSorted(compareTerms);
    let rank = 0;
    const ranks = new Map(sorted.map((term, i) => [term, i > 0 && compareTerms(sorted[i - 1], term) ? ++rank : rank]));
    const wrong = pairs.filter(([a, b]) => Math.sign(compareTerms(a, b)) !== Math.sign(ranks.get(a)! - ranks.get(b)!));
    expect(wrong.map((pair) => pair.map(toNTriples))).toEqual([]);
  });

  it('agrees with < wherever that holds', () => {
    const wrong = pairs.filter(([a, b]) => compareValues(a, b) === -1 && compareTerms(a, b) >= 0);
    expect(wrong.map((pair) => pair.map(toNTriples))).toEqual([]);
  });
});
