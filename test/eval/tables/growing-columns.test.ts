import { expect, it } from 'vitest';
import { HeldMemory } from '../../../src/eval/held-memory.js';
import { GrowingColumns } from '../../../src/eval/tables/growing-columns.js';

it.each([
  ['small', () => 1000],
  ['now and then larger than the room that is left', (turn) => (turn % 300 === 299 ? 700_000 : 4096)],
])('keeps every row while long columns move, with appends that are %s', (_, extraIn) => {
  let bytes = 0;
  const growing = new GrowingColumns(3, new HeldMemory({ reserve: (more) => (bytes += more) }));
  let length = 0;
  for (let turn = 0; length < 2_500_000; turn++) {
    const extra = extraIn(turn);
    growing.makeRoom(length, extra);
    growing.columns.forEach((column, index) => {
      for (let row = length; row < length + extra; row++) column[row] = row + index;
    });
    length += extra;
  }
  const holdsAll = (column, index) => column.subarray(0, length).every((id, row) => id === row + index);
  expect(growing.columns.map((column, index) => column.length >= length && holdsAll(column, index))).toEqual([
    true,
    true,
    true,
  ]);
  expect(bytes).toBeGreaterThanOrEqual(12 * length);
});
