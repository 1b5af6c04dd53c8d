/** Does long work on one structure on another thread, which leaves this one free and can be ended at any moment. */
import { MOST_THREADS, startThreads } from '#chem-platform';
import { Spare } from '../common/spare.js';
import { TurnQueue } from '../common/turn-queue.js';
import { untilAborted } from '../common/until-aborted.js';
import type { Job, JobName, JobResult, Thread } from './thread.js';

const IDLE_MILLISECONDS = 30_000;

const turns = new TurnQueue(MOST_THREADS);
const spare = new Spare<Thread>(IDLE_MILLISECONDS);
let hasThreads = MOST_THREADS > 0;

/** Whether it is worth asking. */
export function canWorkAside(): boolean {
  return hasThreads;
}

/** Gives nothing if no thread could do the job, and the caller must. It fails only with the signal's reason. */
export async function aside<Name extends JobName>(
  job: Job<Name>,
  signal: AbortSignal,
): Promise<JobResult<Name> | undefined> {
  if (!hasThreads) return undefined;
  const turn = new AbortController();
  let thread: Thread | undefined;
  try {
    await untilAborted(turns.enter(turn.signal), signal);
    const warm = spare.take(() => true);
    thread = warm ?? startThreads(1).at(0);
    const result = thread && (await untilAborted(thread.run(job), signal));
    if (thread?.isAlive) spare.keep(thread);
    else if (!warm) hasThreads = false;
    return result;
  } catch (reason) {
    thread?.stop();
    throw reason;
  } finally {
    turn.abort();
  }
}
