import { describe, expect, it } from 'vitest';
import { shrink } from './shrink.js';
import { randomTrial, report, run, Tally } from './trial.js';

describe('random queries and updates', () => {
  it.each([
    ['small', 20],
    ['large', 1],
  ] as const)('agree with the reference evaluator and Oxigraph on %s data', async (size, seeds) => {
    const tally = new Tally();
    for (let seed = 1; seed <= seeds; seed++) {
      const failure = await run(randomTrial(seed, size), tally);
      if (failure) expect.fail(`npm run fuzz -- --seed ${seed} --size ${size}\n${report(await shrink(failure))}`);
    }
    // Agreeing on nothing would show nothing.
    expect(tally.answered).toBeGreaterThan(Math.max(tally.empty, tally.undecided));
    expect(tally.confirmed).toBeGreaterThan(0);
    expect(tally.updates).toBeGreaterThan(0);
  });
});
