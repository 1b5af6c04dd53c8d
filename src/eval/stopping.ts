import { TercetError } from '../terms/errors.js';

/** What ends a call early. */
export interface Stopping {
  readonly signal?: AbortSignal;
  /** In milliseconds. */
  readonly timeout?: number;
  /** When the timeout began to run, by `performance.now()`. */
  readonly startedAt: number;
}

/** In milliseconds. */
export function timeLeft({ timeout, startedAt }: Stopping): number {
  return timeout === undefined ? Infinity : startedAt + timeout - performance.now();
}

export function throwIfStopped(stopping: Stopping): void {
  const { signal, timeout } = stopping;
  if (signal?.aborted) throw new TercetError('ABORTED', 'The query was aborted.', { cause: signal.reason });
  if (timeLeft(stopping) <= 0) throw new TercetError('TIMEOUT', `The query ran past its timeout of ${timeout} ms.`);
}
