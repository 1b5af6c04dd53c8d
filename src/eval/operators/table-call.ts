import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { NO_SLOT, only, setOf, slotsOf } from '../../plan/slots.js';
import type { QuadSource } from '../../store/quad-source.js';
import { gather, newColumn, type Batch, type Batches } from '../batch.js';
import { HeldMemory } from '../held-memory.js';
import type { RoutineContext, TableRoutine } from '../routine.js';
import { columnOf, inBatches, keepRows, mergeCompatible, rowsMarked, scratchRows } from '../rows.js';
import { JoinShape, JoinTable } from '../tables/join-table.js';
import { RowBuffer } from '../tables/row-buffer.js';
import { indexRows } from '../tables/row-index.js';
import type { Builder, Demand, Operator } from './operator.js';

/** Hands all its rows to a routine, by partition, and joins what that gives with the rows of the same partition. */
export class TableCall implements Operator {
  readonly #node: P.Windowing;
  readonly #input: Operator;
  readonly #held: readonly Slot[];
  readonly #numberSlot: Slot;
  readonly #shape: JoinShape;
  readonly #context: RoutineContext;

  constructor(node: P.Windowing, demand: Demand, builder: Builder) {
    const { input, window } = node;
    const { execution, context } = builder;
    const read = setOf([...window.inputs, ...window.outputs, ...window.partition, window.graph.slot]);
    const slots = (demand.slots | read) & input.possible;
    this.#node = node;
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
    const { callee, inputs, partition } = this.#node.window;
    const memory = new HeldMemory(this.#context.execution);
    try {
      const all = yield* new RowBuffer(this.#held, memory).appendAll(this.#input.run(seed));
      if (all.length === 0) return;
      const { table, starts, rows } = yield* indexRows(all, partition, memory);
      const numbers = (all.columns[this.#numberSlot] = memory.column(all.length));
      memory.add(all.length * inputs.length * 4);
      const partitions = Array.from({ length: table.size }, (_, number): Batch => {
        const members = rows.subarray(starts[number], starts[number + 1]);
        for (const row of members) numbers[row] = number;
        const { length } = members;
        return {
          length,
          columns: inputs.map((slot) => all.columns[slot] && gather(columnOf(all, slot), members, length)),
        };
      });

      const joined = new JoinTable(all, this.#shape, memory);
      for (const results of (callee as TableRoutine).run(partitions, this.#contextOf(all))) {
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
