import { describe, expect, test } from 'vitest';
import { atOnce, ROWS_PER_STEP } from '../../src/common/steps.js';
import { PREDICATE, type Position } from '../../src/store/quad-source.js';
import { TemporaryGraph } from '../../src/store/sources/temporary-graph.js';
import { rowRange } from '../../src/store/tree/rows.js';
import { sortDistinct } from '../../src/store/tree/sort.js';
import { DEFAULT_GRAPH } from '../../src/terms/ids.js';
import { code, columnsOf, expectSource, iri, newStore, seeded, TINY } from './support.js';

function counted(steps) {
  for (let count = 0; ; count++) {
    const { done, value } = steps.next();
    if (done) return { count, value };
  }
}

const RANGES = [3000, 5, 300];
const randomColumns = (length: number, random = seeded(1)) =>
  RANGES.map((range) => Uint32Array.from({ length }, () => 2 + random(range)));

/** Each row as one number, which orders as the row does. */
const numbered = ([a, b, c]: readonly Uint32Array[]) =>
  Float64Array.from(a, (id, i) => (id * 4096 + b[i]) * 4096 + c[i]);
const sortedOnce = (columns) =>
  numbered(columns)
    .sort()
    .filter((key, i, keys) => key !== keys[i - 1]);
const areSame = (a: Float64Array, b: Float64Array) => a.length === b.length && a.every((key, i) => key === b[i]);

test('a long sort takes many steps, and drops repeats that a step ends between', () => {
  const columns = randomColumns(2 * ROWS_PER_STEP + 10).map((column) => column.map((id) => id % 7));
  const { count, value } = counted(sortDistinct(columns));
  expect(count).toBeGreaterThan(20);
  expect(numbered(value)).toEqual(sortedOnce(columns));
});

describe('a large temporary graph', () => {
  const triples = randomColumns(2 * ROWS_PER_STEP + 1000);

  function expectOrder({ source, size }: TemporaryGraph, first: Position) {
    const positions = source.order(0, first);
    const cursor = source.cursor(0, first);
    const runs = [];
    for (let more = cursor.seek([0, 0, 0, 0]); more; more = cursor.next())
      runs.push(numbered(positions.map((position) => cursor.columns[position].subarray(cursor.start, cursor.end))));
    const expected = sortedOnce(positions.map((position) => triples[position].subarray(0, size)));
    expect(areSame(Float64Array.from(runs.flatMap((run) => [...run])), expected)).toBe(true);
  }

  test('is sorted ahead in steps, which leaves its readers nothing to sort', () => {
    const graph = new TemporaryGraph(triples);
    expect(counted(graph.sortAhead('all')).count).toBeGreaterThan(20);
    const { treeBytes } = graph;
    for (const first of [0, 1, 2] as const) expectOrder(graph, first);
    expect(graph.source.statistics(2).objects).toBe(RANGES[2]);
    expect(graph.treeBytes).toBe(treeBytes);
  });

  test('keeps up just the orders that were read while it was empty, and leaves the earlier graph as it was', () => {
    const empty = new TemporaryGraph(rowRange(triples, 0, 0));
    empty.source.statistics(2);
    const small = empty.grownTo(rowRange(triples, 0, 500));
    expectOrder(small, PREDICATE);
    const large = small.grownTo(triples);
    atOnce(large.sortAhead('read'));
    const { treeBytes } = large;
    expect(large.source.statistics(2).subjects).toBe(RANGES[0]);
    expect(large.source.count([triples[0][0], triples[1][0], triples[2][0], 0])).toBe(1);
    expectOrder(large, PREDICATE);
    expectOrder(small, PREDICATE);
    expect(large.treeBytes).toBe(treeBytes);
    atOnce(large.sortAhead('all'));
    expect(large.treeBytes).toBe(2 * treeBytes);
  });
});

describe('between the steps of an edit', () => {
  async function halfEdited() {
    const random = seeded(2);
    const transaction = await (await newStore('memory', TINY)).write();
    const ids = Array.from({ length: 20 }, (_, n) => transaction.intern(iri(n)));
    const rows = () => Array.from({ length: 300 }, () => [...[0, 1, 2].map(() => ids[random(20)]), DEFAULT_GRAPH]);
    const [before, added] = [rows(), rows()];
    const size = atOnce(transaction.insert(columnsOf(before)));
    const savepoint = transaction.savepoint();
    const steps = transaction.insert(columnsOf(added));
    for (let step = 0; step < 5; step++) expect(steps.next().done).toBe(false);
    const expectRows = (all, of = transaction) =>
      expectSource(
        of.snapshot().graph(DEFAULT_GRAPH),
        all.map((row) => row.slice(0, 3)),
        3,
        random,
      );
    return { transaction, savepoint, steps, size, before, added, expectRows };
  }

  test('only the savepoint can be read, until the edit has ended', async () => {
    const { transaction, savepoint, steps, size, before, added, expectRows } = await halfEdited();
    expectRows(before, savepoint);
    expect(() => transaction.snapshot()).toThrow(code('USAGE', /under way/));
    expect(atOnce(steps)).toBe(transaction.snapshot().size - size);
    expectRows([...before, ...added]);
  });

  test('a rollback leaves nothing of it, and it goes no further', async () => {
    const { savepoint, steps, before, expectRows } = await halfEdited();
    savepoint.rollback();
    expect(() => steps.next()).toThrow(code('USAGE', /rolled back/));
    expectRows(before);
  });
});
