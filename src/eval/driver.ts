import { messageOf, TercetError } from '../terms/errors.js';
import { TimeSlice } from '../terms/time-slice.js';
import type { Task } from './batch.js';
import type { Execution } from './execution.js';
import { keptAlive } from './keep-alive.js';

/** Timers fire at once if given more. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** Runs the synchronous evaluator for one execution, and does between its batches what it can't do itself. */
export class Driver {
  readonly execution: Execution;
  readonly #slice = new TimeSlice();
  #stopped: TercetError | undefined;
  #wake: (() => void) | undefined;

  constructor(execution: Execution) {
    this.execution = execution;
  }

  /** Runs a task to its end without letting go of the thread. */
  runSync<Result>(task: Task<Result>): Result {
    this.execution.canWait = false;
    try {
      for (;;) {
        this.check();
        const step = task.next();
        if (step.done) return step.value;
        const { pending } = this.execution;
        if (pending) {
          throw new TercetError(
            'USAGE',
            `This query has to wait for ${pending.what}, which a synchronous call can't do: use await db.query(…).`,
          );
        }
      }
    } catch (error) {
      finish(task);
      throw asTercetError(error);
    }
  }

  /** Runs a task to its end. It waits where the task is suspended, and gives the event loop a turn now and then. */
  async run<Result>(task: Task<Result>): Promise<Result> {
    try {
      for (;;) {
        const { pending } = this.execution;
        if (pending) await this.#waitFor(pending.settled);
        if (this.#slice.isOver) await this.#slice.next();
        this.check();
        const step = task.next();
        if (step.done) return step.value;
      }
    } catch (error) {
      finish(task);
      throw asTercetError(error);
    }
  }

  /** Throws if the execution has been stopped or aborted, or is out of time. */
  check(): void {
    if (this.#stopped) throw this.#stopped;
    this.execution.check();
  }

  /** Makes the task fail at its next pause, or at once if it is waiting. */
  stop(reason: TercetError): void {
    this.#stopped ??= reason;
    this.#wake?.();
  }

  async #waitFor(settled: Promise<void>): Promise<void> {
    const { signal } = this.execution.settings;
    const wake = (): void => this.#wake?.();
    let done = false;
    void settled.then(() => {
      done = true;
      wake();
    });
    // A timer may fire a little early, so waking proves nothing.
    while (!done) {
      this.check();
      const timer = startTimer(this.execution.timeLeft, wake);
      signal?.addEventListener('abort', wake);
      await keptAlive(new Promise<void>((resolve) => (this.#wake = resolve)));
      signal?.removeEventListener('abort', wake);
      clearTimeout(timer);
    }
  }
}

/** Lets the operators of a task that was cut short run their `finally` blocks. */
export function finish(task: Generator<unknown, unknown, void>): void {
  try {
    task.return(undefined);
  } catch {
    // What cut it short is the error that the caller needs to see.
  }
}

/** `setTimeout`, but a delay too long for it, `Infinity` included, never ends. */
export function startTimer(delay: number, callback: () => void): ReturnType<typeof setTimeout> | undefined {
  return delay > LONGEST_DELAY ? undefined : setTimeout(callback, delay);
}

/** Names what the JavaScript engine throws when it runs out of stack or memory as the limit that it is. */
export function asTercetError(error: unknown): TercetError {
  if (error instanceof TercetError) return error;
  const message = messageOf(error);
  if (/call stack size|too much recursion/i.test(message)) {
    return new TercetError('LIMIT', 'The query is nested too deeply for the call stack: flatten it.', { cause: error });
  }
  if (/allocation failed|invalid (typed )?(array|string)( buffer)? length|maximum size|out of memory/i.test(message)) {
    return new TercetError('LIMIT', `The query needs more memory than there is (${message}): narrow it.`, {
      cause: error,
    });
  }
  return new TercetError('QUERY', `The query failed: ${message}`, { cause: error });
}
