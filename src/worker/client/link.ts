import { usage } from '../../database/arguments/rules.js';
import type { Warning } from '../../database/options.js';
import { warning } from '../../database/warning.js';
import { TercetError } from '../../terms/errors.js';
import type { Method } from '../answer.js';
import { LISTENERS, packOptions, type Call, type CallOptions, type ListenerName } from '../wire/calls.js';
import { FIRST_HANDLE, type Channel, type Handle } from '../wire/channel.js';

/** The calls that `close` lets finish, as it does in a database on this thread. */
const FINISHED_ON_CLOSE = new Set<Method>([
  'add',
  'delete',
  'update',
  'removeMatches',
  'deleteGraph',
  'defineView',
  'dropView',
  'backup',
]);

/** The caller's end of a channel: what is under way on it, and whether it is still open. */
export class Link {
  readonly channel: Channel;
  readonly jobs = new Set<Job>();
  #closed: Promise<void> | undefined;

  constructor(channel: Channel) {
    this.channel = channel;
    channel.ended.addEventListener('abort', () => this.jobs.forEach((job) => job.stop(channel.ended.reason)));
  }

  checkOpen(): void {
    if (this.#closed) throw closedError();
    this.channel.ended.throwIfAborted();
  }

  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    const jobs = [...this.jobs];
    for (const job of jobs) if (!FINISHED_ON_CLOSE.has(job.method)) job.stop(closedError());
    await Promise.allSettled(jobs.map((job) => job.reply ?? Promise.resolve()));
    try {
      await this.channel.request(FIRST_HANDLE, { method: 'close', args: [] } satisfies Call);
    } catch (error) {
      // A worker that has gone has nothing left to close.
      if (!this.channel.ended.aborted) throw error;
    } finally {
      this.channel.end(closedError());
    }
  }
}

const closedError = (): TercetError => usage('The database is closed.');

/** One call, with the parts that stay on this side: its signal, its callbacks and whatever else it has lent. */
export class Job {
  readonly method: Method;
  /** The worker's, once the call has been sent. */
  reply: Promise<unknown> | undefined;
  readonly #link: Link;
  readonly #to: Handle;
  readonly #options: CallOptions;
  readonly #lent: Handle[] = [];
  readonly #stopping = new AbortController();
  readonly #abort = (): void =>
    this.stop(new TercetError('ABORTED', 'The call was aborted.', { cause: this.#options.signal?.reason }));

  /** The options must have been checked. `run` or `finish` must follow. */
  constructor(link: Link, to: Handle, method: Method, options: CallOptions = {}) {
    link.checkOpen();
    this.method = method;
    this.#link = link;
    this.#to = to;
    this.#options = options;
    link.jobs.add(this);
    if (options.signal?.aborted) this.#abort();
    options.signal?.addEventListener('abort', this.#abort);
  }

  get channel(): Channel {
    return this.#link.channel;
  }

  /** Its reason is what the call fails with. */
  get stopped(): AbortSignal {
    return this.#stopping.signal;
  }

  stop(reason: unknown): void {
    this.#stopping.abort(reason);
  }

  /** Has something that was lent withdrawn when the call is over. */
  keep(handle: Handle): Handle {
    this.#lent.push(handle);
    return handle;
  }

  async send<Reply>(...args: unknown[]): Promise<Reply> {
    const listeners = Object.fromEntries(LISTENERS.map((name) => [name, this.#lendListener(name)]));
    const call: Call = { method: this.method, args, options: packOptions(this.#options), listeners };
    try {
      return await (this.reply = this.channel.request<Reply>(this.#to, call, this.stopped));
    } catch (error) {
      this.stopped.throwIfAborted();
      throw error;
    }
  }

  /** Finishes the call when `work` does. */
  async run<Result>(work: (job: Job) => Promise<Result>): Promise<Result> {
    try {
      return await work(this);
    } finally {
      this.finish();
    }
  }

  /** Safe to call twice. */
  finish(): void {
    this.#link.jobs.delete(this);
    this.#options.signal?.removeEventListener('abort', this.#abort);
    for (const handle of this.#lent) this.channel.withdraw(handle);
  }

  #lendListener(name: ListenerName): Handle | undefined {
    const listener = this.#options[name] as ((event: unknown) => void) | undefined;
    if (!listener) return undefined;
    const answer = (event: Warning): void => {
      try {
        if (!this.stopped.aborted) listener(name === 'onWarning' ? warning(event.message, event) : event);
      } catch (error) {
        this.stop(error);
      }
    };
    return this.keep(this.channel.lend({ answer }));
  }
}
