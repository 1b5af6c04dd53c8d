import { Worker } from 'node:worker_threads';
import { Spare } from '../../../../common/spare.js';
import { TercetError } from '../../../../terms/errors.js';
import type { WholeSelection } from '../whole-formats.js';
import type { Found } from './selecting.js';

export interface Job {
  readonly selection: WholeSelection;
  readonly chunks: readonly string[];
}

export type Outcome = Found | { readonly message: string; readonly code: TercetError['code'] | undefined };

/** A function's replies come one after another. */
const IDLE_MILLISECONDS = 2000;
/** The libraries and the reply's text need room too. */
const BASE_MEGABYTES = 64;

const spare = new Spare<SelectorThread>(IDLE_MILLISECONDS);

/** A thread that runs selectors, and that can be ended at any moment. */
export class SelectorThread {
  readonly #worker: Worker;
  #settle: ((outcome: Outcome | undefined) => void) | undefined;
  /** Set once it has ended. A thread that never answered has no outcome. */
  #last: { readonly outcome: Outcome | undefined } | undefined;
  #hasAnswered = false;

  private constructor(private readonly memoryLimit: number) {
    const resourceLimits = { maxOldGenerationSizeMb: BASE_MEGABYTES + Math.min(memoryLimit / 2 ** 20, 2 ** 20) };
    // The program's own flags, such as --input-type, may not suit a worker.
    this.#worker = new Worker(new URL('./selector-worker.js', import.meta.url), { execArgv: [], resourceLimits });
    this.#worker.on('message', (outcome: Outcome) => {
      this.#hasAnswered = true;
      this.#worker.unref();
      this.#settle?.(outcome);
    });
    this.#worker.on('error', (error: NodeJS.ErrnoException) => {
      const message = `A selector needs more than the query's memoryLimit of ${memoryLimit} bytes: narrow it.`;
      if (error.code === 'ERR_WORKER_OUT_OF_MEMORY') this.#last = { outcome: { message, code: 'LIMIT' } };
      else this.#last = { outcome: this.#hasAnswered ? { message: error.message, code: undefined } : undefined };
      this.#settle?.(this.#last.outcome);
    });
  }

  /** Undefined if threads are not allowed here. It must be stopped, or given back. */
  static take(memoryLimit: number): SelectorThread | undefined {
    const warm = spare.take((thread) => thread.memoryLimit === memoryLimit && !thread.#last);
    if (warm) return warm;
    try {
      return new SelectorThread(memoryLimit);
    } catch {
      return undefined;
    }
  }

  /** Starts a job, or goes on with it. Undefined if the thread can't start, as when a bundler has left its file out. */
  async ask(job?: Job): Promise<Found | undefined> {
    this.#worker.ref();
    this.#worker.postMessage(job ?? null);
    const outcome = this.#last
      ? this.#last.outcome
      : await new Promise<Outcome | undefined>((resolve) => (this.#settle = resolve));
    if (!outcome || 'rows' in outcome) return outcome;
    throw outcome.code ? new TercetError(outcome.code, outcome.message) : new Error(outcome.message);
  }

  /** Only once its job is done. */
  giveBack(): void {
    spare.keep(this);
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
