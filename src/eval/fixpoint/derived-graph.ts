import type { GivenGraph } from '../../plan/given-graph.js';
import type { QuadSource } from '../../store/quad-source.js';
import { TemporaryGraph } from '../../store/sources/temporary-graph.js';
import type { Execution } from '../execution.js';
import { HeldMemory } from '../held-memory.js';

/** A temporary graph that rules fill and patterns read. It counts against the query's memory limit. */
export class DerivedGraph implements GivenGraph {
  readonly name: string;
  /** How many triples it has been given, counting each time that one came again. */
  offered = 0;
  readonly #triples: TemporaryGraph;
  readonly #memory: HeldMemory;
  #counted = 0;

  constructor(name: string, execution: Execution) {
    this.name = name;
    this.#triples = new TemporaryGraph(execution.terms);
    this.#memory = new HeldMemory(execution);
  }

  get size(): number {
    return this.#triples.size;
  }

  /** The triples so far. Later ones don't show in it. */
  get source(): QuadSource {
    return this.#triples.source();
  }

  /** The triples that have come since the graph was of this size. */
  since(size: number): QuadSource {
    return this.#triples.slice(size, this.size);
  }

  /** Takes subjects, predicates and objects, in columns of one length. */
  add(columns: readonly Uint32Array[]): void {
    this.offered += columns[0].length;
    this.#triples.insert(columns);
    const growth = this.#triples.bytes - this.#counted;
    this.#counted += growth;
    this.#memory.add(growth);
  }
}
