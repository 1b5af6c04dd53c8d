import { bondMatches } from '../graph/bond-features.js';
import { Graph, NO_EDGE } from '../graph/graph.js';
import { NO_PARENT, type Step } from './pattern.js';

export type Outcome = 'found' | 'absent' | 'paused';

const FRESH = -2;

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

  start(steps: readonly Step[], graph: Graph): void {
    for (let step = 0; step < this.#depth; step++) this.#taken[this.#placed[step]] = 0;
    if (steps.length >= this.#cursor.length) {
      this.#placed = new Int32Array(2 * steps.length + 1);
      this.#cursor = new Int32Array(2 * steps.length + 1);
    }
    if (graph.atomCount > this.#taken.length) this.#taken = new Uint8Array(2 * graph.atomCount);
    this.#steps = steps;
    this.#graph = graph;
    this.#depth = 0;
    this.#cursor[0] = FRESH;
  }

  run(): Outcome {
    const steps = this.#steps;
    if (steps.length === 0 || steps.length > this.#graph.atomCount) return 'absent';
    while (this.#depth < steps.length) {
      if (this.fuel <= 0) return 'paused';
      this.fuel--;
      const step = steps[this.#depth];
      const atom = step.parent === NO_PARENT ? this.#nextAnywhere(step) : this.#nextNeighbour(step);
      if (atom !== -1) {
        this.#placed[this.#depth] = atom;
        this.#taken[atom] = 1;
        this.#cursor[++this.#depth] = FRESH;
      } else if (this.#depth === 0) {
        return 'absent';
      } else {
        this.#taken[this.#placed[--this.#depth]] = 0;
      }
    }
    return 'found';
  }

  /** Runs without a pause, and tells whether the pattern was found. */
  finish(): boolean {
    for (;;) {
      this.fuel = 1 << 29;
      const outcome = this.run();
      if (outcome !== 'paused') return outcome === 'found';
    }
  }

  #nextAnywhere({ test }: Step): number {
    const { kind, atomCount } = this.#graph;
    for (let atom = Math.max(this.#cursor[this.#depth], 0); atom < atomCount; atom++) {
      if (this.#taken[atom] === 0 && test.accepts(kind[atom])) {
        this.#cursor[this.#depth] = atom + 1;
        return atom;
      }
    }
    return -1;
  }

  #nextNeighbour(step: Step): number {
    const { kind, firstEdge, nextEdge, neighbour, bond } = this.#graph;
    let edge = this.#cursor[this.#depth];
    if (edge === FRESH) edge = firstEdge[this.#placed[step.parent]];
    for (; edge !== NO_EDGE; edge = nextEdge[edge]) {
      const atom = neighbour[edge];
      if (this.#taken[atom] !== 0 || !bondMatches(step.bond, bond[edge >> 1])) continue;
      if (step.test.accepts(kind[atom]) && this.#closes(step.closures, atom)) {
        this.#cursor[this.#depth] = nextEdge[edge];
        return atom;
      }
    }
    return -1;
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
