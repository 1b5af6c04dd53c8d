import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { NO_SLOT, only, setOf, slotsOf } from '../../plan/slots.js';
import type { QuadSource } from '../../store/quad-source.js';
import { gather, newColumn, type Batch, type Batches, type Task } from '../batch.js';
import { HeldMemory } from '../held-memory.js';
import type { RoutineContext, TableRoutine } from '../routine.js';
import { columnOf, inBatches, keepRows, mergeCompatible, rowsMarked, scratchRows } from '../rows.js';
import { JoinShape, JoinTable } from '../tables/join-table.js';
import { RowBuffer } from '../tables/row-buffer.js';
import { indexRows } from '../tables/row-index.js';
import type { Builder, Demand, Operator } from './operator.js';

interface Run {
  readonly partitions: readonly Batch[];
  readonly results: readonly Batch[];
}

/** The rounds of a recursion, and their many plans, would otherwise send the same finished table again and again. */
const lastRuns = new WeakMap<TableRoutine, Run>();

/** Hands all its rows to a routine, by partition, and joins what that gives with the rows of the same partition. */
export class TableCall implements Operator {
  readonly #node: P.Windowing;
  readonly #input: Operator;
  readonly #held: readonly Slot[];
  readonly #numberSlot: Slot;
  readonly #shape: JoinShape;
  readonly #context: RoutineContext;
  readonly #repeats: boolean;

  constructor(node: P.Windowing, demand: Demand, builder: Builder) {
    const { input, window } = node;
    const { execution, context } = builder;
    const read = setOf([...window.inputs, ...window.outputs, ...window.partition, window.graph.slot]);
    const slots = (demand.slots | read) & input.possible;
    this.#node = node;
    this.#repeats = context.repeats && window.graph.slot === NO_SLOT;
    this.#input = builder.build(input, { slots, rows: 'all' });
    this.#held = slotsOf(slots);
    this.#numberSlot = context.newSlot('#partition');
    const number = only(this.#numberSlot);
    this.#shape = new JoinShape(
      { certain: number, possible: setOf(window.outputs) | number },
      { certain: input.certain | number, possible: input.possible | number },
      demand,
    );
    this.#context = { execution, dataset: context.dataset, graph: window.graph.source, span: window.span };
  }

  *run(seed: Batch): Batches {
    const memory = new HeldMemory(this.#context.execution);
    try {
      const all = yield* new RowBuffer(this.#held, memory).appendAll(this.#input.run(seed));
      if (all.length === 0) return;
      const partitions = yield* this.#partition(all, memory);
      const joined = new JoinTable(all, this.#shape, memory);
      for (const results of this.#results(partitions, this.#contextOf(all))) {
        if (results.length === 0) yield results;
        for (const piece of inBatches(results)) {
          const solutions = this.#bySlot(piece);
          yield* solutions.length === 0 ? [solutions] : joined.join(solutions);
        }
      }
    } finally {
      memory.release();
    }
  }

  /** Gives the inputs of each partition, and adds to the rows a column that tells which they are in. */
  *#partition(all: RowBuffer, memory: HeldMemory): Task<Batch[]> {
    const { inputs, partition } = this.#node.window;
    const { table, starts, rows } = yield* indexRows(all, partition, memory);
    const numbers = (all.columns[this.#numberSlot] = memory.column(all.length));
    memory.add(all.length * inputs.length * 4);
    const partitions: Batch[] = [];
    for (let key = 0; key < table.size; key++) {
      const members = rows.subarray(starts[key], starts[key + 1]);
      const { length } = members;
      if (length === 0) continue;
      for (const row of members) numbers[row] = partitions.length;
      partitions.push({
        length,
        columns: inputs.map((slot) => all.columns[slot] && gather(columnOf(all, slot), members, length)),
      });
    }
    return partitions;
  }

  #results(partitions: readonly Batch[], context: RoutineContext): Batches {
    const routine = this.#node.window.callee as TableRoutine;
    const last = lastRuns.get(routine);
    if (last && areEqual(last.partitions, partitions)) return last.results;
    const results = routine.run(partitions, context);
    return this.#repeats ? this.#keeping(results, partitions) : results;
  }

  *#keeping(batches: Batches, partitions: readonly Batch[]): Batches {
    const results: Batch[] = [];
    for (const batch of batches) {
      if (batch.length > 0) results.push(batch);
      this.#context.execution.reserve(batch.length * batch.columns.length * 4);
      yield batch;
    }
    lastRuns.set(this.#node.window.callee as TableRoutine, { partitions, results });
  }

  /** Under `GRAPH ?g` there is a run for each graph. */
  #contextOf(rows: Batch): RoutineContext {
    const { slot } = this.#node.window.graph;
    const context = this.#context;
    if (slot === NO_SLOT) return context;
    return { ...context, graph: context.dataset.namedGraph(columnOf(rows, slot)[0]) as QuadSource };
  }

  /** Keeps the rows that agree where the outputs repeat a variable. */
  #bySlot(results: Batch): Batch {
    const { outputs } = this.#node.window;
    const slots = [...outputs, this.#numberSlot];
    const columns: (Uint32Array | undefined)[] = [];
    const rejected = newColumn(results.length);
    slots.forEach((slot, index) => {
      const [earlier, values] = [columns[slot], columnOf(results, index)];
      columns[slot] = earlier ? mergeCompatible(earlier, values, rejected) : values;
    });
    return keepRows({ length: results.length, columns }, slots, scratchRows, rowsMarked(0, rejected, scratchRows));
  }
}

function areEqual(these: readonly Batch[], those: readonly Batch[]): boolean {
  const isSame = (one: Batch, other: Batch): boolean =>
    one.length === other.length &&
    one.columns.every((column, slot) =>
      (column ?? []).every((id, row) => row >= one.length || id === other.columns[slot]?.[row]),
    );
  return these.length === those.length && these.every((batch, index) => isSame(batch, those[index]));
}
