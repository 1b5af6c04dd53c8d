import fc from 'fast-check';
import { expect, it } from 'vitest';
import { codePointLength, sliceCodePoints } from '../../src/terms/code-points.js';

it('counts and slices as a list of code points does, lone surrogates included', () => {
  const texts = fc.string({ unit: fc.constantFrom('a', 'é', '😀', '\ud83d', '\ude00') });
  const ends = fc.oneof(fc.nat(12), fc.constant(Infinity));
  const property = fc.property(texts, fc.nat(12), ends, (text, from, to) => {
    expect(codePointLength(text)).toBe([...text].length);
    expect(sliceCodePoints(text, from, to)).toBe([...text].slice(from, to).join(''));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
