import { describe, expect, test } from 'vitest';
import { atOnce } from '../../src/common/steps.js';
import { HEADER_PAGE } from '../../src/store/backend/backend.js';
import { MemoryBackend } from '../../src/store/backend/memory-backend.js';
import { ByteBlob } from '../../src/store/pages/blobs.js';
import { factory } from '../../src/terms/factory.js';
import { DEFAULT_GRAPH } from '../../src/terms/ids.js';
import {
  BACKENDS,
  code,
  iri,
  load,
  newFolder,
  newStore,
  openForTest,
  sizeOf,
  TINY,
  triple,
  triples,
} from './support.js';

describe.each(BACKENDS)('%s', (backend) => {
  test('writers take turns in the order that they came', async () => {
    const store = await newStore(backend);
    const sizes = await Promise.all(
      [0, 1, 2, 3].map(async (n) => {
        await load(store, [triple(n)]);
        return sizeOf(store);
      }),
    );
    expect(sizes).toEqual([1, 2, 3, 4]);
  });

  test('a waiting writer gives up at its timeout or signal, and the next still gets its turn', async () => {
    const store = await newStore(backend);
    const holder = await store.write();
    const impatient = store.write({ busyTimeout: 5 });
    const aborted = store.write({ signal: AbortSignal.timeout(15) });
    const patient = store.write({ busyTimeout: Infinity });
    await Promise.all([
      expect(impatient).rejects.toEqual(code('TIMEOUT')),
      expect(aborted).rejects.toEqual(code('ABORTED')),
    ]);
    holder.rollback();
    expect((await patient).createGraph(DEFAULT_GRAPH)).toBe(false);
  });

  test('closing ends the writer, those that wait, and the snapshots', async () => {
    const store = await newStore(backend);
    await load(store, triples(3));
    const snapshot = store.snapshot();
    const holder = await store.write();
    await Promise.all([expect(store.write()).rejects.toEqual(code('USAGE')), store.close()]);
    await expect(holder.commit()).rejects.toEqual(code('USAGE'));
    expect(() => snapshot.terms.text(2)).toThrow(code('USAGE'));
    expect(() => store.snapshot()).toThrow(code('USAGE'));
    snapshot.release();
  });

  test('snapshots share a version until something changes', async () => {
    const store = await newStore(backend);
    await load(store, triples(3));
    const first = store.snapshot();
    first.release();
    expect(await load(store, triples(3))).toBe(0);
    expect(store.snapshot().version).toBe(first.version);
    await load(store, triples(4));
    expect(store.snapshot().version).not.toBe(first.version);
  });

  test('many snapshots stay open, of one version and of many', async () => {
    const store = await newStore(backend, { ...TINY, blockRows: 1024, cacheBytes: 0 });
    const versions = [];
    for (let n = 0; n < 130; n++) {
      versions.push(store.snapshot());
      await load(store, [triple(n)]);
    }
    const latest = Array.from({ length: 5000 }, () => store.snapshot());
    const pattern = [0, latest[0].terms.find(iri('p')), 0, 0];
    const rows = [...versions, latest[4999]].map((snapshot) => {
      const cursor = snapshot.graph(DEFAULT_GRAPH).cursor(2);
      return cursor.seek(pattern) ? cursor.end - cursor.start : 0;
    });
    expect(rows).toEqual(Array.from({ length: 131 }, (_, n) => n));
  });

  test('a load that fails or is aborted undoes only itself', async () => {
    const store = await newStore(backend, TINY);
    const transaction = await store.write();
    transaction.space('s').set('before', Uint8Array.of(1));
    const bad = factory.quad(factory.variable('s'), iri('p'), iri('o'));
    for (const [quad, signal, expected] of [
      [bad, undefined, 'USAGE'],
      [triple(0), AbortSignal.abort(), 'ABORTED'],
    ] as const) {
      const savepoint = transaction.savepoint();
      const loader = transaction.loader();
      await loader.add(triples(100));
      await expect(loader.add([quad], { signal })).rejects.toEqual(code(expected));
      savepoint.rollback();
      await expect(loader.finish()).rejects.toEqual(code('USAGE'));
    }
    await transaction.commit();
    expect([sizeOf(store), store.snapshot().space('s').keys()]).toEqual([0, ['before']]);
  });

  test('a load that is not finished cannot be committed', async () => {
    const store = await newStore(backend, TINY);
    const transaction = await store.write();
    await transaction.loader().add(triples(100));
    await expect(transaction.commit()).rejects.toEqual(code('USAGE'));
    expect(await load(store, triples(2))).toBe(2);
  });

  test('blank node prefixes differ within and between transactions', async () => {
    const store = await newStore(backend);
    const prefixes = [];
    for (let n = 0; n < 3; n++) {
      const transaction = await store.write();
      prefixes.push(transaction.freshBlankNodePrefix(), transaction.freshBlankNodePrefix());
      transaction.rollback();
    }
    expect(new Set(prefixes).size).toBe(6);
    expect(prefixes.join('')).toMatch(/^\w+$/);
  });

  test('spaces are apart, take any key, and copy their values', async () => {
    const store = await newStore(backend, { ...TINY, cacheBytes: 0 });
    const transaction = await store.write();
    const keys = ['', '__proto__', 'a/2', 'a/1', 'k'.repeat(5000)];
    const value = Buffer.from([1, 2, 3]);
    for (const name of ['kept', 'cleared']) for (const key of keys) transaction.space(name).set(key, value);
    transaction.space('kept').set('empty', new Uint8Array(0));
    transaction.space('cleared').clear();
    value.fill(0);
    await transaction.commit();
    const snapshot = store.snapshot();
    expect(keys.map((key) => snapshot.space('kept').get(key))).toEqual(keys.map(() => Uint8Array.of(1, 2, 3)));
    expect(snapshot.space('kept').get('empty')).toHaveLength(0);
    expect(snapshot.space('kept').keys('a/')).toEqual(['a/1', 'a/2']);
    expect([snapshot.space('cleared').keys(), snapshot.space('unknown').get('')]).toEqual([[], undefined]);
  });

  test('opens from its own bytes, wherever they lie in a buffer, and refuses damaged ones', async () => {
    const store = await newStore(backend, TINY);
    await load(store, triples(20));
    const bytes = Buffer.concat([Buffer.of(0), store.toBytes()]).subarray(1);
    const copy = await openForTest({ bytes });
    expect([await load(copy, triples(21)), sizeOf(copy), sizeOf(store)]).toEqual([1, 21, 20]);
    for (const damaged of [bytes.subarray(0, 400), bytes.with(400, bytes[400] ^ 1), new Uint8Array(0)]) {
      await expect(openForTest({ bytes: damaged })).rejects.toEqual(code('STORAGE'));
    }
  });

  test('a backup has the state at its start, whatever is written meanwhile', async () => {
    const store = await newStore(backend, { ...TINY, spillBytes: 20_000 });
    await load(store, triples(100));
    const path = newFolder();
    const transaction = await store.write();
    atOnce(transaction.dropGraph(DEFAULT_GRAPH));
    await Promise.all([store.backup(path), transaction.commit()]);
    await expect(store.backup(path)).rejects.toEqual(code('STORAGE'));
    const copy = await openForTest({ path });
    expect([sizeOf(store), sizeOf(copy), await load(copy, triples(101))]).toEqual([0, 100, 1]);
  });
});

test('memory gives back removed pages once no view needs them', () => {
  const page = new ByteBlob(Uint8Array.of(1));
  const backend = new MemoryBackend(page);
  backend.write({ put: [[1, page]] });
  const view = backend.view();
  backend.write({ remove: [1], put: [[2, page]] });
  expect([view.get(1), view.numbers(2), backend.view().numbers(3)]).toEqual([
    page.encode(),
    [HEADER_PAGE, 1],
    [HEADER_PAGE, 2],
  ]);
  view.release();
  expect([...backend.pages.keys()]).toEqual([2]);
});
