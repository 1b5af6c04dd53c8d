import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import type { Path } from '../../src/index.js';
import { enumerate, graphs, paths, SCHEMA, textOf, turtleOf } from './enumeration.js';
import { withData } from './support.js';

const numRuns = Number(process.env.XPR_RUNS ?? 40);

// So that graphs which are small enough to enumerate are read in many rounds and batches, as large ones are.
vi.mock('../../src/xpr/search/tuning.js', () => ({ FIRST_BUDGET: 1, SEEDS_PER_BATCH: 3 }));

function spellInFull({ nodes, arcs }: Path): string {
  const name = ({ value }: { value: string }) => value.replace(/.*[/#]/, '');
  const triples = arcs.map(({ subject, predicate, object }) => [subject, predicate, object].map(name));
  return nodes.flatMap((node, i) => (triples[i] ? [name(node), triples[i]] : [name(node)])).join('/');
}

it('agrees with plain enumeration on random cyclic graphs', { timeout: numRuns * 1000 }, async () => {
  let withCycles = 0;
  const property = fc.asyncProperty(graphs, fc.array(paths(1, 5), { minLength: 8 }), async (graph, expressions) => {
    const { db } = await withData(`${turtleOf(graph)} ${SCHEMA}`);
    for (const steps of expressions) {
      const text = textOf(steps);
      const all = enumerate(steps, graph);
      const simple = all.filter((items) => new Set(items).size === items.length);
      if (simple.length < all.length) withCycles++;
      for (const acyclic of [false, true]) {
        const found = await db.paths(text, { acyclic });
        const expected = (acyclic ? simple : all).map((items) => items.join('/'));
        expect(found.map(spellInFull).sort(), `${text}, acyclic: ${acyclic}`).toEqual(expected.sort());
        const lengths = found.map(({ nodes, arcs }) => nodes.length + arcs.length);
        expect(lengths, text).toEqual(lengths.toSorted((a, b) => a - b));
      }
    }
  });
  await fc.assert(property, { seed: 6, numRuns });
  expect(withCycles).toBeGreaterThan(numRuns);
});
