import type { Steps } from '../../common/steps.js';
import { TercetError } from '../../terms/errors.js';
import { TimeSlice } from '../../terms/time-slice.js';

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new TercetError('ABORTED', 'The write was aborted.', { cause: signal.reason });
}

/** Lets long work give the event loop a turn now and then. */
export class Pacer {
  private readonly slice = new TimeSlice();

  async pause(signal?: AbortSignal): Promise<void> {
    if (this.slice.isOver) await this.slice.next();
    throwIfAborted(signal);
  }

  async run<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
    try {
      for (;;) {
        const step = steps.next();
        if (step.done) return step.value;
        if (this.slice.isOver) await this.pause(signal);
      }
    } catch (error) {
      // Thrown into the steps, so that they let go of what they hold.
      steps.throw(error);
      throw error;
    }
  }
}
