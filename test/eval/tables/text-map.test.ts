import { expect, it } from 'vitest';
import { TextMap } from '../../../src/eval/tables/text-map.js';

it.each([0, 16_382, 16_383, 40_000])('tells apart texts that differ only after %i characters', (length) => {
  const map = new TextMap<number>();
  const key = (n: number) => 'x'.repeat(length) + n;
  for (let n = 0; n < 20; n++) map.set(key(n), n);
  map.set(key(3), -3);
  expect([0, 3, 19, 20].map((n) => map.get(key(n)))).toEqual([0, -3, 19, undefined]);
});
