/** `npm run fuzz -- [--seconds 60] [--seed N] [--size small|large] [--failures 1] [--shrink 20]` */
import { parseArgs } from 'node:util';
import { shrink } from './shrink.js';
import { randomTrial, report, run, Tally } from './trial.js';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
    size: { type: 'string' },
    failures: { type: 'string', default: '1' },
    shrink: { type: 'string', default: '20' },
  },
});

const deadline = performance.now() + Number(values.seconds) * 1000;
const tally = new Tally();
let seed = Number(values.seed);
let failures = 0;

function summarise(): void {
  const { user, system } = process.cpuUsage();
  const times = `${Math.round(process.uptime())} s, ${Math.round((user + system) / 1e6)} s of CPU`;
  console.log(`Seeds ${values.seed} to ${seed - 1} (${times}): ${failures} failed.`, JSON.stringify(tally));
}

do {
  const size = (values.size ? values.size === 'large' : seed % 10 === 0) ? 'large' : 'small';
  const failure = await run(randomTrial(seed, size), tally);
  if (failure) {
    console.log(`--seed ${seed} --size ${size}\n${report(await shrink(failure, Number(values.shrink)))}\n`);
    failures++;
  }
  if (++seed % 500 === 0) summarise();
} while (failures < Number(values.failures) && performance.now() < deadline);

summarise();
process.exitCode = failures > 0 ? 1 : 0;
