// Runs each case of cases.js in a process of its own. It reports how the case ended, what it took, and the longest
// pause: the most CPU time between two turns of the event loop, which is how late a `timeout` or `signal` can be.
//
//   node bench/limits/run.js [part of a name]…
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { cases } from './cases.js';

const { values, positionals } = parseArgs({ options: { case: { type: 'string' } }, allowPositionals: true });

const THREAD_TIMES = '/proc/thread-self/schedstat';

/** In milliseconds. Where the system can't tell the main thread's, it includes the collector's and compiler's. */
const cpuTime = existsSync(THREAD_TIMES)
  ? () => parseInt(readFileSync(THREAD_TIMES, 'latin1')) / 1e6
  : () => (process.cpuUsage().user + process.cpuUsage().system) / 1e3;

async function measure({ prepare }) {
  const run = await prepare();
  const start = cpuTime();
  let last = start;
  let pause = 0;
  const turn = () => {
    const now = cpuTime();
    pause = Math.max(pause, now - last);
    last = now;
  };
  const timer = setInterval(turn, 1);
  let message;
  const outcome = await run().catch((error) => ((message = error.message), error.code));
  turn();
  clearInterval(timer);
  return { outcome, message, cpu: last - start, pause, megabytes: process.resourceUsage().maxRSS / 1024 };
}

function report(name, { expected, heap }) {
  const flags = [...process.execArgv, ...(heap ? [`--max-old-space-size=${heap}`] : [])];
  const child = spawnSync(process.execPath, [...flags, fileURLToPath(import.meta.url), '--case', name], {
    encoding: 'utf8',
    timeout: 300_000,
  });
  const crash = `${child.signal ?? 'crashed'} ${/.*error.*/i.exec(child.stderr)?.[0] ?? ''}`;
  const { outcome, message, ...costs } = child.status === 0 ? JSON.parse(child.stdout) : { outcome: crash };
  const figures = [costs.cpu, costs.pause, costs.megabytes].map((figure) => (figure?.toFixed(0) ?? '').padStart(9));
  const fault = outcome === expected ? '' : `, but expected ${expected}. ${message ?? ''}`;
  if (fault) process.exitCode = 1;
  console.log(`${name.padEnd(48)}${figures.join('')}  ${outcome}${fault}`);
}

if (values.case) {
  console.log(JSON.stringify(await measure(cases[values.case])));
  process.exit();
}
console.log(`${''.padEnd(48)}   CPU ms pause ms  peak MB  outcome`);
for (const [name, each] of Object.entries(cases)) {
  if (positionals.length === 0 || positionals.some((part) => name.includes(part))) report(name, each);
}
