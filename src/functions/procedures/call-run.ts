import { isAsyncIterable, isThenable } from '../../common/guards.js';
import { BATCH_SIZE, type Batch, type Batches } from '../../eval/batch.js';
import { setImmediate } from '../../terms/macrotask.js';
import type { RoutineContext, RoutineInputs } from '../../eval/routine.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import { Invocation } from './invocation.js';
import { Output } from './output.js';
import type { PluginRoutine } from './plugin-routine.js';

/** How many calls may be waiting at once. */
const OVERLAP = 8;

/** In milliseconds: how long rows are held back to fill a batch. */
const LONGEST_HOLD = 4;

/** In milliseconds: a row that took longer than this to arrive was waited for, so the next is not asked for ahead. */
const SLOW_ROW = 0.25;

/** Thrown by a built-in call whose argument is a text in a language of its own. The query fails with `SYNTAX`. */
export class ArgumentSyntaxError extends Error {}

/**
 * Runs a routine for some sets of inputs. Batches start at one row and double, so that a LIMIT takes few rows more than
 * it needs. An asynchronous call is read in the background, but only while the evaluator waits for it.
 */
export class CallRun {
  readonly #routine: PluginRoutine;
  readonly #inputs: RoutineInputs;
  readonly #context: RoutineContext;
  readonly #output: Output;
  readonly #open = new Set<Invocation>();
  /** Each lets an asynchronous call go on. */
  readonly #parked: (() => void)[] = [];
  #wanted = 1;
  #heldSince = performance.now();
  #wake: (() => void) | undefined;
  #failure: { readonly error: unknown } | undefined;

  constructor(routine: PluginRoutine, inputs: RoutineInputs, context: RoutineContext) {
    this.#routine = routine;
    this.#inputs = inputs;
    this.#context = context;
    this.#output = new Output(routine, inputs, context.execution);
  }

  *batches(): Batches {
    // A stream that nobody is reading notices its signal only later.
    const { signal } = this.#context.execution.settings;
    const cancel = (): void => this.#open.forEach((invocation) => invocation.cancel());
    signal?.addEventListener('abort', cancel);
    try {
      for (let input = 0; input < this.#inputs.length; input++) {
        while (this.#open.size >= OVERLAP) yield* this.#wait();
        yield* this.#start(input);
      }
      while (this.#open.size > 0) yield* this.#wait();
      if (this.#failure) throw this.#failure.error;
      yield this.#take();
    } catch (error) {
      throw this.#named(error);
    } finally {
      signal?.removeEventListener('abort', cancel);
      cancel();
      this.#resume();
      this.#output.release();
    }
  }

  *#start(input: number): Batches {
    const invocation = new Invocation(this.#routine, this.#inputs, input, this.#context);
    this.#open.add(invocation);
    const result = invocation.start();
    if (isThenable(result) || isAsyncIterable(result)) {
      void this.#pump(invocation, result);
      return;
    }
    for (const row of this.#guarded(invocation, rowsOf(result))) {
      this.#output.add(row, input);
      if (this.#isDue()) yield this.#take();
    }
    this.#end(invocation);
    if (this.#isDue()) yield this.#take();
  }

  /** Makes the call's signal fire before its generator is closed, so that a `finally` there can tell why. */
  *#guarded(invocation: Invocation, rows: Iterable<unknown>): Iterable<unknown> {
    for (const row of rows) {
      let resumed = false;
      try {
        yield row;
        resumed = true;
      } finally {
        if (!resumed) invocation.cancel();
      }
    }
  }

  async #pump(invocation: Invocation, promised: unknown): Promise<void> {
    try {
      const result: unknown = await promised;
      const isAsync = isAsyncIterable(result);
      let asked = performance.now();
      /** Tells whether to stop for now. */
      const add = (row: unknown): boolean => {
        if (invocation.ended) return false;
        const wasEmpty = this.#output.length === 0;
        this.#output.add(row, invocation.input);
        const isSlow = isAsync && performance.now() - asked > SLOW_ROW;
        if (isSlow || this.#isDue() || !this.#wake) return true;
        if (wasEmpty) setImmediate(() => this.#wake?.());
        return false;
      };
      if (isAsync) {
        for await (const row of result) {
          if (add(row)) await this.#park();
          if (invocation.ended) return;
          asked = performance.now();
        }
      } else {
        for (const row of rowsOf(result)) {
          if (add(row)) await this.#park();
          if (invocation.ended) return;
        }
      }
      this.#end(invocation);
    } catch (error) {
      this.#failure ??= { error };
    }
    this.#wake?.();
  }

  #park(): Promise<void> {
    this.#wake?.();
    return new Promise((resolve) => this.#parked.push(resolve));
  }

  #resume(): void {
    for (const resume of this.#parked.splice(0)) resume();
  }

  *#wait(): Batches {
    if (!this.#failure && this.#output.length === 0) {
      const woken = new Promise<void>((resolve) => (this.#wake = resolve));
      this.#resume();
      yield* this.#context.execution.wait(woken, this.#routine.name);
      this.#wake = undefined;
    }
    if (this.#failure) throw this.#failure.error;
    yield this.#take();
  }

  #end(invocation: Invocation): void {
    invocation.ended = true;
    this.#open.delete(invocation);
    this.#output.forget(invocation.input);
  }

  #isDue(): boolean {
    return this.#output.length >= this.#wanted || performance.now() - this.#heldSince > LONGEST_HOLD;
  }

  #take(): Batch {
    if (this.#output.length >= this.#wanted) this.#wanted = Math.min(2 * this.#wanted, BATCH_SIZE);
    this.#heldSince = performance.now();
    return this.#output.take();
  }

  /** A limit that was reached, or a request that failed, keeps its code. */
  #named(error: unknown): TercetError {
    if (error instanceof TercetError && !['QUERY', 'USAGE', 'SYNTAX', 'PARSE'].includes(error.code)) return error;
    const { execution, span } = this.#context;
    execution.check();
    const named = execution.error(`${this.#routine.name} failed: ${messageOf(error)}`, span, error);
    if (!(error instanceof ArgumentSyntaxError)) return named;
    return new TercetError('SYNTAX', named.message, { line: named.line, column: named.column, cause: error.cause });
  }
}

function rowsOf(result: unknown): Iterable<unknown> {
  if (result === undefined || result === null) return [];
  return typeof result === 'object' && Symbol.iterator in result ? (result as Iterable<unknown>) : [result];
}
