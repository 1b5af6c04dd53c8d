import { isObject, isThenable } from '../../common/guards.js';
import { BATCH_SIZE, PAUSE, type Batch, type Batches, type Task } from '../../eval/batch.js';
import { HeldMemory } from '../../eval/held-memory.js';
import type { RoutineContext, TableRoutine } from '../../eval/routine.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import type { Term } from '../../terms/factory.js';
import { UNBOUND } from '../../terms/ids.js';
import type { Library } from '../procedures/library.js';
import { matchQuads } from '../procedures/match.js';
import { ResultRows, tagged } from './result-rows.js';
import type { TableContext, TableFunction, TableRow } from './table-function.js';

/** Roughly what a term takes in a row. */
const BYTES_PER_CELL = 64;
/** How many rows a plugin may give before the driver gets its turn. */
const ROWS_PER_PAUSE = BATCH_SIZE / 8;

type Rows = Iterator<unknown> | AsyncIterator<unknown>;

/** A plugin's table function, as the table operator sees it. */
export class PluginTable implements TableRoutine {
  readonly #warned = new Set<string>();

  /** @param width How many of the outputs the call takes. */
  constructor(
    readonly name: string,
    private readonly definition: TableFunction,
    private readonly width: number,
    private readonly library: Pick<Library, 'prefixes' | 'checkTerm'>,
  ) {}

  *run(partitions: readonly Batch[], context: RoutineContext): Batches {
    for (const [number, partition] of partitions.entries()) {
      for (const batch of this.#call(partition, context)) yield tagged(batch, this.width, number);
    }
  }

  *#call(partition: Batch, context: RoutineContext): Batches {
    const { execution, span } = context;
    const memory = new HeldMemory(execution);
    const controller = new AbortController();
    let unfinished: Rows | undefined;
    let ended = false;
    try {
      memory.add(partition.length * (partition.columns.length + 1) * BYTES_PER_CELL);
      const given = this.#context(context, controller.signal, () => ended);
      const rows = yield* this.#settled(this.definition.call(this.#decode(partition, context), given), context);
      const iterator = (unfinished = iteratorOf(rows));
      const results = new ResultRows(this.width, execution);
      for (let count = 1; ; count++) {
        const next = iterator.next();
        const step = (isThenable(next) ? yield* this.#settled(next, context) : next) as IteratorResult<unknown>;
        if (step.done) break;
        results.add(this.#encode(step.value, context));
        if (count % ROWS_PER_PAUSE === 0) yield* results.take();
      }
      unfinished = undefined;
      ended = true;
      yield* results.take();
      yield PAUSE;
    } catch (cause) {
      if (cause instanceof TercetError && ['LIMIT', 'TIMEOUT', 'ABORTED'].includes(cause.code)) throw cause;
      throw execution.error(`${this.name} failed: ${messageOf(cause)}`, span, cause);
    } finally {
      if (!ended) controller.abort(new TercetError('ABORTED', 'The query needs no more rows.'));
      ended = true;
      memory.release();
      // The query's outcome is settled, whatever the plugin's own clean-up throws.
      new Promise((resolve) => resolve(unfinished?.return?.())).catch(() => undefined);
    }
  }

  *#settled(value: unknown, { execution }: RoutineContext): Task<unknown> {
    return isThenable(value) ? yield* execution.wait(value, `the table function ${this.name}`) : value;
  }

  #context(context: RoutineContext, signal: AbortSignal, hasEnded: () => boolean): TableContext {
    const checkOpen = (): void => {
      if (hasEnded()) throw new TercetError('ABORTED', `The call of ${this.name} has ended, and its context with it.`);
    };
    return {
      signal,
      prefixes: { ...this.library.prefixes },
      match: (...terms) => matchQuads(terms, context, checkOpen),
      warn: (message) => {
        if (!this.#warned.has(message)) context.execution.settings.warn?.(`${this.name}: ${message}`, context.span);
        this.#warned.add(message);
      },
    };
  }

  #decode({ length, columns }: Batch, { execution: { terms } }: RoutineContext): Record<string, Term>[] {
    const { inputs } = this.definition;
    return Array.from({ length }, (_, row) => {
      const entries = inputs.flatMap((name, index): [string, Term][] => {
        const id = columns[index]?.[row] ?? UNBOUND;
        return id === UNBOUND ? [] : [[name, terms.term(id)]];
      });
      return Object.fromEntries(entries);
    });
  }

  #encode(row: unknown, { execution: { terms } }: RoutineContext): number[] {
    const { outputs } = this.definition;
    if (!isObject(row) || Array.isArray(row) || 'termType' in row) {
      throw new Error(`each row that it gives must be an object, as in { ${outputs.join(', ')} }`);
    }
    return outputs.slice(0, this.width).map((name) => {
      const value = Object.hasOwn(row, name) ? (row as TableRow)[name] : undefined;
      return value === undefined ? UNBOUND : terms.intern(this.library.checkTerm(value, `value for ${name}`));
    });
  }
}

function iteratorOf(rows: unknown): Rows {
  const source = (rows ?? []) as Partial<Iterable<unknown> & AsyncIterable<unknown>>;
  const iterator = source[Symbol.iterator]?.() ?? source[Symbol.asyncIterator]?.();
  if (!iterator) throw new Error('it must give its rows as an array, a generator or another iterable');
  return iterator;
}
