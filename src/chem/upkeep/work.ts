import { untilAborted } from '../../common/until-aborted.js';
import { TimeSlice } from '../../terms/time-slice.js';

/** Long work. It yields nothing where it could pause, and a promise where it must wait. */
export type Work<Result> = Generator<Promise<unknown> | undefined | void, Result, void>;

/** The work never goes on once the signal has fired, since the snapshot that it reads may be gone by then. */
export async function run<Result>(work: Work<Result>, signal: AbortSignal): Promise<Result> {
  const slice = new TimeSlice();
  try {
    for (;;) {
      signal.throwIfAborted();
      const { done, value } = work.next();
      if (done) return value;
      if (value) await untilAborted(value, signal);
      if (slice.isOver) await slice.next();
    }
  } finally {
    work.return(undefined as Result);
  }
}
