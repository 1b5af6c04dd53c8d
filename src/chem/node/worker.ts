/** The entry of a worker thread, built as `chem-worker.js`. */
import { parentPort } from 'node:worker_threads';
import { buildSegment } from '../index/write-segment.js';
import { loadLibrary } from '../library.js';
import type { Job } from '../thread.js';

await loadLibrary();
parentPort?.on('message', ({ ids, texts }: Job) => {
  const bytes = buildSegment(ids, texts);
  parentPort?.postMessage(bytes, [bytes.buffer as ArrayBuffer]);
});
