import { TercetError } from '../../terms/errors.js';

/** A timer takes a millisecond or more, so turns are given no more often than this. */
const MILLISECONDS_BETWEEN_TURNS = 30;

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new TercetError('ABORTED', 'The write was aborted.', { cause: signal.reason });
}

/** Lets long work give the event loop a turn now and then. */
export class Pacer {
  private lastTurn = Date.now();

  async pause(signal?: AbortSignal): Promise<void> {
    if (Date.now() - this.lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await sleep(0);
      this.lastTurn = Date.now();
    }
    throwIfAborted(signal);
  }
}
