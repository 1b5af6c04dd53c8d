import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type * as OpenChemLib from 'openchemlib';
import type { Thread } from '../thread.js';

/** The calling thread can feed no more than these, and each has a heap and a library of its own. */
const MOST_THREADS = 8;

/** Loads OpenChemLib without a promise, unless this Node can't, or a bundler has taken the package away. */
export function requireLibrary(): typeof OpenChemLib | undefined {
  try {
    return createRequire(import.meta.url)('openchemlib') as typeof OpenChemLib;
  } catch {
    return undefined;
  }
}

/** None if threads are not allowed here. */
export function startThreads(most: number): Thread[] {
  try {
    return Array.from({ length: Math.min(most, availableParallelism(), MOST_THREADS) }, startThread);
  } catch {
    return [];
  }
}

function startThread(): Thread {
  // The program's own flags, such as --input-type, may not suit a worker.
  const worker = new Worker(new URL('./chem-worker.js', import.meta.url), { execArgv: [] });
  let answer: ((bytes: Uint8Array | undefined) => void) | undefined;
  const ended = new Promise<undefined>((resolve) => {
    worker.on('error', () => resolve(undefined)).on('exit', () => resolve(undefined));
  });
  worker.on('message', (bytes: Uint8Array) => answer?.(bytes));
  return {
    build(job) {
      worker.postMessage(job);
      return Promise.race([new Promise<Uint8Array | undefined>((resolve) => (answer = resolve)), ended]);
    },
    stop: () => void worker.terminate(),
  };
}
