import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tagOfFraction, withTagFraction } from '../../src/terms/tag-fraction.js';

it('keeps a length and a short tag in one double, exactly', () => {
  const lengths = fc.oneof(fc.nat(2 ** 19 - 1), fc.constant(2 ** 19 - 1));
  const tags = fc.oneof(fc.stringMatching(/^[a-zA-Z-]{1,7}$/), fc.constant('-------'));
  const property = fc.property(lengths, tags, (length, tag) => {
    const value = withTagFraction(length, tag);
    expect([Math.floor(value), tagOfFraction(value - length)]).toEqual([length, tag.toLowerCase()]);
  });
  fc.assert(property, { seed: 1 });
});

it('keeps only the length where the tag does not fit', () => {
  expect([withTagFraction(3, 'es-419'), withTagFraction(3, 'sr-latn-rs'), withTagFraction(2 ** 19, 'en')]).toEqual([
    3,
    3,
    2 ** 19,
  ]);
});
