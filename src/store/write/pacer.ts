import { TercetError } from '../../terms/errors.js';
import { setImmediate } from '../../terms/macrotask.js';

const MILLISECONDS_BETWEEN_TURNS = 30;

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new TercetError('ABORTED', 'The write was aborted.', { cause: signal.reason });
}

/** Lets long work give the event loop a turn now and then. */
export class Pacer {
  private lastTurn = Date.now();

  async pause(signal?: AbortSignal): Promise<void> {
    if (Date.now() - this.lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await new Promise<void>((resolve) => setImmediate(resolve));
      this.lastTurn = Date.now();
    }
    throwIfAborted(signal);
  }
}
