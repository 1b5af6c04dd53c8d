import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type * as OpenChemLib from 'openchemlib';
import type { Job, JobName, JobResult, Thread } from '../thread.js';

/** The calling thread can feed no more than these, and each has a heap and a library of its own. */
export const MOST_THREADS = 8;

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
    return Array.from({ length: Math.min(most, availableParallelism(), MOST_THREADS) }, () => new NodeThread());
  } catch {
    return [];
  }
}

class NodeThread implements Thread {
  isAlive = true;
  // The program's own flags, such as --input-type, may not suit a worker.
  readonly #worker = new Worker(new URL('./chem-worker.js', import.meta.url), { execArgv: [] });
  #answer: ((result: unknown) => void) | undefined;

  constructor() {
    const end = (): void => {
      this.isAlive = false;
      this.#answer?.(undefined);
    };
    this.#worker.on('error', end).on('exit', end);
    this.#worker.on('message', (result) => {
      // A thread with no job does not keep the program from ending.
      this.#worker.unref();
      this.#answer?.(result);
    });
  }

  run<Name extends JobName>(job: Job<Name>): Promise<JobResult<Name> | undefined> {
    if (!this.isAlive) return Promise.resolve(undefined);
    this.#worker.ref();
    this.#worker.postMessage(job);
    return new Promise((resolve) => (this.#answer = resolve as (result: unknown) => void));
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
