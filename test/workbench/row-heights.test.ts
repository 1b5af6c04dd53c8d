import fc from 'fast-check';
import { expect, it } from 'vitest';
import { RowHeights } from '../../workbench/results/row-heights.js';

it('places rows as a plain sum of their heights does', () => {
  const measurements = fc.array(fc.tuple(fc.nat(29), fc.integer({ min: 1, max: 40 })));
  const property = fc.property(measurements, (measured) => {
    const [heights, plain] = [new RowHeights(10), Array(30).fill(10)];
    for (const [index, height] of measured) heights.set(index, (plain[index] = height));
    let top = 0;
    plain.forEach((height, index) => {
      const found = [heights.topOf(index), heights.indexAt(top, 30), heights.indexAt(top + height - 1, 30)];
      expect(found).toEqual([top, index, index]);
      top += height;
    });
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});
