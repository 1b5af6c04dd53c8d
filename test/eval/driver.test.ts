import { describe, expect, it } from 'vitest';
import { PAUSE } from '../../src/eval/batch.js';
import { Driver } from '../../src/eval/driver.js';
import { Execution, type ExecutionSettings } from '../../src/eval/execution.js';
import { openStore } from '../../src/store/open-store.js';
import { TercetError } from '../../src/terms/errors.js';
import { failure, never, sleep } from '../database/support.js';

const snapshot = (await openStore({})).snapshot();

/** A driver, and a task that waits for the promise and notes when it has been cleaned up. */
function waitingFor(promise: Promise<unknown>, settings: ExecutionSettings = {}) {
  const driver = new Driver(new Execution(snapshot, settings));
  const state = { cleanedUp: false };
  function* task() {
    try {
      return yield* driver.execution.wait(promise, 'the test');
    } finally {
      state.cleanedUp = true;
    }
  }
  return { driver, task: task(), state };
}

describe('Driver', () => {
  it('resumes a task with what it waited for, or with its failure', async () => {
    const good = waitingFor(sleep().then(() => 7));
    expect(await good.driver.run(good.task)).toBe(7);
    const bad = waitingFor(Promise.reject(new TercetError('NETWORK', 'down')));
    await expect(bad.driver.run(bad.task)).rejects.toEqual(failure('NETWORK'));
  });

  it.each([
    ['TIMEOUT', () => waitingFor(never, { timeout: 10 })],
    ['ABORTED', () => waitingFor(never, { signal: AbortSignal.timeout(10) })],
    ['LIMIT', () => waitingFor(never, { timeout: 2 ** 40 })],
  ] as const)('wakes from a wait for %s, and cleans up', async (code, start) => {
    const { driver, task, state } = start();
    if (code === 'LIMIT') setTimeout(() => driver.stop(new TercetError('LIMIT', 'stopped')), 10);
    await expect(driver.run(task)).rejects.toEqual(failure(code));
    expect(state.cleanedUp).toBe(true);
  });

  it('refuses to wait synchronously, and says for what', () => {
    const { driver, task, state } = waitingFor(never);
    expect(() => driver.runSync(task)).toThrow(failure('USAGE', /wait for the test/));
    expect(state.cleanedUp).toBe(true);
  });

  it('lets timers run during a long task', async () => {
    let fired = false;
    setTimeout(() => (fired = true));
    function* spin() {
      while (!fired) yield PAUSE;
      return 'done';
    }
    expect(await new Driver(new Execution(snapshot, { timeout: 5000 })).run(spin())).toBe('done');
  });

  it('turns running out of stack or memory into LIMIT', () => {
    const recurse = (): number => recurse() + 1;
    for (const exhaust of [recurse, () => new Uint32Array(2 ** 50), () => 'x'.repeat(2 ** 40)]) {
      const task = (function* () {
        yield PAUSE;
        return exhaust();
      })();
      expect(() => new Driver(new Execution(snapshot, {})).runSync(task)).toThrow(failure('LIMIT'));
    }
  });
});
