// What a worker thread costs, beside one thread and beside rows posted as objects: node bench/threads/run.js [--quick]
import { once } from 'node:events';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { isMainThread, MessageChannel, parentPort, Worker, workerData } from 'node:worker_threads';
import { open } from 'tercet';
import { connect, expose } from 'tercet/worker';
import { figure, printTable, ratio } from '../report.js';
import { median } from '../statistics.js';

const db = await open();
await db.load(new URL('../../examples/chebi/sample.ttl.gz', import.meta.url));

if (isMainThread) await compare(process.argv.includes('--quick') ? 1 : 9);
else {
  workerData.on('message', async (text) => workerData.postMessage(await db.select(text)));
  await expose(db, parentPort);
  workerData.close();
}

async function compare(runs) {
  const { port1: plain, port2 } = new MessageChannel();
  const remote = await connect(new Worker(new URL(import.meta.url), { workerData: port2, transferList: [port2] }));
  const ways = {
    'one thread': (text) => db.select(text),
    'tercet/worker': (text) => remote.select(text),
    'rows as objects': async (text) => (plain.postMessage(text), (await once(plain, 'message'))[0]),
  };
  const table = [];
  for (const limit of [1, 1000, 100_000]) {
    let baseline;
    for (const [way, select] of Object.entries(ways)) {
      const { rows, ms, stall } = await measure(() => select(`SELECT * { ?s ?p ?o } LIMIT ${limit}`), runs);
      table.push([String(rows), way, figure(ms), ratio(ms / (baseline ??= ms)), figure(stall)]);
    }
  }
  printTable(['rows', 'way', 'ms', 'to one thread', 'longest stall, ms'], table);
  await remote.close();
}

async function measure(select, runs) {
  const { length: rows } = await select();
  const delay = monitorEventLoopDelay({ resolution: 1 });
  const times = [];
  delay.enable();
  while (times.length < runs) {
    await sleep(2);
    const started = performance.now();
    await select();
    times.push(performance.now() - started);
  }
  await sleep(2);
  delay.disable();
  return { rows, ms: median(times), stall: delay.max / 1e6 };
}
