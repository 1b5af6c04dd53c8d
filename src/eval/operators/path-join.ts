import { reachOf } from '../../plan/joins/path-member.js';
import type * as P from '../../plan/plan.js';
import type { Slot } from '../../plan/slot-expression.js';
import { NO_SLOT, only, slotsOf, type Operand } from '../../plan/slots.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { gather, gatherColumns, newColumn, PAUSE, type Batch, type Batches } from '../batch.js';
import { automatonOf, type State } from '../paths/automaton.js';
import { PathSearch } from '../paths/path-search.js';
import { columnOf, sliceRows, splitByBound } from '../rows.js';
import type { HeldMemory } from '../held-memory.js';
import { alsoReading, StreamingOperator, type Builder, type Demand } from './operator.js';

/** Joins with a path under `*`, `+` or `?`, walking it from whichever end is bound. */
export class PathJoin extends StreamingOperator {
  readonly #node: P.PathJoin;
  readonly #memory: HeldMemory;
  readonly #shared: readonly Slot[];
  readonly #carried: readonly Slot[];
  /** With both ends bound, the direction in which the path branches less. */
  readonly #prefersBackwards: boolean;
  /** Forwards, then backwards. The searches are of the graph `#graph`. */
  readonly #automata: State[][] = [];
  #searches: PathSearch[] = [];
  #graph: Id = UNBOUND;

  constructor(node: P.PathJoin, demand: Demand, builder: Builder) {
    const { input, closure } = node;
    super(builder.build(input, alsoReading(demand, closure.mentioned)));
    this.#node = node;
    this.#memory = builder.lastingMemory();
    this.#shared = slotsOf(input.possible & closure.possible);
    this.#carried = slotsOf(input.possible & (demand.slots | only(closure.graph.slot)));
    const { starts, ends } = reachOf(closure.path);
    this.#prefersBackwards = ends > starts;
  }

  protected *process(batch: Batch): Batches {
    const { slot } = this.#node.closure.graph;
    for (const part of splitByBound(batch, this.#shared)) {
      const graphs = slot === NO_SLOT ? newColumn(part.length) : columnOf(part, slot);
      for (let start = 0, end = 1; start < part.length; start = end++) {
        while (end < part.length && graphs[end] === graphs[start]) end++;
        this.#enter(graphs[start]);
        yield* this.#join(sliceRows(part, start, end));
      }
    }
    yield PAUSE;
  }

  *#join(batch: Batch): Batches {
    const { closure, onlyGraphNodes } = this.#node;
    const subjects = this.#valuesOf(closure.subject, batch);
    const objects = this.#valuesOf(closure.object, batch);
    const backwards = objects !== undefined && (subjects === undefined || this.#prefersBackwards);
    const [origins, targets] = backwards ? [objects, subjects] : [subjects, objects];
    if (origins === undefined) {
      for (let row = 0; row < batch.length; row++) yield* this.#joinAllPairs(batch, row);
      return;
    }
    const far = backwards ? closure.subject : closure.object;
    for (const { length, origins: rows, nodes } of this.#search(backwards).reach(origins, targets, onlyGraphNodes)) {
      const columns = gatherColumns(batch, this.#carried, rows, length);
      if (far.slot !== NO_SLOT) columns[far.slot] = nodes;
      yield { length, columns };
    }
  }

  *#joinAllPairs(batch: Batch, row: number): Batches {
    const { subject, object } = this.#node.closure;
    const search = this.#search(false);
    for (const starts of search.allOrigins()) {
      for (const { length, origins, nodes } of search.reach(starts, undefined, false)) {
        const columns = gatherColumns(batch, this.#carried, newColumn(length).fill(row), length);
        columns[subject.slot] = gather(starts, origins, length);
        columns[object.slot] = nodes;
        yield { length, columns };
      }
    }
  }

  #valuesOf({ slot, id }: Operand, batch: Batch): Uint32Array | undefined {
    if (slot === NO_SLOT) return newColumn(batch.length).fill(id);
    return this.#shared.includes(slot) ? batch.columns[slot]?.subarray(0, batch.length) : undefined;
  }

  #enter(graph: Id): void {
    if (graph === this.#graph) return;
    this.#graph = graph;
    this.#searches = [];
    this.#memory.release();
  }

  #search(backwards: boolean): PathSearch {
    const { closure } = this.#node;
    const automaton = (this.#automata[Number(backwards)] ??= automatonOf(closure.path, backwards));
    return (this.#searches[Number(backwards)] ??= new PathSearch(closure, automaton, this.#graph, this.#memory));
  }
}
