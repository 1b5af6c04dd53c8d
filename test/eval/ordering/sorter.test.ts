import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareTerms } from '../../../src/eval/expressions/apply.js';
import { createSorter } from '../../../src/eval/ordering/sorter.js';
import type { SortKey } from '../../../src/plan/slot-expression.js';
import { factory } from '../../../src/terms/factory.js';
import { integerLiteral } from '../../../src/terms/values.js';
import { anyValue, SEED } from '../../terms/arbitraries.js';
import { batchOf, call, meaning, newExecution, slot, type Value } from '../expressions/support.js';

/** The numbers of the rows, in their sorted order. */
function sorted(rows: Value[][], keys: SortKey[], limit: number | undefined, batchSize: number): number[] {
  const execution = newExecution();
  const sorter = createSorter(keys, [2], limit, execution);
  const numbered = rows.map(([a, b], i) => [a, b, integerLiteral(i)]);
  for (let start = 0; start < rows.length; start += batchSize) {
    Array.from(sorter.add(batchOf(numbered.slice(start, start + batchSize), execution)));
  }
  return [...sorter.finish()].flatMap(({ columns, length }) =>
    Array.from({ length }, (_, i) => execution.terms.value(columns[2]![i])),
  );
}

function stablySorted(rows: Value[][], keys: SortKey[], limit: number | undefined): number[] {
  const values = keys.map(({ expression }) => rows.map((row) => meaning(expression, row)));
  const compare = (a: number, b: number) =>
    keys.reduce(
      (order, { descending }, k) => order || compareTerms(values[k][a], values[k][b]) * (descending ? -1 : 1),
      0,
    );
  return [...rows.keys()].sort(compare).slice(0, limit);
}

const pool = fc.sample(fc.tuple(anyValue, anyValue), { seed: SEED, numRuns: 5000 });

describe('the sorter', () => {
  it('agrees with a stable sort by the order of terms, with or without a limit', () => {
    const expression = fc.constantFrom(slot(0), slot(1), call('str', slot(0)), call('*', slot(0), slot(1)), slot(3));
    fc.assert(
      fc.property(
        fc.nat(4000),
        fc.nat(400),
        fc.array(fc.record({ expression, descending: fc.boolean() }), { minLength: 1, maxLength: 3 }),
        fc.option(fc.nat(120), { nil: undefined, freq: 2 }),
        fc.integer({ min: 1, max: 300 }),
        (start, count, keys, limit, batchSize) => {
          const rows = pool.slice(start, start + count);
          expect(sorted(rows, keys, limit, batchSize)).toEqual(stablySorted(rows, keys, limit));
        },
      ),
      { seed: SEED, numRuns: 120 },
    );
  });

  it('sorts more rows than a batch holds', () => {
    const keys = [{ expression: slot(0), descending: true }];
    expect(sorted(pool, keys, undefined, pool.length)).toEqual(stablySorted(pool, keys, undefined));
  });

  it.each([
    ['texts', (n) => factory.literal(`text ${n}`)],
    ['terms that only comparing can order', (n) => factory.literal(`${n}`, factory.namedNode('urn:type'))],
  ])('sorts several batches of %s, with or without a large limit', (_, termOf) => {
    const rows = Array.from({ length: 11_000 }, (_, i) => [termOf((i * 7919) % 10_007)]);
    const keys = [{ expression: slot(0), descending: false }];
    const expected = stablySorted(rows, keys, undefined);
    expect(sorted(rows, keys, undefined, 1000)).toEqual(expected);
    expect(sorted(rows, keys, 4500, 1000)).toEqual(expected.slice(0, 4500));
  });

  it('pauses while it sorts', () => {
    const sorter = createSorter([{ expression: call('rand'), descending: false }], [0], undefined, newExecution());
    Array.from(sorter.add({ length: 50_000, columns: [] }));
    expect([...sorter.finish()].findIndex(({ length }) => length > 0)).toBeGreaterThan(10);
  });

  it('holds only the best rows under a limit, and otherwise stops at the memory limit', () => {
    const fill = (limit: number | undefined) => {
      const execution = newExecution({ memoryLimit: 100_000 });
      const sorter = createSorter([{ expression: call('rand'), descending: false }], [0], limit, execution);
      Array.from(sorter.add({ length: 50_000, columns: [] }));
      return [...sorter.finish()].map(({ length }) => length).filter(Boolean);
    };
    expect(fill(10)).toEqual([10]);
    expect(() => fill(undefined)).toThrow(expect.objectContaining({ code: 'LIMIT' }));
  });
});
