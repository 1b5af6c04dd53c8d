import type { Id } from '../../terms/ids.js';
import { newColumn } from '../batch.js';
import { KeyTable } from '../tables/key-table.js';
import type { HeldMemory } from '../held-memory.js';
import { sharedArcs, type Arcs } from './arcs.js';
import type { State } from './automaton.js';

/** Following arcs in the store, counted in visits to vertices whose arcs are known. */
const EXPANSION_WORK = 16;

/** How much a walker may do between two pauses. */
export const WORK_STRIDE = 1 << 17;

/**
 * Walks a path breadth first from one node after another, in one graph. A vertex is a node in a state of the path's
 * automaton. Its arcs are read from the store once and kept, so later walks through it only read arrays.
 */
export class Walker {
  readonly #memory: HeldMemory;
  readonly #accepts: readonly boolean[];
  readonly #moves: readonly (readonly { readonly arcs: Arcs; readonly to: number }[])[];
  /** Vertex `number << stateBits | state` is the node of that number in that state. */
  readonly #nodes: KeyTable;
  readonly #stateBits: number;

  /** Each expanded vertex's count of successors, and then those. */
  #successors: Uint32Array = newColumn(16);
  #successorsUsed = 1;
  /** By vertex: its place in `#successors`, or 0 until it is expanded. */
  #listOf: Uint32Array = newColumn(0);
  /** By vertex and by node: the last walk that visited it, and that reached it. */
  #visitedIn: Uint32Array = newColumn(0);
  #reachedIn: Uint32Array = newColumn(0);
  #queue: Uint32Array = newColumn(0);
  #head = 0;
  #tail = 0;
  #walk = 0;
  readonly #targets: Id[] = [];

  /** Grows with all that the walker does, so that its user can tell when to pause. */
  work = 0;

  constructor(states: readonly State[], graph: Id, memory: HeldMemory) {
    this.#memory = memory;
    this.#accepts = states.map(({ accepts }) => accepts);
    const arcsOf = sharedArcs(graph);
    this.#moves = states.map(({ moves }) => moves.map(({ step, to }) => ({ arcs: arcsOf(step), to })));
    this.#nodes = new KeyTable(1, memory);
    this.#stateBits = 32 - Math.clz32(states.length - 1);
  }

  get done(): boolean {
    return this.#head === this.#tail;
  }

  start(node: Id): void {
    const vertex = this.#vertexOf(node, 0);
    this.#visitedIn[vertex] = ++this.#walk;
    this.#queue[0] = vertex;
    this.#head = 0;
    this.#tail = 1;
  }

  /** Visits at most `steps` vertices, writes the nodes that it newly reaches from `count` on, and returns the new count. */
  advance(steps: number, reached: Uint32Array, count: number): number {
    const walk = this.#walk;
    const stateBits = this.#stateBits;
    const stateMask = (1 << stateBits) - 1;
    const enough = this.work + WORK_STRIDE;
    let total = count;
    for (let step = 0; step < steps && this.#head < this.#tail && this.work <= enough; step++) {
      const vertex = this.#queue[this.#head++];
      const number = vertex >>> stateBits;
      if (this.#accepts[vertex & stateMask] && this.#reachedIn[number] !== walk) {
        this.#reachedIn[number] = walk;
        reached[total++] = this.#nodes.keys[0][number];
      }
      const list = this.#listOf[vertex] || this.#expand(vertex);
      const successors = this.#successors;
      const visitedIn = this.#visitedIn;
      const last = list + successors[list];
      for (let at = list + 1; at <= last; at++) {
        const next = successors[at];
        if (visitedIn[next] === walk) continue;
        visitedIn[next] = walk;
        this.#queue[this.#tail++] = next;
      }
      this.work += 1 + last - list;
    }
    return total;
  }

  #expand(vertex: number): number {
    const node = this.#nodes.keys[0][vertex >>> this.#stateBits];
    const targets = this.#targets;
    const list = this.#successorsUsed;
    let end = list + 1;
    for (const { arcs, to } of this.#moves[vertex & ((1 << this.#stateBits) - 1)]) {
      targets.length = 0;
      arcs.follow(node, targets);
      this.work += EXPANSION_WORK;
      const needed = end + targets.length + 1;
      this.#successors = this.#memory.grow(this.#successors, needed);
      for (const target of targets) this.#successors[end++] = this.#vertexOf(target, to);
    }
    this.#successors = this.#memory.grow(this.#successors, end + 1);
    this.#successors[list] = end - list - 1;
    this.#successorsUsed = end;
    return (this.#listOf[vertex] = list);
  }

  #vertexOf(node: Id, state: number): number {
    const number = this.#nodes.addId(node);
    if (number === this.#reachedIn.length) {
      const nodes = Math.max(number * 2, 32);
      const vertices = nodes << this.#stateBits;
      this.#reachedIn = this.#memory.grow(this.#reachedIn, nodes);
      this.#listOf = this.#memory.grow(this.#listOf, vertices);
      this.#visitedIn = this.#memory.grow(this.#visitedIn, vertices);
      this.#queue = this.#memory.grow(this.#queue, vertices);
    }
    return (number << this.#stateBits) | state;
  }
}
