import type { GivenGraph } from '../../plan/given-graph.js';
import type { QuadSource } from '../../store/quad-source.js';
import { TemporaryGraph } from '../../store/sources/temporary-graph.js';
import { rowRange } from '../../store/tree/rows.js';
import { asTask, BATCH_SIZE, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { HeldMemory } from '../held-memory.js';
import { KeyTable } from '../tables/key-table.js';

/** A set of triples that a query fills and then reads. It counts against the query's memory limit. */
export class DerivedGraph implements GivenGraph {
  readonly name: string;
  /** How many triples it has been given, counting each time that one came again. */
  offered = 0;
  readonly #execution: Execution;
  /** In the order that they came. */
  readonly #triples: KeyTable;
  #latest: TemporaryGraph;
  #treeBytes = 0;

  constructor(name: string, execution: Execution) {
    this.name = name;
    this.#execution = execution;
    this.#triples = new KeyTable(3, new HeldMemory(execution));
    this.#latest = new TemporaryGraph([...this.#triples.keys], execution.terms);
  }

  get size(): number {
    return this.#triples.size;
  }

  /** The triples so far. Later ones don't show in it. */
  get current(): TemporaryGraph {
    const { keys, size } = this.#triples;
    if (this.#latest.size < size) this.#latest = this.#latest.grownTo(rowRange(keys, 0, size));
    this.#countTrees();
    return this.#latest;
  }

  get source(): QuadSource {
    return this.current.source;
  }

  /** The triples that have come since the graph was of this size. */
  since(size: number): TemporaryGraph {
    return new TemporaryGraph(rowRange(this.#triples.keys, size, this.size), this.#execution.terms);
  }

  /** Takes the first `length` rows of subjects, predicates and objects. */
  add(columns: readonly Uint32Array[], length: number = columns[0].length): void {
    this.offered += length;
    for (let start = 0; start < length; start += BATCH_SIZE) {
      const triples = start === 0 ? columns.slice(0, 3) : rowRange(columns.slice(0, 3), start, length);
      this.#triples.add(triples, Math.min(length - start, BATCH_SIZE));
    }
  }

  /** Readies the triples so far for readers, who can't pause. */
  *sort(): Task<void> {
    yield* asTask(this.current.sortAhead('all'));
    this.#countTrees();
  }

  /** The same, once no more will come. */
  *finish(): Task<QuadSource> {
    this.#triples.forgetNumbers();
    yield* this.sort();
    return this.source;
  }

  #countTrees(): void {
    const growth = this.#latest.treeBytes - this.#treeBytes;
    this.#treeBytes += growth;
    this.#execution.reserve(growth);
  }
}
