import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { NO_SLOT, only, setOf, slotsOf } from '../../plan/slots.js';
import { gather, gatherColumns, newColumn, PAUSE, type Batch, type Batches } from '../batch.js';
import type { Execution } from '../execution.js';
import type { Routine, RoutineContext } from '../routine.js';
import { inBatches, mergeCompatible, rowsMarked, scratchRows, splitByBound } from '../rows.js';
import { CallCache } from '../tables/call-cache.js';
import { JoinShape, JoinTable } from '../tables/join-table.js';
import { HeldMemory } from '../held-memory.js';
import { alsoReading, StreamingOperator, type Builder, type Demand } from './operator.js';

/**
 * The seam through which extensions give rows. It runs a routine once for each distinct set of inputs, streams its
 * rows and joins them. The routine may suspend the evaluator.
 */
export class CallJoin extends StreamingOperator {
  readonly #node: P.CallJoin;
  readonly #routine: Routine;
  readonly #execution: Execution;
  readonly #context: RoutineContext;
  /** The input's slots that the routine is given. */
  readonly #read: readonly Slot[];
  readonly #shape: JoinShape;
  /** By the slots that are bound among those read. */
  readonly #caches = new Map<string, CallCache>();

  constructor(node: P.CallJoin, demand: Demand, builder: Builder) {
    const { input, call, numberSlot } = node;
    super(builder.build(input, alsoReading(demand, call.mentioned)));
    const { execution, context } = builder;
    this.#node = node;
    this.#routine = call.callee as Routine;
    this.#execution = execution;
    this.#context = { execution, dataset: context.dataset, graph: call.graph.source, span: call.span };
    const read = setOf(call.args.filter((_, index) => call.callee.reads(index)).map(({ slot }) => slot));
    this.#read = slotsOf(input.possible & (read | only(call.graph.slot)));
    // The input's rows are the table, so that the routine's can stream.
    const number = only(numberSlot);
    const written = setOf(call.args.filter((_, index) => !call.callee.reads(index)).map(({ slot }) => slot));
    const results = written | (read & ~input.certain);
    this.#shape = new JoinShape(
      { certain: number, possible: results | number },
      { certain: input.certain | number, possible: input.possible | number },
      demand,
    );
  }

  protected *process(batch: Batch): Batches {
    for (const part of splitByBound(batch, this.#read)) {
      const keys = this.#read.filter((slot) => part.columns[slot] !== undefined);
      const given = this.#node.call.args.map(
        ({ slot }, index) => this.#routine.reads(index) && (slot === NO_SLOT || keys.includes(slot)),
      );
      if (this.#routine.unmetNeed(given) === undefined) yield* this.#join(part, keys, given);
      yield PAUSE;
    }
  }

  *#join(part: Batch, keys: readonly Slot[], given: readonly boolean[]): Batches {
    const { call, numberSlot } = this.#node;
    const name = keys.join();
    const cache = this.#caches.get(name) ?? new CallCache(keys, slotsOf(call.possible), numberSlot, this.#execution);
    // A cache is put back only once it is complete, in case the consumer stops half-way.
    this.#caches.delete(name);
    const known = cache.size;
    const numbers = cache.number(part);
    const columns = part.columns.slice();
    columns[numberSlot] = numbers;

    const memory = new HeldMemory(this.#execution);
    try {
      const inputs = new JoinTable({ length: part.length, columns }, this.#shape, memory);
      for (const results of cache.resultsOf(numbers, known)) yield* inputs.join(results);
      if (cache.size > known) {
        for (const rows of this.#run(cache, known, given)) {
          if (rows.length === 0) yield rows;
          for (const piece of inBatches(rows)) {
            const results = this.#bySlot(piece, known);
            cache.add(results);
            yield* results.length === 0 ? [PAUSE] : inputs.join(results);
          }
        }
      }
      if (!cache.isFull) this.#caches.set(name, cache);
    } finally {
      memory.release();
      if (!this.#caches.has(name)) cache.release();
    }
  }

  /** Runs the routine on the sets of inputs from number `first` on. */
  #run(cache: CallCache, first: number, given: readonly boolean[]): Batches {
    const { args, graph } = this.#node.call;
    const length = cache.size - first;
    const columns = args.map(({ slot, id }, index) => {
      if (!given[index]) return undefined;
      return slot === NO_SLOT ? newColumn(length).fill(id) : cache.keysOf(slot, first);
    });
    const graphs = graph.slot === NO_SLOT ? undefined : cache.keysOf(graph.slot, first);
    return this.#routine.run({ length, columns, graphs }, this.#context);
  }

  /** A routine's rows as solutions: those that agree with the call's constants and with its repeated variables. */
  #bySlot(rows: Batch, first: number): Batch {
    const { call, numberSlot } = this.#node;
    const columns: (Uint32Array | undefined)[] = [];
    const rejected = newColumn(rows.length);
    call.args.forEach(({ slot, id }, index) => {
      const values = rows.columns[index];
      if (values === undefined) return;
      const earlier = slot === NO_SLOT ? newColumn(rows.length).fill(id) : columns[slot];
      const merged = earlier === undefined ? values : mergeCompatible(earlier, values, rejected);
      if (slot !== NO_SLOT) columns[slot] = merged;
    });
    const count = rowsMarked(0, rejected, scratchRows);
    const kept = gatherColumns({ length: rows.length, columns }, slotsOf(call.possible), scratchRows, count);
    const numbers = (kept[numberSlot] = gather(rows.columns[call.args.length] as Uint32Array, scratchRows, count));
    if (first > 0) for (let row = 0; row < count; row++) numbers[row] += first;
    return { length: count, columns: kept };
  }
}
