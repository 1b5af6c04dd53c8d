/** Random calls on two handles of one folder, against a plain set of quads. */
import fc from 'fast-check';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { literal, namedNode, open, quad, type Database, type Quad, type Transaction } from '../../src/index.js';
import { compactFolder, verifyFolder } from '../../src/store/node/maintenance.js';
import { temporaryFolder } from '../support/folders.js';
import { linesOf } from './support.js';

/** A quad is a subject, an object and a graph, of which 0 is the default graph. */
type Fact = readonly [number, number, number];
const textOf = (object: number) => (object === 0 ? 'long'.repeat(300) : `${object}`);
const graphOf = (graph: number) => (graph === 0 ? 'DEFAULT' : `GRAPH <x:g${graph}>`);
const within = (graph: number, pattern: string) => (graph === 0 ? pattern : `${graphOf(graph)} { ${pattern} }`);
const lineOf = ([s, o, g]: Fact) => `<x:${s}> <x:p> "${textOf(o)}" ${g === 0 ? '' : `<x:g${g}> `}.`;
const quadOf = ([s, o, g]: Fact) =>
  quad(namedNode(`x:${s}`), namedNode('x:p'), literal(textOf(o)), g === 0 ? undefined : namedNode(`x:g${g}`));

interface Model {
  readonly facts: readonly Fact[];
  /** The subject whose triples the stored view shows. */
  readonly view?: number;
}
const linesIn = (facts: readonly Fact[]) => [...new Set(facts.map(lineOf))].sort();
const keeping = (model: Model, test: (fact: Fact) => boolean) => ({ ...model, facts: model.facts.filter(test) });
const adding = (model: Model, facts: Fact[]) => ({ ...model, facts: [...model.facts, ...facts] });

/** Each makes a write, and gives the model after it. */
const writes = {
  add: (db, model, { facts }) => db.add(facts.map(quadOf)).then(() => adding(model, facts)),
  load: (db, model, { facts }) =>
    db.loadText(facts.map(lineOf).join('\n'), { format: 'nq' }).then(() => adding(model, facts)),
  async malformedLoad(db, model, { facts }) {
    await expect(db.loadText(`${facts.map(lineOf).join('\n')}\n<`, { format: 'nq' })).rejects.toThrow();
    return model;
  },
  async delete(db, model, { subject }) {
    await db.delete(model.facts.filter(([s, o]) => (s + o) % 3 === subject % 3).map(quadOf));
    return keeping(model, ([s, o]) => (s + o) % 3 !== subject % 3);
  },
  async removeMatches(db, model, { subject }) {
    await once(db.removeMatches(namedNode(`x:${subject}`)), 'end');
    return keeping(model, ([s]) => s !== subject);
  },
  async drop(db, model, { from }) {
    await db.update(`DROP SILENT ${from === 3 ? 'NAMED' : graphOf(from)}`);
    return keeping(model, ([, , g]) => (from === 3 ? g === 0 : g !== from));
  },
  async move(db, model, { from, to }) {
    const source = within(from, '?s ?p ?o');
    await db.update(`DELETE { ${source} } INSERT { ${within(to, '?s ?p ?o')} } WHERE { ${source} }`);
    return { ...model, facts: model.facts.map(([s, o, g]) => [s, o, g === from ? to : g]) };
  },
  async failingUpdate(db, model) {
    await expect(db.update('CLEAR ALL; DROP GRAPH <x:none>')).rejects.toThrow();
    return model;
  },
  async deleteWhileReading(db, model, { subject }) {
    for await (const found of db.match(namedNode(`x:${subject}`))) await db.delete(found);
    return keeping(model, ([s]) => s !== subject);
  },
  async defineView(db, model, { subject }) {
    await db.defineView('x:view', `CONSTRUCT WHERE { <x:${subject}> ?p ?o }`);
    return { ...model, view: subject };
  },
  dropView: (db, model) => db.dropView('x:view').then(() => ({ facts: model.facts })),
  async transaction(db, model, { inner, commits }) {
    const undo = new Error('undo');
    const work = async (tx: Transaction) => {
      let draft = model;
      for (const step of inner) await expectModel(tx, (draft = await writes[step.write](tx, draft, step)));
      if (!commits) throw undo;
      return draft;
    };
    return db.transaction(work).catch((error) => (error === undo ? model : Promise.reject(error)));
  },
};

async function expectModel(db: Transaction, { facts, view }: Model) {
  const lines = linesIn(facts);
  expect([await linesOf(db), db.size]).toEqual([lines, lines.length]);
  expect(db.countQuads(null, null, literal('1'))).toBe(linesIn(facts.filter(([, o]) => o === 1)).length);
  const inView = linesIn(facts.filter(([s, , g]) => s === view && g === 0));
  expect(await db.select('SELECT * FROM <x:view> { ?s ?p ?o }')).toHaveLength(inView.length);
}

/** Each happens after a write, to the folder as a whole. */
const events = ['nothing', 'nothing', 'stream', 'reopen', 'compact', 'backup', 'snapshot'] as const;

const { step } = fc.letrec((tie) => ({
  step: fc.record({
    write: fc.constantFrom('add', 'load', 'transaction', ...Object.keys(writes)),
    facts: fc.array(fc.tuple(fc.nat(5), fc.nat(90), fc.nat(3)), { maxLength: 40, size: 'max' }),
    subject: fc.nat(5),
    from: fc.nat(3),
    to: fc.nat(3),
    commits: fc.boolean(),
    inner: fc.oneof({ maxDepth: 2, depthIdentifier: 'step' }, fc.constant([]), fc.array(tie('step'), { maxLength: 3 })),
  }),
}));
const turn = fc.record({ step, handle: fc.nat(1), event: fc.constantFrom(...events) });

it('agrees with a plain set through writes, rollbacks, streams, copies and compactions', { timeout: 0 }, async () => {
  const parent = temporaryFolder();
  const newFolder = () => mkdtempSync(join(parent, 'db'));
  const property = fc.asyncProperty(fc.array(turn, { minLength: 10, maxLength: 25, size: 'max' }), async (turns) => {
    let folder = newFolder();
    let model: Model = { facts: [] };
    let handles: Database[] = [await open(folder), await open(folder)];
    const streams: [{ toArray(): Promise<Quad[]> }, Model][] = [];
    const close = async () => {
      for (const [stream, { facts }] of streams.splice(0))
        expect(await stream.toArray()).toHaveLength(linesIn(facts).length);
      for (const db of handles) await db.close();
    };
    try {
      for (const { step, handle, event } of turns) {
        model = await writes[step.write](handles[handle], model, step);
        const other = handles[1 - handle];
        await expectModel(other, model);
        if (event === 'stream') streams.push([other.match(), model]);
        if (event === 'snapshot') await expectModel(await open(await other.snapshot()), model);
        if (event === 'backup') await other.backup((folder = newFolder()));
        if (!['reopen', 'compact', 'backup'].includes(event)) continue;
        await close();
        if (event === 'compact') await compactFolder(folder);
        handles = [await open(folder), await open(folder)];
        await expectModel(handles[0], model);
      }
      expect((await verifyFolder(folder)).quads).toBe(linesIn(model.facts).length);
    } finally {
      await close();
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.MODEL_RUNS ?? 8) });
});
