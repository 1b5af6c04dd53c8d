import { describe, expect, it, onTestFinished } from 'vitest';
import { Dice } from '../reference/random/dice.js';
import { temporaryFolder } from '../support/folders.js';
import { attempt } from './attempt.js';
import { openBench, targets } from './targets.js';

const MUTANTS = 50;

async function bench() {
  const opened = await openBench(temporaryFolder());
  onTestFinished(() => opened.db.close());
  return opened;
}

describe.each(Object.keys(targets))('the parser of %s', (name) => {
  it('takes a mutant or refuses it with a clear error', async () => {
    const opened = await bench();
    const outcomes = new Set();
    for (let seed = 1; seed <= MUTANTS; seed++) {
      const outcome = await attempt(name, seed, opened);
      expect(outcome.fault, `npm run fuzz:parsers -- --only ${name} --seed ${seed} --seconds 0`).toBeUndefined();
      outcomes.add(outcome);
    }
    expect([...outcomes].sort()).toEqual(['accepted', 'refused']);
  });
});

// A sample that is refused would leave its part of the grammar untried.
it.each(['queries', 'updates', 'xpr', 'gleen', 'sdf', 'smiles', 'templates'])(
  'takes the samples of %s',
  async (name) => {
    const opened = await bench();
    const calm = Object.assign(new Dice(1), { chance: () => false });
    for (const sample of targets[name].samples)
      await expect.soft(targets[name].use(sample, opened, calm), sample).resolves.not.toThrow();
  },
);
