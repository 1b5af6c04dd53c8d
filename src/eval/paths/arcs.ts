import type { PathStep } from '../../plan/relation.js';
import { GRAPH, OBJECT, PREDICATE, SUBJECT, type Position, type QuadCursor } from '../../store/quad-source.js';
import { UNBOUND, type Id } from '../../terms/ids.js';

/** Reads the arcs of one step of a path. `graph` is `UNBOUND` for a source of triples. */
export class Arcs {
  readonly #step: PathStep;
  readonly #from: Position;
  readonly #to: Position;
  readonly #pattern: Id[];
  readonly #constants: number;
  readonly #cursor: QuadCursor;

  constructor(step: PathStep, graph: Id) {
    this.#step = step;
    [this.#from, this.#to] = step.backwards ? [OBJECT, SUBJECT] : [SUBJECT, OBJECT];
    this.#pattern = [UNBOUND, step.predicate, UNBOUND, graph];
    this.#constants = (step.predicate === UNBOUND ? 0 : 1 << PREDICATE) | (graph === UNBOUND ? 0 : 1 << GRAPH);
    this.#cursor = step.source.cursor(this.#constants | (1 << this.#from), undefined, this.#constants);
  }

  /** Adds to `targets` the far end of each arc that leaves the node. */
  follow(node: Id, targets: Id[]): void {
    const cursor = this.#cursor;
    const { excluded } = this.#step;
    this.#pattern[this.#from] = node;
    for (let more = cursor.seek(this.#pattern); more; more = cursor.next()) {
      const { columns, end } = cursor;
      for (let at = cursor.start; at < end; at++) {
        if (excluded.length === 0 || !excluded.includes(columns[PREDICATE][at])) targets.push(columns[this.#to][at]);
      }
    }
  }

  /** Whether any arc leaves the node, of an excluded predicate or not. */
  leave(node: Id): boolean {
    this.#pattern[this.#from] = node;
    return this.#cursor.seek(this.#pattern);
  }

  /** The nodes that arcs leave, in runs that may repeat them. */
  *origins(): Iterable<Uint32Array> {
    const cursor = this.#step.source.cursor(this.#constants, this.#from);
    for (let more = cursor.seek(this.#pattern.with(this.#from, UNBOUND)); more; more = cursor.next()) {
      yield cursor.columns[this.#from].subarray(cursor.start, cursor.end);
    }
  }
}

/** Gives one reader for each step, however many moves of an automaton take it. */
export function sharedArcs(graph: Id): (step: PathStep) => Arcs {
  const made = new Map<PathStep, Arcs>();
  return (step) => made.get(step) ?? made.set(step, new Arcs(step, graph)).get(step)!;
}
