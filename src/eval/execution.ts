import { heapLimit } from '#heap';
import type { PlanDescription } from '../plan/describe.js';
import type { Snapshot } from '../store/snapshot.js';
import type { SourceLocation, Span } from '../syntax/span.js';
import { TercetError } from '../terms/errors.js';
import type { Term } from '../terms/factory.js';
import { PAUSE, type Task } from './batch.js';
import type { CustomAggregate, CustomFunction } from './expressions/custom.js';
import { LabelledNodes } from './expressions/labelled-nodes.js';
import type { AwaitedValues } from './expressions/postponement.js';
import { QueryTerms } from './query-terms.js';
import { throwIfStopped, timeLeft, type Stopping } from './stopping.js';

export interface ExecutionSettings extends Partial<Stopping> {
  /** In bytes. */
  readonly memoryLimit?: number;
  readonly functions?: ReadonlyMap<string, CustomFunction>;
  readonly aggregates?: ReadonlyMap<string, CustomAggregate>;
  /** Throws unless what one of those returned is a term that could be stored. */
  readonly checkTerm?: (value: unknown, role: string) => Term;
  readonly locate?: (span: Span) => SourceLocation;
  readonly warn?: (message: string, span?: Span) => void;
  /** False runs patterns as written, for tests that compare plans. */
  readonly optimize?: boolean;
}

/** Any heap has room for this many bytes. */
const LITTLE_MEMORY = 8 * 1024 ** 2;

/** The rest of the heap is for the program, the store's caches, garbage and the errors of our estimates. */
function defaultMemoryLimit(): number {
  return Math.min(2 * 1024 ** 3, Math.floor(0.4 * heapLimit()));
}

/** What one run of a query shares among its operators. */
export class Execution {
  readonly snapshot: Snapshot;
  readonly settings: ExecutionSettings;
  readonly terms: QueryTerms;
  readonly labelledNodes = new LabelledNodes();
  /** What the driver must wait for before it asks for the next batch. It never rejects. */
  pending: { readonly what: string; readonly settled: Promise<void> } | undefined;
  /** What rewrites have computed ahead of the plan, for `explain`. */
  readonly preparations: PlanDescription[] = [];
  /** False under a driver that fails rather than wait. */
  canWait = true;
  /** Set while an operator evaluates rows that it can evaluate again: see `Postponement`. */
  awaited: AwaitedValues | undefined;
  readonly #stopping: Stopping;
  #memory = 0;

  constructor(snapshot: Snapshot, settings: ExecutionSettings) {
    this.snapshot = snapshot;
    this.settings = settings;
    this.terms = new QueryTerms(snapshot.terms, this);
    const { signal, timeout, startedAt = performance.now() } = settings;
    this.#stopping = { signal, timeout, startedAt };
  }

  /** Milliseconds until the time-out. */
  get timeLeft(): number {
    return timeLeft(this.#stopping);
  }

  /** Throws if the query has been cancelled or is out of time. Long loops that can't pause call this. */
  check(): void {
    throwIfStopped(this.#stopping);
  }

  /** In bytes. */
  get memoryLimit(): number {
    return this.settings.memoryLimit ?? defaultMemoryLimit();
  }

  hasRoomFor(bytes: number): boolean {
    const total = this.#memory + bytes;
    return total <= (this.settings.memoryLimit ?? (total > LITTLE_MEMORY ? defaultMemoryLimit() : Infinity));
  }

  /** Counts memory that the query holds on to. A negative number gives it back. */
  reserve(bytes: number): void {
    this.#memory += bytes;
    if (bytes > 0) this.checkRoomFor(0);
  }

  /** For memory that is held only until the next step. */
  checkRoomFor(bytes: number): void {
    if (this.hasRoomFor(bytes)) return;
    throw new TercetError(
      'LIMIT',
      `The query needs more than its memoryLimit of ${this.memoryLimit} bytes: narrow it, or raise the limit.`,
    );
  }

  /** Suspends the evaluator until the promise settles. `what` names the cause for `querySync`, which can't wait. */
  *wait<Value>(promise: PromiseLike<Value>, what: string): Task<Value> {
    let outcome!: () => Value;
    const settled = Promise.resolve(promise).then(
      (value) => {
        outcome = () => value;
      },
      (error: unknown) => {
        outcome = () => {
          throw error;
        };
      },
    );
    this.pending = { what, settled };
    yield PAUSE;
    this.pending = undefined;
    return outcome();
  }

  /** A `QUERY` error at a place in the text. */
  error(message: string, span?: Span, cause?: unknown): TercetError {
    const location = span && this.settings.locate?.(span);
    const place = location ? ` (line ${location.line}, column ${location.column})` : '';
    return new TercetError('QUERY', message + place, { line: location?.line, column: location?.column, cause });
  }
}
