/**
 * Browsers fire no event when a worker is terminated or the page behind a port is closed, but they do release its
 * locks. So each side holds one, and waits for the other's.
 */
import { randomLabel } from '../../terms/factory.js';

/** Missing outside secure contexts. */
const lockManager = (): LockManager | undefined => (globalThis.navigator as Navigator | undefined)?.locks;

/** Gives the name of a lock that is held until the signal fires, if there are locks here. */
export function holdLifeline(until: AbortSignal): Promise<string | undefined> {
  const locks = lockManager();
  if (!locks) return Promise.resolve(undefined);
  const name = `tercet-${randomLabel()}`;
  const released = new Promise((resolve) => until.addEventListener('abort', resolve));
  return new Promise((resolve) => {
    locks.request(name, () => (resolve(name), released)).catch(() => resolve(undefined));
  });
}

/** Calls `cut` when the holder of a lock goes. It settles once the watch has begun. */
export async function watchLifeline(name: string, until: AbortSignal, cut: () => void): Promise<void> {
  const locks = lockManager();
  // A lock that looks free is another origin's, and says nothing.
  const isHeld = await locks?.request(name, { ifAvailable: true }, (lock) => lock === null).catch(() => false);
  if (isHeld) locks?.request(name, { signal: until }, cut).catch(() => undefined);
}
