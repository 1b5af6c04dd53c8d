import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import { describe, expect, it, vi } from 'vitest';
import { literal, namedNode, open, quad } from '../../src/index.js';
import { connect, expose } from '../../src/worker/index.js';
import { connected, endlessCount, failure } from './support.js';

const fact = (n: number) => quad(namedNode('x:s'), namedNode('x:p'), literal(String(n)));
const never = () => new Promise<never>(() => undefined);

/** A procedure that counts without end, and shows how far it has got. */
function counter() {
  const state = { made: 0, ended: false };
  function* call() {
    try {
      for (;;) yield literal(String(state.made++));
    } finally {
      state.ended = true;
    }
  }
  return { state, plugins: [{ procedures: [{ iri: 'x:count', call }] }], query: 'SELECT * { ?n <x:count> [] }' };
}

describe('a stream', () => {
  it('is computed no faster than it is read, and ends with the loop that reads it', async () => {
    const { state, plugins, query } = counter();
    const { db } = await connected({ plugins });
    const stream = db.stream(query);
    await db.size;
    expect(state.made).toBe(0);
    for await (const { n } of stream) {
      expect(n.value).toBe('0');
      await sleep(100);
      expect(state.made).toBeLessThan(5 * 4096);
      break;
    }
    await vi.waitFor(() => expect(state.ended).toBe(true), { timeout: 30_000 });
  });

  it('sees the data as it was when it was made', async () => {
    const { db } = await connected();
    void db.add(fact(1));
    await db.add(fact(2));
    const stream = db.match();
    await db.add(fact(3));
    expect(await stream.toArray()).toHaveLength(2);
  });

  it('stops at its signal, between two rows', async () => {
    const { state, plugins, query } = counter();
    const { db } = await connected({ plugins });
    const controller = new AbortController();
    const rows = db.stream(query, { signal: controller.signal })[Symbol.asyncIterator]();
    await rows.next();
    controller.abort('enough');
    expect(await failure(rows.next())).toMatchObject({ code: 'ABORTED', cause: 'enough' });
    await vi.waitFor(() => expect(state.ended).toBe(true), { timeout: 30_000 });
  });

  it('emits an error to those who listen', async () => {
    const { db } = await connected();
    const stream = db.stream('SELECT').on('data', () => undefined);
    expect((await once(stream, 'error'))[0]).toMatchObject({ code: 'SYNTAX' });
  });
});

describe('cancelling', () => {
  it('ends a query, by signal or by timeout', async () => {
    const { db } = await connected();
    expect((await failure(db.select(endlessCount, { signal: AbortSignal.timeout(20) }))).code).toBe('ABORTED');
    expect((await failure(db.select(endlessCount, { timeout: 20 }))).code).toBe('TIMEOUT');
  });

  it('starts no write whose signal has fired', async () => {
    const { db } = await connected();
    const update = db.update('INSERT DATA { :a :b :c }', { signal: AbortSignal.abort() });
    expect([(await failure(update)).code, await db.size]).toEqual(['ABORTED', 0]);
  });

  it('rolls a load back, and lets go of its stalled source', async () => {
    const { db } = await connected();
    const source = new Readable({ read: () => undefined });
    source.push('<x:s> <x:p> <x:o> .\n');
    expect((await failure(db.load(source, { signal: AbortSignal.timeout(20) }))).code).toBe('ABORTED');
    expect([await db.size, source.destroyed]).toEqual([0, true]);
  });

  it('follows from a callback that throws', async () => {
    const { db } = await connected();
    const thrown = new Error('No warnings, please.');
    const onWarning = () => {
      throw thrown;
    };
    for (const query of ['ASK {}', endlessCount]) {
      expect(await failure(db.query(`DEFINE a:b 1 ${query}`, { onWarning }))).toBe(thrown);
    }
  });
});

describe('a transaction', () => {
  it('sees its own writes, keeps them from others, and returns anything', async () => {
    const { db } = await connected();
    const seen = await db.transaction(async (tx) => {
      await tx.add(fact(1));
      const sizes = [await tx.size, await db.size];
      return () => sizes;
    });
    expect([seen(), await db.size]).toEqual([[1, 0], 1]);
  });

  it('rolls back at a throw, which reaches the caller as it is', async () => {
    const { db } = await connected();
    const thrown = new RangeError();
    await db.transaction(async (tx) => {
      await tx.add(fact(1));
      expect(await failure(tx.transaction((inner) => inner.add(fact(2)).then(() => Promise.reject(thrown))))).toBe(
        thrown,
      );
    });
    expect(await db.match().toArray()).toEqual([fact(1)]);
  });

  it('refuses calls once it has ended', async () => {
    const { db } = await connected();
    const tx = await db.transaction((tx) => tx);
    expect(await failure(tx.add(fact(1)))).toMatchObject({
      code: 'USAGE',
      message: expect.stringMatching(/transaction has ended/),
    });
  });
});

describe('closing', () => {
  it.each([false, true])('lets writes finish and stops the rest (keepOpen: %s)', async (keepOpen) => {
    const { db, local, exposed } = await connected({}, { keepOpen });
    let transaction;
    await new Promise((entered) => (transaction = db.transaction((tx) => tx.add(fact(1)).then(entered).then(never))));
    const failures = [db.select(endlessCount), db.stream(endlessCount).toArray(), transaction].map(failure);
    const added = db.add(fact(2));
    await Promise.all([db.close(), added, exposed]);

    const closed = { code: 'USAGE', message: 'The database is closed.' };
    for (const each of [...failures, failure(db.size)]) expect(await each).toMatchObject(closed);
    if (keepOpen) expect(await local.match().toArray()).toEqual([fact(2)]);
    else expect(() => local.size).toThrow(closed.message);
  });

  it('of the port fails the calls under way, and frees the database', async () => {
    const { state, plugins, query } = counter();
    const { db, local, port, exposed } = await connected({ plugins }, { keepOpen: true });
    await db.stream(query)[Symbol.asyncIterator]().next();
    const transaction = db.transaction((tx) => tx.add(fact(1)).then(() => (port.close(), never())));
    expect(await failure(transaction)).toMatchObject({ code: 'STORAGE', message: expect.stringMatching(/was closed/) });
    await exposed;
    await local.add(fact(2));
    expect([local.size, state.ended]).toEqual([1, true]);
  });
});

describe('connecting', () => {
  it('fails as opening does', async () => {
    const { port1, port2 } = new MessageChannel();
    const exposed = expose(open({ readOnly: 'yes' } as never), port1);
    expect(await failure(connect(port2))).toMatchObject({ code: 'USAGE', message: expect.stringMatching(/readOnly/) });
    await exposed;
  });

  it('gives up at its signal', async () => {
    const { port1 } = new MessageChannel();
    expect((await failure(connect(port1, { signal: AbortSignal.timeout(1) }))).code).toBe('ABORTED');
  });

  it('refuses what is no port, and a port that is taken', async () => {
    const { port } = await connected();
    expect((await failure(connect('worker.js' as never))).message).toMatch(/takes a Worker or a MessagePort/);
    expect((await failure(connect(port))).message).toMatch(/carries a database already/);
  });

  it("passes over the application's own messages", async () => {
    const { db, port } = await connected();
    for (const message of [null, 'text', { data: 1 }, { id: 1 }]) port.postMessage(message);
    expect(await db.ask('ASK {}')).toBe(true);
  });
});
