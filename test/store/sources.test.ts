import { expect, test } from 'vitest';
import { namedSources } from '../../src/store/sources/named-sources.js';
import { graphOf, TemporaryGraph } from '../../src/store/sources/temporary-graph.js';
import { EMPTY_GRAPH } from '../../src/store/sources/tree-source.js';
import { mergeSources } from '../../src/store/sources/union-source.js';
import { FIRST_LOCAL_ID } from '../../src/terms/ids.js';
import { ALL_KINDS, Kind } from '../../src/terms/kind.js';
import { columnsOf, expectSource, iri, load, newStore, seeded, TINY, triple } from './support.js';

function randomTriples(random: (below: number) => number, length: number) {
  const id = (range: number) => 2 + random(range) + (random(4) === 0 ? FIRST_LOCAL_ID : 0);
  return Array.from({ length }, () => [id(12), id(2), id(12)]);
}

test('a temporary graph returns just the new triples, and its sources stay as they were', () => {
  const random = seeded(1);
  const graph = new TemporaryGraph();
  const seen = new Map<string, number[]>();
  const sources = [];
  for (let round = 0; round < 6; round++) {
    const triples = randomTriples(random, 200);
    const before = seen.size;
    for (const row of triples) seen.set(row.join(), row);
    const added = graph.insert(columnsOf(triples, 3));
    expect(added.map((column) => [...column])).toEqual(columnsOf([...seen.values()].slice(before), 3));
    sources.push({ source: graph.source(), rows: [...seen.values()] });
  }
  expect(graph.size).toBe(seen.size);
  for (const round of [1, 4, 0, 5, 1]) expectSource(sources[round].source, sources[round].rows, 3, random);
});

test('a temporary graph knows the kinds of its objects if it is given the terms', () => {
  const columns = [
    [2, 2],
    [3, 4],
    [5, 6],
  ];
  const terms = { kind: (id: number) => (id === 5 ? Kind.Iri : Kind.Double) };
  expect(graphOf(columns, 2, terms).statistics(4).objectKinds).toBe(1 << Kind.Double);
  expect(graphOf(columns).statistics(4).objectKinds).toBe(ALL_KINDS);
});

test.each([0, 1, 2, 5])('a merge of %i graphs has each triple once', (count) => {
  const random = seeded(count + 1);
  const graphs = Array.from({ length: count }, () => randomTriples(random, random(500)));
  const merged = mergeSources([EMPTY_GRAPH, ...graphs.map((rows) => graphOf(columnsOf(rows, 3)))]);
  expectSource(merged, graphs.flat(), 3, random);
});

test('graphs under names read as one source with stored named graphs', async () => {
  const random = seeded(7);
  const store = await newStore('memory', TINY);
  const quads = Array.from({ length: 30 }, (_, n) => triple(n % 11, iri(n % 4)));
  await load(store, quads);
  const snapshot = store.snapshot();
  const stored = quads.map(({ subject, predicate, object, graph }) =>
    [subject, predicate, object, graph].map((term) => snapshot.terms.find(term as never)),
  );
  const graphs = [stored[0][3], FIRST_LOCAL_ID].map(
    (name) => [name, [stored[0], ...randomTriples(random, 300)]] as const,
  );
  const sources = graphs.map(([name, rows]) => [name, graphOf(columnsOf(rows, 3))] as const);
  const added = graphs.flatMap(([name, rows]) => rows.map(([s, p, o]) => [s, p, o, name]));

  expectSource(namedSources([]), [], 4, random);
  expectSource(namedSources(sources), added, 4, random);
  expectSource(namedSources(sources, snapshot.named()), [...stored, ...added], 4, random);
});
