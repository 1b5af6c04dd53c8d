/** `npm run fuzz:parsers -- [--seconds 60] [--seed N] [--only queries,xpr]`. A worker does the work, since it may hang. */
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { shippedTemplates } from '../../src/server/options.js';
import { temporaryPrefix } from '../support/locations.js';
import { attempt, type Outcome } from './attempt.js';
import { openBench, targets } from './targets.js';

const HANG_SECONDS = 60;

function ask(worker: Worker, name: string, seed: number): Promise<Outcome | { fault: string; isFatal: true }> {
  return new Promise((resolve) => {
    const end = (outcome: Outcome | { fault: string; isFatal: true }) => {
      clearTimeout(timer);
      worker.off('message', end).off('error', crash);
      resolve(outcome);
    };
    const crash = (error: unknown) => end({ fault: String(error), isFatal: true });
    const timer = setTimeout(crash, HANG_SECONDS * 1000, `It hung for ${HANG_SECONDS} s.`);
    worker.on('message', end).on('error', crash).postMessage([name, seed]);
  });
}

async function main(): Promise<void> {
  const { values } = parseArgs({
    options: {
      seconds: { type: 'string', default: '60' },
      seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
      only: { type: 'string', default: Object.keys(targets).join() },
    },
  });
  // The bundle looks for them beside itself.
  cpSync('src/server/templates', shippedTemplates, { recursive: true });
  const folder = mkdtempSync(temporaryPrefix);
  const start = () => new Worker(new URL(import.meta.url), { argv: [folder] });
  const names = values.only.split(',');
  const counts: Record<string, Record<'accepted' | 'refused' | 'faults', number>> = {};
  console.log(`From seed ${values.seed}.`);
  let worker = start();
  for (const name of names) {
    const count = (counts[name] = { accepted: 0, refused: 0, faults: 0 });
    const deadline = performance.now() + (Number(values.seconds) * 1000) / names.length;
    let seed = Number(values.seed);
    do {
      const outcome = await ask(worker, name, seed);
      count[typeof outcome === 'string' ? outcome : 'faults']++;
      if (typeof outcome === 'object') {
        console.log(`--only ${name} --seed ${seed} --seconds 0\n${outcome.fault}\n`);
        process.exitCode = 1;
        if ('isFatal' in outcome) worker = await worker.terminate().then(start);
      }
      seed++;
    } while (performance.now() < deadline);
  }
  await worker.terminate();
  rmSync(folder, { recursive: true });
  console.table(counts);
  console.log(`It took ${Math.round(process.cpuUsage().user / 1e6)} s of CPU.`);
}

async function work(): Promise<void> {
  const bench = await openBench(process.argv[2]);
  parentPort!.on('message', ([name, seed]: [string, number]) => {
    void attempt(name, seed, bench).then((outcome) => parentPort!.postMessage(outcome));
  });
}

await (isMainThread ? main() : work());
