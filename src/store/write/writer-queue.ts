import { TercetError } from '../../terms/errors.js';
import type { Backend } from '../backend/backend.js';
import type { WriteOptions } from '../store.js';
import { throwIfAborted } from './pacer.js';

const DEFAULT_BUSY_TIMEOUT = 30_000;
const MAX_TIMER = 2 ** 31 - 1;
/** Nothing tells when another thread or process unlocks, so the first in line asks this often. */
const POLL_MILLISECONDS = 2;

/** Gives out a backend's lock to the writers of one store, in the order that they came. */
export class WriterQueue {
  /** Each wakes a waiting writer. */
  private readonly line: { wake(): void }[] = [];
  private isHeld = false;
  private closedError: TercetError | undefined;

  constructor(private readonly backend: Backend) {}

  async acquire({ busyTimeout = DEFAULT_BUSY_TIMEOUT, signal }: WriteOptions): Promise<void> {
    const deadline = Date.now() + busyTimeout;
    const place = { wake: (): void => {} };
    this.line.push(place);
    try {
      for (;;) {
        if (this.closedError) throw this.closedError;
        throwIfAborted(signal);
        const isNext = this.line[0] === place && !this.isHeld;
        if (isNext && (this.isHeld = this.backend.tryLock())) return;
        const left = deadline - Date.now();
        if (left <= 0) throw busy(busyTimeout);
        await nap(Math.min(left, isNext ? POLL_MILLISECONDS : MAX_TIMER), place, signal);
      }
    } finally {
      this.line.splice(this.line.indexOf(place), 1);
      if (!this.isHeld) this.line.at(0)?.wake();
    }
  }

  release(): void {
    if (!this.isHeld) return;
    this.isHeld = false;
    this.backend.unlock();
    this.line.at(0)?.wake();
  }

  /** Fails the writers that wait. */
  close(error: TercetError): void {
    this.closedError = error;
    this.release();
    for (const place of this.line) place.wake();
  }
}

function nap(milliseconds: number, place: { wake(): void }, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, milliseconds);
    signal?.addEventListener('abort', wake);
    place.wake = wake;
  });
}

function busy(busyTimeout: number): TercetError {
  return new TercetError(
    'TIMEOUT',
    `Another write has kept the database busy for more than busyTimeout (${busyTimeout} ms). ` +
      'Inside a transaction, write through the transaction; otherwise raise busyTimeout.',
  );
}
