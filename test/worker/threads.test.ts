import { once } from 'node:events';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import { connect } from '../../src/worker/index.js';
import { built } from '../support/built.js';
import { endlessCount, failure } from './support.js';

function start(code: string): Worker {
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`));
  onTestFinished(async () => void (await worker.terminate()));
  return worker;
}

const serving = () => `
  import { parentPort } from 'node:worker_threads';
  import { literal, open } from '${pathToFileURL(built('index.js'))}';
  import { expose } from '${pathToFileURL(built('worker.js'))}';
  const functions = { 'x:twice': (x) => literal(x.value + x.value), 'x:exit': () => process.exit(7) };
  expose(await open({ plugins: [{ functions }] }), parentPort);`;

it("uses the worker's plugins, and lets its thread end on closing", async () => {
  const worker = start(serving());
  const db = await connect(worker);
  expect((await db.select('SELECT (<x:twice>("ab") AS ?x) {}'))[0].x.value).toBe('abab');
  const [[code]] = await Promise.all([once(worker, 'exit'), db.close()]);
  expect(code).toBe(0);
  expect((await failure(connect(worker))).message).toContain('had exited already');
});

it('fails the calls under way, and all later ones, when the thread dies', async () => {
  const db = await connect(start(serving()));
  const calls = [db.select(endlessCount), db.stream(endlessCount).toArray(), db.ask('ASK { FILTER <x:exit>() }')];
  const gone = { code: 'STORAGE', message: expect.stringContaining('it exited with code 7') };
  expect(await Promise.all(calls.map(failure))).toMatchObject([gone, gone, gone]);
  expect(await failure(db.size)).toMatchObject(gone);
});

it('tells why a worker did not start', async () => {
  expect((await failure(connect(start('throw new Error("No luck")')))).message).toContain('failed with "No luck"');
});
