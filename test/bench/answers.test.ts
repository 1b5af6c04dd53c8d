import { describe, expect, it } from 'vitest';
import { compare, summarize } from '../../bench/answers.js';
import { parseRdf } from '../support/rdf.js';

const rows = (text: string) =>
  parseRdf(`PREFIX : <http://example.org/> ${text}`).map(({ subject, object }) => ({ s: subject, n: object }));

function verdict(a: string, b: string, traits = {}) {
  const query = { sortedBy: [], arbitrary: [], ...traits };
  return compare(summarize(rows(a), query), summarize(rows(b), query), query);
}

describe("the benchmark's check of answers", () => {
  it('allows other spellings, rounding, and another order of unsorted rows', () => {
    expect(verdict(':a :n 01 . :b :n 0.3e0 .', ':b :n 3.0000001e-1 . :a :n 1 .')).toBe('same');
  });

  it('notices a count that is one off, numbers in the wrong rows, and a wrong order', () => {
    expect(verdict(':a :n 1000000 .', ':a :n 1000001 .')).toBe('DIFFERENT');
    expect(verdict(':a :n 1.5 . :b :n 2.5 .', ':a :n 2.5 . :b :n 1.5 .')).toBe('DIFFERENT');
    expect(verdict(':a :n 1, 2 .', ':a :n 2, 1 .', { sortedBy: ['n'] })).toBe('DIFFERENT');
  });

  it('lets LIMIT choose among ties, and only among ties', () => {
    expect(verdict(':a :n 1 .', ':b :n 1 .', { sortedBy: ['n'], limit: 1 })).toBe('same but for ties');
    expect(verdict(':a :n 1 .', ':b :n 2 .', { sortedBy: ['n'], limit: 1 })).toBe('DIFFERENT');
    expect(verdict(':a :n 1 .', ':b :n 1 .', { sortedBy: ['n'], limit: 5 })).toBe('DIFFERENT');
  });
});
