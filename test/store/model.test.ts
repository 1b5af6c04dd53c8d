import { describe, expect, test } from 'vitest';
import { atOnce } from '../../src/common/steps.js';
import type { Snapshot } from '../../src/store/snapshot.js';
import type { Store, WriteTransaction } from '../../src/store/store.js';
import { factory } from '../../src/terms/factory.js';
import { DEFAULT_GRAPH } from '../../src/terms/ids.js';
import { BACKENDS, columnsOf, expectSource, iri, newStore, seeded, TINY, type Row } from './support.js';

/** A database as plain collections. Terms are numbers here, which `termOf` spells; 1 is the default graph. */
interface Model {
  quads: Map<string, Row>;
  graphs: Set<number>;
  space: Map<string, number>;
}

type Random = (below: number) => number;

const copy = ({ quads, graphs, space }: Model): Model => ({
  quads: new Map(quads),
  graphs: new Set(graphs),
  space: new Map(space),
});
const termOf = (n: number) => (n >= 100 ? factory.literal(`${n}`) : iri(n));
const randomGraph = (random: Random) => (random(3) === 0 ? DEFAULT_GRAPH : 2 + random(8));
const randomQuad = (random: Random) => [
  2 + random(12),
  2 + random(3),
  random(3) ? 2 + random(8) : 100 + random(400),
  randomGraph(random),
];

function check(snapshot: Snapshot, model: Model, random: Random): void {
  const id = (n: number) => (n === DEFAULT_GRAPH ? n : snapshot.terms.find(termOf(n)));
  const rows = [...model.quads.values()].map((quad) => quad.map(id));
  const named = rows.filter((row) => row[3] !== DEFAULT_GRAPH);
  const names = Array.from({ length: random(14) }, () => id(randomGraph(random)));
  const graph = id(randomGraph(random));
  const chosen = (row: Row) => names.includes(row[3]);

  expect(snapshot.size).toBe(rows.length);
  expect([...snapshot.graphNames()]).toEqual([...model.graphs].map(id).sort((a, b) => a - b));
  const space = snapshot.space('s');
  expect(new Map(space.keys().map((key) => [key, space.get(key)![0]]))).toEqual(model.space);
  const objectKinds = rows.reduce((kinds, row) => kinds | (1 << snapshot.terms.kind(row[2])), 0);
  expect(snapshot.merge().statistics(0).objectKinds).toBe(objectKinds);
  [
    () =>
      expectSource(
        snapshot.graph(graph),
        rows.filter((row) => row[3] === graph),
        3,
        random,
      ),
    () => expectSource(snapshot.merge(), rows, 3, random),
    () => expectSource(snapshot.merge(names), rows.filter(chosen), 3, random),
    () => expectSource(snapshot.named(), named, 4, random),
    () => expectSource(snapshot.named(names), named.filter(chosen), 4, random),
  ][random(5)]();
}

async function change(transaction: WriteTransaction, model: Model, random: Random): Promise<void> {
  const id = (n: number) => (n === DEFAULT_GRAPH ? n : transaction.intern(termOf(n)));
  const columns = (quads: Row[]) => columnsOf(quads.map((quad) => quad.map(id)));
  const before = model.quads.size;
  const choice = random(10);
  if (choice < 4) {
    const quads = Array.from({ length: 1 + random(random(2) ? 3 : 90) }, () => randomQuad(random));
    for (const quad of quads) {
      model.quads.set(quad.join(), quad);
      if (quad[3] !== DEFAULT_GRAPH) model.graphs.add(quad[3]);
    }
    if (choice < 2) return expect(atOnce(transaction.insert(columns(quads)))).toBe(model.quads.size - before);
    const loader = transaction.loader();
    await loader.add(
      quads.map(([s, p, o, g]) => factory.quad(iri(s), iri(p), termOf(o), g === DEFAULT_GRAPH ? undefined : iri(g))),
    );
    expect(await loader.finish()).toBe(model.quads.size - before);
  } else if (choice < 6) {
    const share = random(80);
    const quads = [...[...model.quads.values()].filter(() => random(100) < share), randomQuad(random)];
    for (const quad of quads) model.quads.delete(quad.join());
    expect(atOnce(transaction.delete(columns(quads)))).toBe(before - model.quads.size);
  } else if (choice < 8) {
    const graph = randomGraph(random);
    for (const [key, quad] of model.quads) if (quad[3] === graph) model.quads.delete(key);
    if (choice === 7) model.graphs.delete(graph);
    expect(atOnce(transaction[choice === 7 ? 'dropGraph' : 'clearGraph'](id(graph)))).toBe(before - model.quads.size);
  } else if (choice === 8) {
    const graph = 2 + random(8);
    expect(transaction.createGraph(id(graph))).toBe(!model.graphs.has(graph));
    model.graphs.add(graph);
  } else {
    const [set, deleted, value] = [`k${random(9)}`, `k${random(9)}`, random(256)];
    transaction.space('s').set(set, Uint8Array.of(value));
    model.space.set(set, value);
    expect(transaction.space('s').delete(deleted)).toBe(model.space.delete(deleted));
  }
}

/** Returns the model as the changes leave it. Snapshots taken on the way are checked after all of them. */
async function changes(
  transaction: WriteTransaction,
  model: Model,
  random: Random,
  held: [Snapshot, Model][],
  depth = 0,
): Promise<Model> {
  for (let steps = 1 + random(4); steps > 0; steps--) {
    if (random(5) === 0) held.push([transaction.snapshot(), copy(model)]);
    if (random(5) === 0 && held.length > 0) checkAndRelease(held.splice(random(held.length), 1), random);
    if (depth === 2 || random(4) > 0) {
      await change(transaction, model, random);
      continue;
    }
    const savepoint = transaction.savepoint();
    const changed = await changes(transaction, copy(model), random, held, depth + 1);
    if (random(2)) savepoint.rollback();
    else {
      savepoint.release();
      model = changed;
    }
  }
  return model;
}

function checkAndRelease(held: [Snapshot, Model][], random: Random): void {
  for (const [snapshot, model] of held) {
    check(snapshot, model, random);
    snapshot.release();
  }
}

async function exercise(store: Store, random: Random): Promise<void> {
  let model: Model = { quads: new Map(), graphs: new Set(), space: new Map() };
  const committed: [Snapshot, Model][] = [];
  for (let round = 0; round < 20; round++) {
    const transaction = await store.write();
    const held: [Snapshot, Model][] = [];
    const changed = await changes(transaction, copy(model), random, held);
    checkAndRelease([...held, ...committed.splice(0, random(2))], random);
    if (random(4) === 0) transaction.rollback();
    else {
      await transaction.commit();
      model = changed;
    }
    committed.push([store.snapshot(), model]);
  }
  checkAndRelease(committed, random);
}

describe.each(BACKENDS)('%s', (backend) => {
  const seeds = Array.from(
    { length: Number(process.env.STORE_SEEDS ?? 2) },
    (_, i) => 2 * i + 1 + BACKENDS.indexOf(backend),
  );

  test.each(seeds)('agrees with a plain set of quads under random changes, seed %i', async (seed) => {
    await exercise(await newStore(backend, TINY), seeded(seed));
  });
});
