import type { Steps } from '../common/steps.js';
import { startTimer } from '../eval/driver.js';
import { timeLeft, type Stopping } from '../eval/stopping.js';
import type { IndexProgress } from '../functions/procedures/unstable.js';
import type { Snapshot } from '../store/snapshot.js';
import type { WriteOptions, WriteTransaction } from '../store/store.js';
import { Pacer } from '../store/write/pacer.js';
import { TercetError } from '../terms/errors.js';
import type { Environment } from './environment.js';
import { guardingGraphs } from './read-only-graphs.js';
import type { Warning } from './options.js';

/** What a session reads and writes: the store, or a transaction on it. */
export interface Backing {
  snapshot(): Snapshot;
  /** Waits for its turn. */
  begin(options: WriteOptions): Promise<Write>;
  /** The transaction that it stands for, if no write is under way in that. */
  idleTransaction?(): WriteTransaction | undefined;
  /** Runs after each write that is committed, and never fails. */
  committed?(settings: WriteSettings): Promise<void>;
}

/** One atomic change. */
export interface Write {
  readonly transaction: WriteTransaction;
  commit(): Promise<void> | void;
  /** Called once, last of all. After `commit` it undoes nothing. */
  rollback(): void;
}

/** Something under way, which the end of its session cuts short. */
export interface Job {
  stop(reason: TercetError): void;
}

/** The timeout includes the wait for its turn. */
export interface WriteSettings extends Partial<Stopping> {
  /** It waits on the caller or a source and so may never end. The end of the session stops it at once. */
  readonly openEnded?: boolean;
  /** For the plugins' hooks, which run once it is committed. */
  readonly onIndexProgress?: (progress: IndexProgress) => void;
  readonly onWarning?: (warning: Warning) => void;
}

/** The life of a database handle or of a transaction: what is under way in it, and whether it is still open. */
export class Session {
  readonly environment: Environment;
  /** These are stopped as soon as the session ends. */
  readonly jobs = new Set<Job>();
  readonly #backing: Backing;
  readonly #writes = new Map<Job, Promise<unknown>>();
  #endMessage: string | undefined;

  constructor(environment: Environment, backing: Backing) {
    this.environment = environment;
    this.#backing = backing;
  }

  checkOpen(): void {
    if (this.#endMessage !== undefined) throw new TercetError('USAGE', this.#endMessage);
  }

  /** Must be released. */
  snapshot(): Snapshot {
    this.checkOpen();
    return this.#backing.snapshot();
  }

  /** Inside a transaction, that transaction, if a change that needs no savepoint can be made to it right now. */
  idleTransaction(): WriteTransaction | undefined {
    this.checkOpen();
    return this.#backing.idleTransaction?.();
  }

  /** Runs `work` as one atomic change. Its signal fires when it should give up, for whatever reason. */
  write<Result>(
    work: (transaction: WriteTransaction, signal: AbortSignal) => Result | Promise<Result>,
    { signal, timeout, startedAt = performance.now(), openEnded = false, ...listeners }: WriteSettings = {},
  ): Promise<Result> {
    this.checkOpen();
    const controller = new AbortController();
    const job: Job = { stop: (reason) => controller.abort(reason) };
    const abort = (): void => job.stop(new TercetError('ABORTED', 'The write was aborted.', { cause: signal?.reason }));
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    const timer = startTimer(timeLeft({ timeout, startedAt }), () =>
      job.stop(new TercetError('TIMEOUT', `The update ran past its timeout of ${timeout} ms.`)),
    );
    if (openEnded) this.jobs.add(job);

    const written = this.#atomically(work, controller.signal)
      .then(async (result) => {
        await this.#backing.committed?.({ ...listeners, signal: controller.signal });
        return result;
      })
      .finally(() => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
        this.jobs.delete(job);
        this.#writes.delete(job);
      });
    this.#writes.set(job, written);
    return written;
  }

  writeInSteps<Result>(work: (transaction: WriteTransaction) => Steps<Result>): Promise<Result> {
    return this.write((transaction, signal) => new Pacer().run(work(transaction), signal));
  }

  /** Waits for the writes under way, and fails if one of them does. */
  async settle(): Promise<void> {
    while (this.#writes.size > 0) await Promise.all(this.#writes.values());
  }

  /** Stops all that is under way, and stays open. */
  interrupt(reason: TercetError): void {
    for (const job of [...this.jobs, ...this.#writes.keys()]) job.stop(reason);
  }

  /** Refuses further calls with `message`, stops the jobs, and gives the other writes `grace` ms to finish. */
  async end(message: string, grace: number): Promise<void> {
    const reason = (): TercetError => new TercetError('USAGE', message);
    this.#endMessage ??= message;
    for (const job of this.jobs) job.stop(reason());
    if (this.#writes.size === 0) return;
    const timer = startTimer(grace, () => this.#writes.forEach((_, job) => job.stop(reason())));
    await Promise.allSettled(this.#writes.values());
    clearTimeout(timer);
  }

  async #atomically<Result>(
    work: (transaction: WriteTransaction, signal: AbortSignal) => Result | Promise<Result>,
    signal: AbortSignal,
  ): Promise<Result> {
    let write: Write | undefined;
    try {
      signal.throwIfAborted();
      write = await this.#backing.begin({ busyTimeout: this.environment.busyTimeout, signal });
      const result = await guardingGraphs(write.transaction, this.environment, (guarded) => work(guarded, signal));
      signal.throwIfAborted();
      await write.commit();
      return result;
    } catch (error) {
      // Whatever noticed the signal knows only that it fired. The reason says why.
      throw signal.aborted ? signal.reason : error;
    } finally {
      write?.rollback();
    }
  }
}
