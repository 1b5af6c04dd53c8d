import { abandoned } from '../common/abandoned.js';
import { PAUSE, type Task } from '../eval/batch.js';
import { Driver, finish } from '../eval/driver.js';
import { Execution, type ExecutionSettings } from '../eval/execution.js';
import type { Chunks } from '../eval/forms/chunks.js';
import { TercetError } from '../terms/errors.js';
import type { Job, Session } from './session.js';

/** An execution on a snapshot of its own, which its session can stop. */
export class Reading extends Driver implements Job {
  readonly #session: Session;

  constructor(session: Session, settings: ExecutionSettings) {
    super(new Execution(session.snapshot(), settings));
    this.#session = session;
    session.jobs.add(this);
  }

  /** Safe to call twice. */
  release(): void {
    this.#session.jobs.delete(this);
    this.execution.snapshot.release();
  }
}

/** A reading whose results are taken a chunk at a time, at the caller's pace. */
export class LazyReading<Item> extends Reading {
  readonly #chunks: Chunks<Item>;
  #ahead: IteratorResult<Item[]> | undefined;
  #running = false;
  #closed = false;

  constructor(session: Session, settings: ExecutionSettings, start: (execution: Execution) => Chunks<Item>) {
    super(session, settings);
    this.#chunks = start(this.execution);
  }

  /** Closes the reading once nothing refers to `owner`, which the reading itself must not. */
  closeWith(owner: object): void {
    abandoned.register(owner, this, this);
  }

  /** The next results, or none at the end. Call it again only once it has settled. */
  async next(): Promise<Item[]> {
    if (this.#closed) return [];
    this.#running = true;
    try {
      return await this.run(this.#advance());
    } catch (error) {
      this.#closed = true;
      throw error;
    } finally {
      this.#running = false;
      if (this.#closed) this.close();
    }
  }

  override stop(reason: TercetError): void {
    super.stop(reason);
    if (!this.#running) this.#dispose();
  }

  /** Ends the reading early. A `next` under way fails, or gives what it has. */
  close(): void {
    this.#closed = true;
    if (this.#running) this.stop(new TercetError('ABORTED', 'The stream was closed.'));
    else this.#dispose();
  }

  /** Reads one step ahead, so that a short result has let go of its snapshot before the caller sees any of it. */
  *#advance(): Task<Item[]> {
    for (;;) {
      const step = this.#ahead ?? this.#chunks.next();
      this.#ahead = undefined;
      if (!step.done && step.value.length === 0) {
        yield PAUSE;
        continue;
      }
      this.#ahead = step.done ? step : this.#chunks.next();
      if (this.#ahead.done) this.#closed = true;
      else if (this.#ahead.value.length === 0) this.#ahead = undefined;
      return step.done ? [] : step.value;
    }
  }

  #dispose(): void {
    abandoned.unregister(this);
    finish(this.#chunks);
    this.release();
  }
}
