import { expect, test } from 'vitest';
import { namedSources } from '../../src/store/sources/named-sources.js';
import type { TermKinds } from '../../src/store/sources/orders.js';
import { TemporaryGraph } from '../../src/store/sources/temporary-graph.js';
import { EMPTY_GRAPH } from '../../src/store/sources/tree-source.js';
import { mergeSources } from '../../src/store/sources/union-source.js';
import { FIRST_LOCAL_ID } from '../../src/terms/ids.js';
import { ALL_KINDS, Kind } from '../../src/terms/kind.js';
import { columnsOf, expectSource, iri, load, newStore, seeded, TINY, triple } from './support.js';

function randomTriples(random: (below: number) => number, length: number) {
  const id = (range: number) => 2 + random(range) + (random(4) === 0 ? FIRST_LOCAL_ID : 0);
  return Array.from({ length }, () => [id(12), id(2), id(12)]);
}

const idsOf = (rows: number[][]) => columnsOf(rows, 3).map((column) => Uint32Array.from(column));
const graphOf = (rows: number[][], terms?: TermKinds) => new TemporaryGraph(idsOf(rows), terms).source;

test('temporary graphs that grow from one another can be read in any order', () => {
  const random = seeded(1);
  let graph = new TemporaryGraph(idsOf([]));
  let rows: number[][] = [];
  const sources = [];
  for (let round = 0; round < 6; round++) {
    rows = [...rows, ...randomTriples(random, 200)];
    graph = graph.grownTo(idsOf(rows));
    sources.push({ source: graph.source, rows });
  }
  for (const round of [1, 4, 0, 5, 1]) expectSource(sources[round].source, sources[round].rows, 3, random);
});

test('a temporary graph knows the kinds of its objects if it is given the terms', () => {
  const rows = [2, 3].map((n) => [2, n + 1, n + 3]);
  const terms = { kind: (id: number) => (id === 5 ? Kind.Iri : Kind.Double) };
  expect(graphOf(rows, terms).statistics(4).objectKinds).toBe(1 << Kind.Double);
  expect(graphOf(rows).statistics(4).objectKinds).toBe(ALL_KINDS);
});

test.each([0, 1, 2, 5])('a merge of %i graphs has each triple once', (count) => {
  const random = seeded(count + 1);
  const graphs = Array.from({ length: count }, () => randomTriples(random, random(500)));
  const merged = mergeSources([EMPTY_GRAPH, ...graphs.map((rows) => graphOf(rows))]);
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
  const sources = graphs.map(([name, rows]) => [name, graphOf(rows)] as const);
  const added = graphs.flatMap(([name, rows]) => rows.map(([s, p, o]) => [s, p, o, name]));

  expectSource(namedSources([]), [], 4, random);
  expectSource(namedSources(sources), added, 4, random);
  expectSource(namedSources(sources, snapshot.named()), [...stored, ...added], 4, random);
});
