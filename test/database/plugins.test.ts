import { describe, expect, test, vi } from 'vitest';
import { literal, open, type HookContext, type Plugin, type Rows } from '../../src/index.js';
import { database, iri, table, withProcedure } from '../functions/procedures/support.js';
import { describeBackends } from '../support/backends.js';
import { temporaryFolder } from '../support/folders.js';
import { failure, prefixes, trig } from './support.js';

const call = () => [];
const p = iri('p');

test.each([
  [{ procedures: { iri: p, call } }, 'must be a list of procedures'],
  [{ procedures: [{ call }] }, 'needs an "iri"'],
  [{ procedures: [{ iri: 'range', call }] }, 'a full IRI'],
  [{ procedures: [{ iri: p }] }, 'needs a "call"'],
  [{ procedures: [{ iri: p, call, params: {} }] }, '"params" is not among the fields of the procedure'],
  [{ procedures: [{ iri: p, call, parameters: ['to'] }] }, '"parameters" must be an object'],
  [{ procedures: [{ iri: p, call, parameters: { to: literal('1') } }] }, 'write \\{ default: term \\}'],
  [{ procedures: [{ iri: p, call, parameters: { to: { default: 1 } } }] }, 'must be an RDF/JS term'],
  [{ procedures: [{ iri: p, call, results: ['a', 'a'] }] }, 'different names'],
  [{ propertyFunctions: [{ iri: p, call, object: ['in'] }] }, '"object" must be "input"'],
  [{ functions: { twice: call } }, 'full IRIs'],
  [{ unstable: { open: call } }, 'needs a name'],
  [{ name: 'x', unstable: { onOpen: call } }, '"onOpen" is not among the hooks'],
])('a malformed plugin is refused (%#)', async (plugin, message) => {
  const db = await database({});
  expect(() => db.use(plugin as Plugin)).toThrow(failure('USAGE', message));
});

test("a plugin's functions, aggregates and procedures work together, and the later plugin wins", async () => {
  const db = await withProcedure(call);
  db.use({
    functions: { [iri('twice')]: (x) => literal(x.value + x.value) },
    aggregates: {
      [iri('letters')]() {
        let letters = 0;
        return { add: (x) => (letters += x.value.length), result: () => literal(`${letters}`) };
      },
    },
    procedures: [{ iri: p, parameters: { 'urn:x:text': {} }, call: (args) => [args['urn:x:text'], literal('c')] }],
  });
  const query = 'SELECT (:letters(:twice(?v)) AS ?n) { BIND(:twice("a") AS ?x) ?v :p [ <urn:x:text> ?x ] }';
  expect(table(await db.select(query))).toEqual(['6']);
});

/** Keeps the ids of labels under their lengths, and finds what has a label of a given length. */
function lengthIndex(): Plugin {
  async function update({ read, write, readOnly, progress }: HookContext) {
    if (readOnly) return;
    const byLength = new Map<string, number[]>();
    await read(({ solutions, terms }) => {
      for (const [labels] of solutions('[] :label/:text ?label', ['label'], { prefixes, distinct: true })) {
        for (const id of labels) {
          const key = String(terms.text(id).length);
          byLength.set(key, [...(byLength.get(key) ?? []), id]);
        }
      }
    });
    await write((space) =>
      byLength.forEach((ids, key) => space.set(key, new Uint8Array(Uint32Array.from(ids).buffer))),
    );
    progress({ what: 'lengths', done: byLength.size, total: byLength.size });
  }
  return {
    name: 'lengths',
    unstable: { open: update, afterWrite: update },
    procedures: [
      {
        iri: iri('hasLength'),
        parameters: { of: {} },
        *call({ of }, { unstable: { space, solutions, rows } }) {
          const label = new Uint32Array(Uint8Array.from(space.get(of.value) ?? []).buffer);
          for (const [things] of solutions('?x :label/:text ?label', ['x'], { prefixes, given: { label } }))
            yield rows(things);
        },
      },
    ],
  };
}

const LABELS = `PREFIX : <${prefixes['']}> :a :label [ :text "one", "two" ] . :b :label [ :text "three" ] . :g { :c :label [ :text "six" ] }`;
const THREE = 'SELECT ?x { ?x :hasLength [ :of 3 ] }';

describeBackends('a plugin with an index', (openDatabase) => {
  test('is brought up to date by each write, and answers from the active graph', async () => {
    const db = await openDatabase({ prefixes, plugins: [lengthIndex()] });
    const onProgress = vi.fn();
    await db.loadText(LABELS, { format: 'trig', onProgress });
    expect(onProgress.mock.lastCall?.[0]).toMatchObject({ quads: 7, indexing: { what: 'lengths', done: 2 } });
    expect(table(db.querySync(THREE) as Rows)).toEqual(['a']);
    expect(table(await db.select('SELECT * { GRAPH ?g { ?x :hasLength [ :of 3 ] } }'))).toEqual(['g c']);
    await db.transaction((tx) => tx.update('INSERT DATA { :d :label [ :text "ten" ] }'));
    expect(table(await db.select(THREE))).toEqual(['a', 'd']);
  });
});

describe("a plugin's hooks", () => {
  test('catch up after use, and what they store outlasts the handle', async () => {
    const folder = temporaryFolder();
    const db = await open(folder);
    await db.loadText(LABELS, { format: 'trig' });
    db.use(lengthIndex());
    await vi.waitFor(async () => expect(await db.select(THREE, { prefixes })).toHaveLength(1));
    await db.close();
    await using reopened = await open(folder, { prefixes, plugins: [lengthIndex()], readOnly: true });
    expect(table(await reopened.select(THREE))).toEqual(['a']);
  });

  test('run on open, after commits alone, and on close', async () => {
    const log: string[] = [];
    const note = (hook: string) => () => void log.push(hook);
    const db = await open({
      plugins: [{ name: 'log', unstable: { open: note('open'), afterWrite: note('write'), close: note('close') } }],
    });
    await db.transaction(async (tx) => {
      await tx.add(trig(':a :p 1 .'));
      await tx.add(trig(':a :p 2 .'));
    });
    await expect(db.transaction(() => Promise.reject(new Error('undone')))).rejects.toThrow('undone');
    await db.close();
    expect(log).toEqual(['open', 'write', 'close']);
  });

  test('fail an open, but not a write that is committed', async () => {
    const fail = () => Promise.reject(new Error('no luck'));
    await expect(open({ plugins: [{ name: 'x', unstable: { open: fail } }] })).rejects.toEqual(
      failure('USAGE', 'plugin x failed in open: no luck'),
    );
    const onWarning = vi.fn();
    const db = await database({ name: 'x', unstable: { afterWrite: fail } }, ':a :p 1 .', { onWarning });
    expect(db.size).toBe(1);
    expect(String(onWarning.mock.lastCall?.[0])).toMatch(/committed.*no luck/);
  });

  test('are told to stop when the database closes', async () => {
    const afterWrite = vi.fn(
      ({ signal }: HookContext) => new Promise<void>((resolve) => signal.addEventListener('abort', () => resolve())),
    );
    const db = await open({ plugins: [{ name: 'slow', unstable: { afterWrite } }] });
    const writing = db.add(trig(':a :p 1 .'));
    await vi.waitFor(() => expect(afterWrite).toHaveBeenCalled());
    await db.close();
    await expect(writing).resolves.toBeUndefined();
  });
});

describe("a call's lower level", () => {
  test('tells constants from values of rows, and whether the caller can wait', async () => {
    const db = await withProcedure((_, { unstable }) => literal(`${unstable.isConstant('x')} ${unstable.canWait}`));
    expect(table(await db.select('SELECT ?v { ?v :p [ :x 1 ] }'))).toEqual(['true true']);
    expect(table(db.querySync('SELECT ?v { VALUES ?x { 1 } ?v :p [ :x ?x ] }') as Rows)).toEqual(['false false']);
  });

  test('has a version that changes with the data', async () => {
    const versions = new Set<object>();
    const db = await withProcedure((_, { unstable }) => void versions.add(unstable.version));
    for (const data of [[], [], trig(':a :n 1 .')]) {
      if (data.length > 0) await db.add(data);
      await db.ask('ASK { ?v :p [] }');
    }
    expect(versions.size).toBe(2);
  });

  test('lets long work be timed out at its pauses', async () => {
    const db = await withProcedure(function* (_, { unstable }) {
      for (;;) yield unstable.pause;
    });
    expect(() => db.querySync('ASK { ?v :p [] }', { timeout: 20 })).toThrow(failure('TIMEOUT'));
  });
});
