import { open as openLmdb } from 'lmdb';
import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { atOnce } from '../../../src/common/steps.js';
import { WordWriter } from '../../../src/store/pages/words.js';
import { openStore } from '../../../src/store/open-store.js';
import { DEFAULT_GRAPH } from '../../../src/terms/ids.js';
import { code, load, newFolder, openForTest, sizeOf, TINY, triple, triples } from '../support.js';

async function newDatabase(size = 3000) {
  const path = newFolder();
  const store = await openStore({ path });
  await load(store, triples(size));
  await store.close();
  return { path, file: join(path, 'data.mdb') };
}

async function withLmdb<Result>(path: string, action: (db: ReturnType<typeof openLmdb>) => Result) {
  const db = openLmdb({
    path,
    encoding: 'binary',
    compression: { threshold: 500, dictionary: Buffer.alloc(0) },
    overlappingSync: false,
  });
  const result = action(db);
  await db.close();
  return result;
}

async function expectRefused(path: string, message: RegExp) {
  const before = readFileSync(join(path, 'data.mdb'));
  await expect(openStore({ path })).rejects.toEqual(code('STORAGE', message));
  expect(readFileSync(join(path, 'data.mdb')).equals(before)).toBe(true);
}

test('a database is there when it is opened again, and readOnly refuses writes', async () => {
  const store = await openForTest({ path: (await newDatabase()).path, readOnly: true });
  expect(sizeOf(store)).toBe(3000);
  await expect(store.write()).rejects.toEqual(code('USAGE', /readOnly/));
});

test('a missing folder is made, whatever its name, unless readOnly', async () => {
  const path = join(newFolder(), 'a', 'é b.db');
  await expect(openStore({ path, readOnly: true })).rejects.toEqual(code('STORAGE', /no database/));
  expect(existsSync(path)).toBe(false);
  await openForTest({ path });
  expect(readdirSync(path).sort()).toEqual(['data.mdb', 'lock.mdb']);
});

test('a file, or a folder of other files, is refused and left alone', async () => {
  const path = newFolder();
  writeFileSync(join(path, 'notes.txt'), 'mine');
  await expect(openStore({ path })).rejects.toEqual(code('STORAGE', /notes\.txt/));
  await expect(openStore({ path: join(path, 'notes.txt') })).rejects.toEqual(code('STORAGE', /is a file/));
  expect(readdirSync(path)).toEqual(['notes.txt']);
});

test('a data file that is cut short, or is something else, is refused', async () => {
  const { path, file } = await newDatabase();
  const whole = readFileSync(file);
  for (const length of [0, 100, 4096, 8192, whole.length >>> 1, whole.length - 1]) {
    writeFileSync(file, whole.subarray(0, length));
    await expectRefused(path, /truncated/);
  }
  writeFileSync(file, 'not a database\n'.repeat(2000));
  await expectRefused(path, /not a Tercet database/);
});

test.skipIf(process.platform === 'win32').each([0, 0.5])(
  'a data file that is cut to %d of its size while it is open fails reads and writes, and not the process',
  async (share) => {
    const path = newFolder();
    const file = join(path, 'data.mdb');
    const store = await openForTest({ path });
    await load(store, triples(3000));
    const length = statSync(file).size * share;
    truncateSync(file, length);
    expect(() => store.snapshot()).toThrow(code('STORAGE', /truncated while it was open/));
    await expect(store.write()).rejects.toEqual(code('STORAGE', /truncated while it was open/));
    expect(statSync(file).size).toBe(length);
  },
);

test('a file that lacks only pages that nothing uses opens', async () => {
  const { path, file } = await newDatabase(10_000);
  const bytes = readFileSync(file);
  const lastPageAt = 144;
  for (const at of [lastPageAt, bytes.readUInt32LE(48) + lastPageAt])
    bytes.writeUInt32LE(bytes.readUInt32LE(at) + 2, at);
  writeFileSync(file, bytes);
  expect(sizeOf(await openForTest({ path }))).toBe(10_000);
});

test("another program's LMDB folder, and a newer format, are refused", async () => {
  const foreign = newFolder();
  await withLmdb(foreign, (db) => db.putSync('key', Buffer.from('value')));
  await expectRefused(foreign, /not a Tercet database/);

  const { path } = await newDatabase(1);
  await withLmdb(path, (db) => db.putSync(0, new WordWriter().word(db.getBinary(0)!.readUInt32LE()).word(2).finish()));
  await expectRefused(path, /format 2, which is newer/);
});

test('a damaged page fails the read that meets it', async () => {
  const { path, file } = await newDatabase();
  const bytes = readFileSync(file);
  bytes[bytes.indexOf('urn:x:0')] ^= 1;
  writeFileSync(file, bytes);
  const snapshot = (await openForTest({ path })).snapshot();
  expect(() => snapshot.terms.term(3)).toThrow(code('STORAGE', /checksum/));
});

test('one folder opened twice, by any name, has one writer and no stale reads', async () => {
  const path = newFolder();
  const link = join(newFolder(), 'link');
  symlinkSync(path, link);
  const [reader, first, second] = await Promise.all(
    [{ path }, { path }, { path: link }].map((options) => openForTest(options)),
  );
  const transaction = await first.write();
  await expect(second.write({ busyTimeout: 5 })).rejects.toEqual(code('TIMEOUT'));
  transaction.rollback();
  await Promise.all([load(first, [triple(1)]), load(second, [triple(2)])]);
  await first.close();
  await load(second, [triple(3)]);
  expect(sizeOf(reader)).toBe(3);
});

test('no page outlives the data that needed it', async () => {
  const path = newFolder();
  const store = await openStore({ path }, { ...TINY, spillBytes: 30_000 });
  const quads = triples(40).flatMap((quad, n) => [quad, triple(n, triple(n % 3).subject as never)]);
  const pageCount = () => withLmdb(path, (db) => db.getKeysCount());
  const counts = [];
  for (let round = 0; round < 2; round++) {
    await load(store, quads);
    const transaction = await store.write();
    const snapshot = transaction.snapshot();
    const undone = transaction.savepoint();
    atOnce(transaction.clearGraph(snapshot.graphNames()[0]));
    undone.rollback();
    for (const name of [DEFAULT_GRAPH, ...snapshot.graphNames()]) atOnce(transaction.dropGraph(name));
    await transaction.commit();
    const abandoned = await store.write();
    await abandoned.loader().add(quads);
    abandoned.rollback();
    counts.push(await pageCount());
  }
  await store.close();
  expect(counts[1]).toBe(counts[0]);
});

test.skipIf(process.platform === 'win32')('a write to a deleted database fails, rather than be lost', async () => {
  const { path } = await newDatabase(1);
  const store = await openForTest({ path });
  rmSync(path, { recursive: true });
  await expect(load(store, [triple(7)])).rejects.toThrow('was deleted or moved while it was open');
});
