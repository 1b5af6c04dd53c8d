import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Database } from '../../src/database/database.js';
import { Environment } from '../../src/database/environment.js';
import { Hooks } from '../../src/database/hooks.js';
import { openStore } from '../../src/store/open-store.js';
import { describeBackends } from '../support/backends.js';
import { ENDLESS, ex, failure, numbered, prefixes, sleep } from './support.js';

const ALL = 'SELECT ?s ?o { ?s :p ?o }';
const PRODUCT = 'SELECT * { ?a :p ?x . ?b :p ?y . ?c :p ?z }';

describeBackends('stream', (openDatabase) => {
  it('gives every row through events, operators and for await', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(5000));
    expect(db.stream(ALL).variables).toEqual(['s', 'o']);
    expect(await db.stream(ALL).toArray()).toHaveLength(5000);
    expect(await db.stream('CONSTRUCT WHERE { ?s :p ?o }').skip(4998).toArray()).toHaveLength(2);
    let sum = 0;
    for await (const { o } of db.stream(ALL)) sum += Number(o.value);
    expect(sum).toBe(12_497_500);
    await once(db.stream('SELECT * { ?s :none ?o }').on('data', expect.unreachable), 'end');
  });

  it('keeps to its snapshot while its loop updates', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(5000));
    const unread = db.stream(ALL);
    let rows = 0;
    for await (const { s } of db.stream(ALL)) {
      if (rows++ % 2000 === 0) await db.update('CLEAR ALL ; INSERT { ?s :p -1 } WHERE {}', { bindings: { s } });
    }
    expect([rows, (await unread.toArray()).length, db.size]).toEqual([5000, 5000, 1]);
  });

  it('survives hundreds of streams left half-way between writes', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(1));
    const held = [];
    for (let i = 0; i < 200; i++) {
      held.push(db.stream(`SELECT * { ${'{ ?s :p ?o } UNION '.repeat(3)} {} }`)[Symbol.asyncIterator]());
      await held[i].next();
      await db.add(numbered(1, 1 + i));
    }
    expect(await db.select(ALL)).toHaveLength(201);
  });
});

describe('stream', () => {
  /** A database that counts the snapshots which have not been released. */
  async function watched(options = {}) {
    const store = await openStore({});
    const snapshots = new Set();
    const take = store.snapshot.bind(store);
    store.snapshot = () => {
      const snapshot = take();
      const release = snapshot.release.bind(snapshot);
      snapshots.add(snapshot);
      return Object.assign(snapshot, { release: () => (snapshots.delete(snapshot), release()) });
    };
    const environment = new Environment({ prefixes, ...options });
    const db = new Database(store, environment, new Hooks(store, environment));
    onTestFinished(() => db.close());
    await db.add(numbered(1000));
    return { db, snapshots };
  }

  it('computes little more than is read', async () => {
    let calls = 0;
    const { db } = await watched({ plugins: [{ functions: { [ex('f').value]: (x) => (calls++, x) } }] });
    const stream = db.stream('SELECT * { ?a :p ?x . ?b :p ?y BIND(:f(?x, ?y) AS ?f) }');
    await stream[Symbol.asyncIterator]().next();
    await sleep(20);
    expect(calls).toBeGreaterThan(0);
    expect(calls).toBeLessThan(50_000);
  });

  it('releases its snapshot however it ends', async () => {
    const { db, snapshots } = await watched();
    for await (const row of db.stream(PRODUCT)) if (row) break;
    for await (const text of db.dump()) if (text) break;
    db.stream(PRODUCT).destroy();
    db.stream(PRODUCT).close();
    await db.stream(PRODUCT).take(2).toArray();
    await expect(db.stream(`SELECT * ${ENDLESS}`, { timeout: 10 }).toArray()).rejects.toEqual(failure('TIMEOUT'));
    await expect(db.query(PRODUCT, { memoryLimit: 1 })).rejects.toEqual(failure('LIMIT'));
    await db.stream(`${ALL} LIMIT 2`)[Symbol.asyncIterator]().next();
    const busy = db.stream(`SELECT * ${ENDLESS}`).on('data', expect.unreachable);
    await sleep();
    busy.destroy();
    await expect.poll(() => snapshots.size).toBe(0);
  });

  it('releases the snapshot of a stream or dump that nothing refers to any more', async () => {
    setFlagsFromString('--expose-gc');
    const collectGarbage = runInNewContext('gc');
    const { db, snapshots } = await watched();
    const held = [db.dump(), db.match(), db.stream(PRODUCT)[Symbol.asyncIterator]()];
    await held[2].next();
    collectGarbage();
    await sleep();
    expect(snapshots.size).toBe(3);
    held.length = 0;
    await expect.poll(() => (collectGarbage(), snapshots.size), { timeout: 10_000 }).toBe(0);
  });

  it('fails at the next row once the signal has fired', async () => {
    const { db } = await watched();
    const controller = new AbortController();
    const rows = db.stream(ALL, { signal: controller.signal })[Symbol.asyncIterator]();
    await rows.next();
    controller.abort();
    await expect(rows.next()).rejects.toEqual(failure('ABORTED'));
  });

  it('throws at once for a query that it cannot run', async () => {
    const { db } = await watched();
    expect(() => db.stream('SELECT')).toThrow(failure('SYNTAX'));
    expect(() => db.stream('ASK {}')).toThrow(failure('USAGE', /use ask/));
  });
});
