import type { Closure, PathStep } from '../../plan/relation.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { BATCH_SIZE, newColumn } from '../batch.js';
import { KeyTable } from '../tables/key-table.js';
import type { HeldMemory } from '../held-memory.js';
import { Arcs } from './arcs.js';
import type { State } from './automaton.js';
import { Walker, WORK_STRIDE } from './walker.js';

/** Nodes that walks have reached, each with the number of the origin that it was reached from. */
export interface Reached {
  readonly length: number;
  readonly origins: Uint32Array;
  readonly nodes: Uint32Array;
}

/** Finds the ends of a path in one direction and one graph. */
export class PathSearch {
  readonly #states: readonly State[];
  readonly #walker: Walker;
  readonly #graph: Id;
  readonly #memory: HeldMemory;
  /** Any arc of the graph, forwards and backwards. */
  readonly #anyArcs: readonly Arcs[];

  constructor(closure: Pick<Closure, 'graph'>, states: readonly State[], graph: Id, memory: HeldMemory) {
    this.#states = states;
    this.#walker = new Walker(states, graph, memory);
    this.#graph = graph;
    this.#memory = memory;
    const any: PathStep = {
      type: 'step',
      source: closure.graph.source,
      predicate: UNBOUND,
      excluded: [],
      backwards: false,
    };
    this.#anyArcs = states[0].accepts ? [new Arcs(any, graph), new Arcs({ ...any, backwards: true }, graph)] : [];
  }

  /** Each node that a match can start from, once, in batches that may be empty. */
  *allOrigins(): Iterable<Uint32Array> {
    const [start] = this.#states;
    const seen = new KeyTable(1, this.#memory);
    for (const arcs of start.accepts ? this.#anyArcs : start.moves.map(({ step }) => new Arcs(step, this.#graph))) {
      for (const run of arcs.origins()) {
        for (let at = 0; at < run.length; at += BATCH_SIZE) {
          const before = seen.size;
          seen.add([run.subarray(at)], Math.min(run.length - at, BATCH_SIZE));
          yield seen.keys[0].subarray(before, seen.size);
        }
      }
    }
  }

  /**
   * What each origin reaches. With `targets`, a walk looks only for its own target, and stops there.
   * With `onlyGraphNodes`, an origin that is in no triple does not reach even itself.
   */
  *reach(origins: Uint32Array, targets: Uint32Array | undefined, onlyGraphNodes: boolean): Iterable<Reached> {
    const walker = this.#walker;
    const size = Math.min(BATCH_SIZE, 64 * origins.length);
    let found = { length: 0, origins: newColumn(size), nodes: newColumn(size) };
    let pauseAt = walker.work + WORK_STRIDE;
    for (let origin = 0; origin < origins.length; origin++) {
      const node = origins[origin];
      if (onlyGraphNodes && this.#anyArcs.length > 0 && !this.#anyArcs.some((arcs) => arcs.leave(node))) continue;
      walker.start(node);
      for (let searching = true; searching && !walker.done;) {
        const from = found.length;
        const room = found.nodes.length - from;
        found.length = walker.advance(targets === undefined ? room : Math.min(room, 16), found.nodes, from);
        if (targets !== undefined) {
          searching = !holds(found.nodes, from, found.length, targets[origin]);
          found.nodes[from] = targets[origin];
          found.length = searching ? from : from + 1;
        }
        for (let at = from; at < found.length; at++) found.origins[at] = origin;
        if (found.length === found.nodes.length || walker.work > pauseAt) {
          yield found;
          found = { length: 0, origins: newColumn(BATCH_SIZE), nodes: newColumn(BATCH_SIZE) };
          pauseAt = walker.work + WORK_STRIDE;
        }
      }
    }
    yield found;
  }
}

function holds(nodes: Uint32Array, from: number, to: number, node: Id): boolean {
  for (let at = from; at < to; at++) if (nodes[at] === node) return true;
  return false;
}
