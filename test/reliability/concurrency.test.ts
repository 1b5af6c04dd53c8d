import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { open, type Database } from '../../src/index.js';
import { compactFolder, verifyFolder } from '../../src/store/node/maintenance.js';
import { OpenFolder } from '../../src/store/node/open-folder.js';
import { failure, numbered, prefixes, sleep } from '../database/support.js';
import { temporaryFolder } from '../support/folders.js';
import { program, startNode } from './support.js';

async function readersOf(folder: string): Promise<number> {
  const { environment } = OpenFolder.at(folder);
  const { length } = environment.readingProcesses();
  await environment.close();
  return length;
}

it('shows readers, backups and verify only whole commits while processes and threads write and reopen', async () => {
  const folder = temporaryFolder();
  await using db = await open(folder);
  await db.loadText([0, 1, 2, 3, 4].map((account) => `<x:${account}> <x:has> 100 .`).join('\n'));
  const audit = async (books: Database) => {
    const [{ total, accounts, moves }] = await books.select(`SELECT * {
      { SELECT (SUM(?sum) AS ?total) (COUNT(*) AS ?accounts) { ?account <x:has> ?sum } }
      { SELECT (COUNT(*) AS ?moves) { GRAPH <x:log> { ?teller <x:moved> ?n } } } }`);
    expect([total.value, accounts.value]).toEqual(['500', '5']);
    return Number(moves.value);
  };

  const teller = program('teller.js');
  const ends = Promise.all([
    ...['a', 'bb'].map((name) =>
      startNode(teller, folder, name, '25').ended.then(({ status, errors }) => errors || status),
    ),
    ...['ccc', 'dddd'].map((name) =>
      once(new Worker(teller, { argv: [folder, name, 25] }), 'exit').then(([status]) => status),
    ),
  ]);
  let isDone = false;
  const done = ends.finally(() => (isDone = true));
  for (let seen = 0; !isDone; await sleep(25)) {
    const moves = await audit(db);
    expect(moves).toBeGreaterThanOrEqual(seen);
    const isDue = Math.floor(moves / 15) > Math.floor(seen / 15);
    seen = moves;
    if (!isDue) continue;
    const copy = temporaryFolder();
    await Promise.all([db.backup(copy), verifyFolder(folder)]);
    await using backup = await open(copy);
    expect(await audit(backup)).toBeGreaterThanOrEqual(seen);
  }
  expect([await done, await audit(db)]).toEqual([[0, 0, 0, 0], 100]);
  await expect.poll(() => readersOf(folder)).toBe(0);
});

it.each(['write', 'read'])(
  'lets no %s miss the commit that another process met as it opened the database',
  async (first) => {
    const folder = temporaryFolder();
    await using db = await open(folder);
    await db.add(numbered(1));
    const opener = startNode(program('rewind.js'), folder);
    await opener.printed(1);
    if (first === 'read') expect(db.size).toBe(1);
    await db.add(numbered(1, 1));
    expect([db.size, (await opener.ended).status]).toEqual([2, 0]);
  },
);

it('keeps a thousand streams, each on a commit of its own, and no reader once they have ended', async () => {
  const folder = temporaryFolder();
  await using db = await open(folder, { prefixes });
  await db.add(numbered(2));
  const streams = [];
  for (let n = 0; n < 1000; n++) {
    const rows = db.stream('SELECT * { { ?s :p ?o } UNION { ?s :p ?o } UNION { ?s :p ?o } UNION { ?s :p ?o } }');
    streams.push(rows[Symbol.asyncIterator]());
    await streams[n].next();
    await db.add(numbered(1, 2 + n));
  }
  expect(await readersOf(folder)).toBeGreaterThan(900);
  for (const n of [0, 500, 999]) {
    let count = 1;
    for await (const row of streams[n]) count += Number('s' in row);
    expect(count).toBe(4 * (2 + n));
  }
  for (const stream of streams) await stream.return();
  await expect.poll(() => readersOf(folder)).toBe(0);
});

it('names the limit when every reader is taken, and goes on once some are free', async () => {
  const folder = temporaryFolder();
  await using db = await open(folder);
  await expect.poll(() => readersOf(folder)).toBe(0);
  // Takes the places more quickly than thousands of streams and commits would.
  const others = OpenFolder.at(folder).environment;
  const places = [];
  const takeAll = () => {
    for (;;) places.push((others.enlist(), others['listing']));
  };
  expect(takeAll).toThrow(failure('LIMIT'));
  await expect(db.add(numbered(1))).rejects.toEqual(failure('LIMIT', '4,096 readers'));
  for (const place of places.slice(0, -1)) place.abort();
  await others.close();
  await db.add(numbered(1));
  expect(db.size).toBe(1);
});

it('reuses the space that a killed reader held', async () => {
  const folder = temporaryFolder();
  await using db = await open(folder);
  const reader = startNode(program('reader.js'), folder);
  await reader.printed(1);
  await reader.kill();
  const sizeAfterWrites = async () => {
    for (let n = 0; n < 100; n++) await (n % 2 ? db.delete(numbered(1)) : db.add(numbered(1)));
    return statSync(join(folder, 'data.mdb')).size;
  };
  expect((await sizeAfterWrites()) * 1.2).toBeGreaterThan(await sizeAfterWrites());
});

it('keeps no reader of a thread that was terminated', async () => {
  const folder = temporaryFolder();
  const db = await open(folder);
  const reader = new Worker(program('reader.js'), { argv: [folder], stdout: true });
  await once(reader.stdout, 'data');
  await expect.poll(() => readersOf(folder)).toBe(1);
  await reader.terminate();
  expect(await readersOf(folder)).toBe(0);
  await db.close();
  await compactFolder(folder);
});
