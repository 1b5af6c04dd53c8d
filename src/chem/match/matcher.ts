import { bondMatches } from '../graph/bond-features.js';
import { Graph, NO_EDGE } from '../graph/graph.js';
import { NO_PARENT, type Step } from './pattern.js';

export type Outcome = 'found' | 'absent' | 'paused';

/** The moves between two pauses: a few milliseconds. */
export const SLICE = 100_000;

const FRESH = -2;
const NONE = -1;
const MOST_DEAD_ENDS = 100_000;

/** Looks for a pattern in a graph by backtracking. Its stack is explicit, so that it can stop anywhere and go on. */
export class Matcher {
  /** The moves left before `run` pauses. The caller tops it up. */
  fuel = 0;
  #steps: readonly Step[] = [];
  #graph = new Graph();
  #depth = 0;
  /** By step: the atom that it lies on, and the atom or edge to try next. */
  #placed = new Int32Array(0);
  #cursor = new Int32Array(0);
  /** By atom. */
  #taken = new Uint8Array(0);
  readonly #deadEnds = new Set<string>();

  start(steps: readonly Step[], graph: Graph): void {
    for (let step = 0; step < this.#depth; step++) this.#taken[this.#placed[step]] = 0;
    if (steps.length >= this.#cursor.length) {
      this.#placed = new Int32Array(2 * steps.length + 1);
      this.#cursor = new Int32Array(2 * steps.length + 1);
    }
    if (graph.atomCount > this.#taken.length) this.#taken = new Uint8Array(2 * graph.atomCount);
    if (this.#deadEnds.size > 0) this.#deadEnds.clear();
    this.#steps = steps;
    this.#graph = graph;
    this.#depth = 0;
    this.#cursor[0] = FRESH;
  }

  run(): Outcome {
    const steps = this.#steps;
    const { atomCount, kind, firstEdge, nextEdge, neighbour, bond } = this.#graph;
    if (steps.length === 0 || steps.length > atomCount) return 'absent';
    const placed = this.#placed;
    const cursor = this.#cursor;
    const taken = this.#taken;
    let depth = this.#depth;
    let fuel = this.fuel;

    for (; fuel > 0 && depth >= 0 && depth < steps.length; fuel--) {
      const { test, parent, bond: wanted, closures } = steps[depth];
      let next = cursor[depth];
      let atom = NONE;
      if (parent === NO_PARENT) {
        if (next === FRESH) {
          next = depth > 0 && this.#isDeadEnd(depth) ? atomCount : 0;
          fuel -= 4 * depth;
        }
        for (; next < atomCount && atom === NONE; next++) {
          if (taken[next] === 0 && test.accepts(kind[next])) atom = next;
        }
      } else {
        if (next === FRESH) next = firstEdge[placed[parent]];
        for (; next !== NO_EDGE && atom === NONE; next = nextEdge[next]) {
          const other = neighbour[next];
          if (taken[other] !== 0 || !bondMatches(wanted, bond[next >> 1]) || !test.accepts(kind[other])) continue;
          if (closures.length === 0 || this.#closes(closures, other)) atom = other;
        }
      }
      if (atom !== NONE) {
        cursor[depth] = next;
        placed[depth] = atom;
        taken[atom] = 1;
        cursor[++depth] = FRESH;
      } else if (--depth >= 0) {
        taken[placed[depth]] = 0;
      }
    }

    this.#depth = depth;
    this.fuel = fuel;
    if (depth < 0) return 'absent';
    return depth === steps.length ? 'found' : 'paused';
  }

  /** Runs to the end, and tells whether the pattern was found. `check` is called now and then, and may throw. */
  finish(check?: () => void): boolean {
    for (;;) {
      this.fuel = SLICE;
      const outcome = this.run();
      if (outcome !== 'paused') return outcome === 'found';
      check?.();
    }
  }

  /** By step: the atom that it lies on, once the pattern is found. */
  get placed(): Int32Array {
    return this.#placed.subarray(0, this.#steps.length);
  }

  /**
   * Whether a pattern's later components fit depends only on which atoms are taken, so a set that comes up again has
   * failed already. Otherwise five benzene rings are tried in every order and rotation on a molecule that has four.
   */
  #isDeadEnd(depth: number): boolean {
    const atoms = this.#placed.slice(0, depth).sort().join();
    if (this.#deadEnds.has(atoms)) return true;
    if (this.#deadEnds.size === MOST_DEAD_ENDS) this.#deadEnds.clear();
    this.#deadEnds.add(atoms);
    return false;
  }

  #closes(closures: readonly number[], atom: number): boolean {
    const { firstEdge, nextEdge, neighbour, bond } = this.#graph;
    for (let i = 0; i < closures.length; i += 2) {
      const other = this.#placed[closures[i]];
      let edge = firstEdge[atom];
      while (edge !== NO_EDGE && !(neighbour[edge] === other && bondMatches(closures[i + 1], bond[edge >> 1]))) {
        edge = nextEdge[edge];
      }
      if (edge === NO_EDGE) return false;
    }
    return true;
  }
}
