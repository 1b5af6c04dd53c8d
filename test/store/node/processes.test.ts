import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { discardIfUnused } from '../../../src/store/node/discard.js';
import type { Store } from '../../../src/store/store.js';
import { DEFAULT_GRAPH } from '../../../src/terms/ids.js';
import { code, iri, load, newFolder, openForTest, seeded, sizeOf, triple } from '../support.js';

/** Inside the project, so that it finds lmdb. */
const program = join(import.meta.dirname, `../../../.cache/store-writer-${process.pid}.mjs`);

beforeAll(async () => {
  const entryPoints = [join(import.meta.dirname, 'writer.ts')];
  await build({ entryPoints, outfile: program, bundle: true, format: 'esm', platform: 'node', external: ['lmdb'] });
});
afterAll(() => rmSync(program));

function run(command: string, ...args: string[]) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  return { child, lines: once(child, 'close').then(() => output.trim().split('\n')) };
}

const inProcess = (path: string, task: string) => run(process.execPath, program, path, task);

/** Every order has all the subjects that the writer numbers, and the dictionary has the last of them and no more. */
function expectWhole(store: Store): number {
  const snapshot = store.snapshot();
  const { size, terms } = snapshot;
  const graph = snapshot.graph(DEFAULT_GRAPH);
  const p = terms.find(iri('p'));
  for (const [bound, first] of [
    [0, 0],
    [2, 0],
    [2, 2],
    [4, 0],
  ] as const) {
    const cursor = graph.cursor(bound, first);
    let rows = 0;
    for (let found = cursor.seek([0, p, p, 0]); found; found = cursor.next()) rows += cursor.end - cursor.start;
    expect(rows).toBe(size);
  }
  expect([size % 10, terms.find(iri(size - 1)) > 0, terms.find(iri(size))]).toEqual([0, size > 0, 0]);
  snapshot.release();
  return size;
}

test('processes and threads create and write one folder, and a reader sees only whole commits', async () => {
  const path = newFolder();
  const writers = [inProcess(path, 'count').lines, inProcess(path, 'count').lines];
  writers.push(once(new Worker(program, { argv: [path, 'count'] }), 'exit'));
  let isDone = false;
  const done = Promise.all(writers).finally(() => (isDone = true));
  const store = await openForTest({ path });
  for (; !isDone; await sleep(20)) expectWhole(store);
  await done;
  expect(expectWhole(store)).toBe(3 * (1000 + 9 * 10));
});

test('a writer waits for another process without blocking, and goes on when that is killed', async () => {
  const path = newFolder();
  const { child } = inProcess(path, 'hold');
  await once(child.stdout, 'data');
  const store = await openForTest({ path });
  await expect(store.write({ busyTimeout: 20 })).rejects.toEqual(code('TIMEOUT'));
  const loading = load(store, [triple(1)]);
  child.kill('SIGKILL');
  expect([await loading, sizeOf(store)]).toEqual([1, 1]);
});

test('a new database is discarded only when no process is writing its first commit', async () => {
  const path = newFolder();
  const { child, lines } = inProcess(path, 'hold');
  await once(child.stdout, 'data');
  await discardIfUnused(path);
  expect(readdirSync(path)).toContain('data.mdb');
  child.kill('SIGKILL');
  await lines;
  await discardIfUnused(path);
  expect(readdirSync(path)).toEqual([]);
});

test('a writer goes on when the thread that held the lock is terminated', async () => {
  const path = newFolder();
  const store = await openForTest({ path });
  const worker = new Worker(program, { argv: [path, 'hold'], stdout: true });
  await once(worker.stdout, 'data');
  await expect(store.write({ busyTimeout: 20 })).rejects.toEqual(code('TIMEOUT'));
  await worker.terminate();
  expect(await load(store, [triple(1)])).toBe(1);
});

test('a killed writer leaves every write that it reported, and none in part', async () => {
  const path = newFolder();
  const random = seeded(1);
  for (let kills = 0; kills < 2; kills++) {
    const { child, lines } = inProcess(path, 'forever');
    await once(child.stdout, 'data');
    await sleep(random(60));
    child.kill('SIGKILL');
    const reported = Number((await lines).at(-1));
    const store = await openForTest({ path });
    expect([0, 10, 1000]).toContain(expectWhole(store) - reported);
    await store.close();
  }
});

test.skipIf(process.platform === 'win32')('a write that finds no room fails, and the store goes on', async () => {
  const path = newFolder();
  const { lines } = run('sh', '-c', 'ulimit -f 600 && exec "$@"', 'sh', process.execPath, program, path, 'overflow');
  expect(await lines).toEqual(['STORAGE', '20']);
  expect(expectWhole(await openForTest({ path }))).toBe(20);
});
