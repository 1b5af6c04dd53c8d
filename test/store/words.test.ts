import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WordReader, WordWriter } from '../../src/store/pages/words.js';

test('columns of any bit width, ascending or not, unpack to what was packed', () => {
  const columns = fc
    .tuple(fc.uint32Array({ minLength: 1, maxLength: 70, size: 'max' }), fc.nat(31), fc.boolean())
    .map(([values, shift, ascending]) => (ascending ? values.sort() : values).map((value) => value >>> shift));
  fc.assert(
    fc.property(columns, fc.maxSafeNat(), (column, wide) => {
      const words = WordReader.of(new WordWriter().column(column).wide(wide).finish())!;
      expect([...words.column(new Uint32Array(column.length)), words.wide()]).toEqual([...column, wide]);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test('a page with any one bit changed, or zeroed, is refused', () => {
  const bytes = new WordWriter().text('some text').wide(7).finish();
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    expect(WordReader.of(bytes.with(bit >>> 3, bytes[bit >>> 3] ^ (1 << (bit & 7))))).toBeUndefined();
  }
  expect(WordReader.of(new Uint8Array(bytes.length))).toBeUndefined();
});
