import { expect, it } from 'vitest';
import { BATCH_SIZE } from '../../../src/eval/batch.js';
import { HeldMemory } from '../../../src/eval/held-memory.js';
import { KeyTable, NOT_FOUND } from '../../../src/eval/tables/key-table.js';

it.each([1, 2])('keeps the numbers of keys of width %i while it grows in parts', (width) => {
  const table = new KeyTable(width, new HeldMemory({ reserve() {} }));
  const keysFrom = (first: number) =>
    Array.from({ length: width }, (_, part) => new Uint32Array(BATCH_SIZE).map((_, i) => 1 + (first + i) * (7 + part)));
  const countUpFrom = (first: number, numbers: Uint32Array) => numbers.every((number, i) => number === first + i);

  const wrong = [];
  for (let first = 0; first < 1_200_000; first += BATCH_SIZE) {
    if (table.find(keysFrom(first), BATCH_SIZE).some((number) => number !== NOT_FOUND)) wrong.push(first);
    for (const from of [first, Math.max(first - 10 * BATCH_SIZE, 0), first >> 1]) {
      if (!countUpFrom(from, table.add(keysFrom(from), BATCH_SIZE))) wrong.push(from);
    }
  }
  for (let first = 0; first < table.size; first += BATCH_SIZE) {
    if (!countUpFrom(first, table.find(keysFrom(first), BATCH_SIZE))) wrong.push(first);
  }
  expect(wrong).toEqual([]);
});
