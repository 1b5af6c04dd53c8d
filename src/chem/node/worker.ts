/** The entry of a worker thread, built as `chem-worker.js`. */
import { parentPort } from 'node:worker_threads';
import { jobs } from '../jobs.js';
import { loadLibrary } from '../library.js';
import type { Job } from '../thread.js';

await loadLibrary();
parentPort?.on('message', ([name, ...args]: Job) => {
  let result: unknown;
  try {
    result = Reflect.apply(jobs[name], undefined, args);
  } catch {
    // The caller then does the job itself, and meets the same error where it can report it.
  }
  parentPort?.postMessage(result, result instanceof Uint8Array ? [result.buffer as ArrayBuffer] : []);
});
