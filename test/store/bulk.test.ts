import { expect, it } from 'vitest';
import { DEFAULT_TUNING } from '../../src/store/tuning.js';
import { factory } from '../../src/terms/factory.js';
import { DEFAULT_GRAPH } from '../../src/terms/ids.js';
import { expectSource, iri, load, newStore, seeded } from './support.js';

it('loads that encode pages at once, spill them and read them again lose nothing', async () => {
  const store = await newStore('lmdb', { ...DEFAULT_TUNING, blockRows: 16, runRows: 1000, spillBytes: 1 << 20 });
  const random = seeded(1);
  const text = (n: number) => factory.literal(n % 100 === 0 ? `${n}`.repeat(600) : `${n}`);
  const quads = Array.from({ length: 11_000 }, () =>
    factory.quad(iri(random(3000)), iri(random(5)), text(random(9000)), random(3) ? undefined : iri(random(3))),
  );
  const added = (await load(store, quads.slice(0, 9000))) + (await load(store, quads.slice(8000)));

  const snapshot = store.snapshot();
  const rows = quads.map(({ subject, predicate, object, graph }) =>
    [subject, predicate, object, graph].map((term) =>
      term.termType === 'DefaultGraph' ? DEFAULT_GRAPH : snapshot.terms.find(term as never),
    ),
  );
  expect(rows.every((row, i) => snapshot.terms.term(row[2]).equals(quads[i].object))).toBe(true);
  expect(added).toBe(new Set(rows.map(String)).size);
  const inDefault = rows.filter((row) => row[3] === DEFAULT_GRAPH);
  const inNamed = rows.filter((row) => row[3] !== DEFAULT_GRAPH);
  expectSource(snapshot.graph(DEFAULT_GRAPH), inDefault, 3, random);
  expectSource(snapshot.named(), inNamed, 4, random);
  snapshot.release();
});
