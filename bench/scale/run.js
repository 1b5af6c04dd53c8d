// Load, size on disk, look-ups and a stream of everything, by size: node bench/scale/run.js [millions of triples…]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { open } from 'tercet';
import { figure, printTable } from '../report.js';
import { median } from '../statistics.js';
import { copiesFor, lubmCopies, student, UB } from './copies.js';

const LOOK_UPS = 5000;

/** In MB. The resident size also counts the pages of the file that LMDB has mapped, which the system can take back. */
function watchMemory() {
  let own = 0;
  const sample = () => {
    const { heapTotal, arrayBuffers } = process.memoryUsage();
    own = Math.max(own, heapTotal + arrayBuffers);
  };
  setInterval(sample, 20).unref();
  return () => (sample(), { own: own / 1e6, resident: process.resourceUsage().maxRSS / 1e3 });
}

/** Each runs in a process of its own. */
const steps = {
  async load(db, copies) {
    const source = lubmCopies(copies);
    const [started, cpu] = [performance.now(), process.cpuUsage()];
    await db.load(source, { format: 'nt' });
    const { user, system } = process.cpuUsage(cpu);
    return { seconds: (performance.now() - started) / 1e3, cpuSeconds: (user + system) / 1e6, triples: db.size };
  },

  async lookUp(db, copies) {
    const pass = async () => {
      const times = [];
      for (let i = 0; i < LOOK_UPS; i++) {
        const text = `SELECT * { <${student((i * 7919) % copies, i % 997)}> <${UB}takesCourse>/<${UB}name> ?name }`;
        const started = performance.now();
        if ((await db.select(text)).length === 0) throw new Error(`No rows for ${text}`);
        times.push(performance.now() - started);
      }
      return median(times) * 1e3;
    };
    return { first: await pass(), again: await pass() };
  },

  async stream(db) {
    const started = performance.now();
    let rows = 0;
    for await (const { o } of db.stream('SELECT * { ?s ?p ?o }', { timeout: Infinity })) if (o) rows++;
    if (rows !== db.size) throw new Error(`The stream gave ${rows} of ${db.size} triples`);
    return { seconds: (performance.now() - started) / 1e3 };
  },
};

function measure(millions) {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-scale-'));
  const run = (step) =>
    JSON.parse(execFileSync(process.execPath, [process.argv[1], step, folder, copiesFor(millions)]));
  try {
    const [load, lookUp, stream] = Object.keys(steps).map(run);
    return {
      triples: load.triples,
      'load, s': load.seconds,
      'load, µs a triple': (load.seconds * 1e6) / load.triples,
      'load, µs of CPU a triple': (load.cpuSeconds * 1e6) / load.triples,
      'load, peak heap and buffers, MB': load.memory.own,
      'load, peak resident, MB': load.memory.resident,
      'on disk, bytes a triple': statSync(join(folder, 'data.mdb')).size / load.triples,
      'look-up, µs': lookUp.first,
      'the same again, µs': lookUp.again,
      'stream of all, µs a triple': (stream.seconds * 1e6) / load.triples,
      'stream, peak heap and buffers, MB': stream.memory.own,
      'stream, peak resident, MB': stream.memory.resident,
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const [step, folder, copies] = process.argv.slice(2);
if (step in steps) {
  const memory = watchMemory();
  const db = await open(folder);
  const result = await steps[step](db, Number(copies));
  await db.close();
  console.log(JSON.stringify({ ...result, memory: memory() }));
} else {
  const sizes = step ? process.argv.slice(2).map(Number) : [1, 10];
  if (!sizes.every((size) => size > 0)) throw new Error('Give sizes in millions of triples, as in: 1 10 100');
  const results = sizes.map(measure);
  printTable(
    ['LUBM copies', ...sizes.map((size) => `${size} M`)],
    Object.keys(results[0]).map((title) => [title, ...results.map((result) => figure(result[title]))]),
  );
}
