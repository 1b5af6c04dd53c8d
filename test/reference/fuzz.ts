/** `npm run fuzz -- [--seconds 60] [--seed N] [--size small|large] [--failures 1]` */
import { parseArgs } from 'node:util';
import { shrink } from './shrink.js';
import { randomTrial, report, run, Tally } from './trial.js';

const { values } = parseArgs({
  options: {
    seconds: { type: 'string', default: '60' },
    seed: { type: 'string', default: String(Math.floor(Math.random() * 1e9)) },
    size: { type: 'string' },
    failures: { type: 'string', default: '1' },
  },
});

const deadline = performance.now() + Number(values.seconds) * 1000;
const tally = new Tally();
let seed = Number(values.seed);
let failures = 0;
do {
  const size = (values.size ? values.size === 'large' : seed % 25 === 0) ? 'large' : 'small';
  const failure = await run(randomTrial(seed, size), tally);
  if (failure) {
    console.log(`--seed ${seed} --size ${size}\n${report(await shrink(failure))}\n`);
    failures++;
  }
  seed++;
} while (failures < Number(values.failures) && performance.now() < deadline);

console.log(`Seeds ${values.seed} to ${seed - 1}: ${failures} failed.`, tally);
process.exitCode = failures > 0 ? 1 : 0;
