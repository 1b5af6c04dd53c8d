/** The entry of a worker thread, built as `selector-worker.js`. */
import { parentPort } from 'node:worker_threads';
import { messageOf, TercetError } from '../../../../terms/errors.js';
import { loadWholeFormat } from '../whole-formats.js';
import { Selecting } from './selecting.js';
import type { Job, Outcome } from './selector-thread.js';

const SLICE_ROWS = 1024;
/** The query learns of memory that a reply will take before the reply is parsed, and may refuse it. */
const SLICE_BYTES = 1 << 20;

let selecting: Selecting | undefined;

/** Without a job, it goes on with the last. */
async function work(job: Job | undefined): Promise<Outcome> {
  try {
    if (job) selecting = new Selecting(await loadWholeFormat(job.selection, { check() {} }), job.chunks);
    const found = (selecting as Selecting).run(({ rows, bytes }) => rows.length >= SLICE_ROWS || bytes >= SLICE_BYTES);
    if (found.done) selecting = undefined;
    return found;
  } catch (error) {
    return { message: messageOf(error), code: error instanceof TercetError ? error.code : undefined };
  }
}

parentPort?.on(
  'message',
  (job: Job | null) => void work(job ?? undefined).then((outcome) => parentPort?.postMessage(outcome)),
);
