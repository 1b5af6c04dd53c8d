import type * as RDF from '@rdfjs/types';
import type { Steps } from '../../common/steps.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../../terms/ids.js';
import type { NumberedQuads, QuadChunk } from '../../terms/numbered-quads.js';
import type { DictionaryWriter } from '../dictionary/dictionary-writer.js';
import { inEachOrder, type Order } from '../sources/orders.js';
import type { Loader } from '../store.js';
import { ColumnPool } from '../tree/column-pool.js';
import type { Subtree } from '../tree/nodes.js';
import { allocateColumns, compareKeys, concatenateRows, rowRange, type Columns } from '../tree/rows.js';
import { sortDistinct } from '../tree/sort.js';
import type { TreeWriter } from '../tree/tree-writer.js';
import { Pacer, throwIfAborted } from './pacer.js';
import { splitByGraph, type QuadWriter } from './quad-writer.js';

/** A run goes straight into a tree of up to this many runs, since rewriting that costs less than sorting twice. */
const DIRECT_RUNS = 4;
const MAX_KNOWN_PREDICATES = 4096;
/** A run starts with room for so many quads, and then gets all that it may need. */
const SHORT_RUN = 2048;
const NO_ROWS = allocateColumns(4, 0);

export interface LoadTarget {
  readonly terms: DictionaryWriter;
  readonly quads: QuadWriter;
  readonly trees: TreeWriter;
}

/**
 * Gathers quads into runs, and sorts each run into every order. Merging run after run into a large tree would rewrite
 * the tree each time, so then the runs wait, as loose blocks, and are merged in one pass at the end.
 */
export class BulkLoader implements Loader {
  private readonly pool: ColumnPool;
  private run: Columns = NO_ROWS;
  private length = 0;
  private readonly waiting = new Map<Order, Subtree[]>();
  private readonly sizeBefore: number;
  private readonly predicates = new Map<string, Id>();
  private idsByNumber = new Uint32Array(0);
  private readonly pacer = new Pacer();

  /** `target` throws once the load has been rolled back. */
  constructor(
    private readonly target: () => LoadTarget,
    private readonly runRows: number,
    private readonly onFinish: () => void,
  ) {
    this.pool = new ColumnPool(runRows);
    this.sizeBefore = target().quads.size;
  }

  async add(
    quads: QuadChunk,
    { graph = DEFAULT_GRAPH, signal }: { graph?: Id; signal?: AbortSignal } = {},
  ): Promise<void> {
    throwIfAborted(signal);
    const gather = 'numbers' in quads ? this.numberedGatherer(quads) : this.gather.bind(this, quads);
    for (let from = 0; from < quads.length;) {
      if (this.length === this.runRows) await this.pace(this.writeRun(), signal);
      if (this.length === this.run[0].length) this.grow();
      const to = Math.min(quads.length, from + this.run[0].length - this.length, from + 8192);
      gather(from, to, graph);
      this.length += to - from;
      from = to;
      await this.pacer.pause(signal);
    }
  }

  async finish({ signal }: { signal?: AbortSignal } = {}): Promise<number> {
    throwIfAborted(signal);
    await this.pace(this.target().terms.flush(), signal);
    await this.pace(this.writeRun(), signal);
    await this.pace(this.mergeWaiting(), signal);
    this.onFinish();
    return this.target().quads.size - this.sizeBefore;
  }

  private gather(quads: readonly RDF.Quad[], from: number, to: number, defaultGraph: Id): void {
    const { terms } = this.target();
    const [subjects, predicates, objects, graphs] = this.run;
    // Files mostly keep a subject's triples together, and a graph's.
    let previous: RDF.Quad | undefined;
    for (let i = from, row = this.length; i < to; i++, row++) {
      const quad = quads[i];
      const { subject, graph } = quad;
      subjects[row] = previous && isSameNode(subject, previous.subject) ? subjects[row - 1] : terms.intern(subject);
      predicates[row] = this.predicateId(quad.predicate, terms);
      objects[row] = terms.intern(quad.object);
      if (graph.termType === 'DefaultGraph') graphs[row] = defaultGraph;
      else graphs[row] = previous && isSameNode(graph, previous.graph) ? graphs[row - 1] : terms.intern(graph);
      previous = quad;
    }
  }

  private numberedGatherer(quads: NumberedQuads): (from: number, to: number, defaultGraph: Id) => void {
    const { numbers, firstNumber } = quads;
    const intern = this.target().terms.internerOf(quads.terms);
    this.renumber(quads);
    return (from, to, defaultGraph) => {
      this.target();
      const { run, idsByNumber: ids } = this;
      ids[0] = defaultGraph;
      for (let at = 4 * from, row = this.length; at < 4 * to; row++) {
        for (let position = 0; position < 4; position++) {
          const number = numbers[at++];
          run[position][row] = ids[number] ||= intern(number - firstNumber);
        }
      }
    };
  }

  /** Leaves the new numbers without ids, so that terms are interned in the order of the quads. */
  private renumber({ firstNumber, terms }: NumberedQuads): void {
    const end = firstNumber + terms.length;
    if (end > this.idsByNumber.length) {
      const larger = new Uint32Array(2 * end);
      larger.set(this.idsByNumber);
      this.idsByNumber = larger;
    }
    this.idsByNumber.fill(UNBOUND, firstNumber, end);
  }

  private predicateId(predicate: RDF.Term, terms: DictionaryWriter): Id {
    if (predicate.termType !== 'NamedNode') return terms.intern(predicate);
    let id = this.predicates.get(predicate.value) ?? UNBOUND;
    if (id === UNBOUND) {
      id = terms.intern(predicate);
      // The dictionary's copy of the IRI, since the parser's may hold on to a whole chunk of the file.
      if (this.predicates.size < MAX_KNOWN_PREDICATES) this.predicates.set(terms.text(id), id);
    }
    return id;
  }

  private grow(): void {
    const larger = this.pool.take(4, this.length === 0 ? Math.min(this.runRows, SHORT_RUN) : this.runRows);
    this.run.forEach((column, position) => larger[position].set(column));
    this.run = larger;
  }

  private *writeRun(): Steps {
    const { pool } = this;
    const parts = splitByGraph(rowRange(this.run, 0, this.length), pool);
    pool.release(this.run);
    this.run = NO_ROWS;
    this.length = 0;
    yield;
    for (const part of parts) yield* inEachOrder(part, (order, rows) => this.writeSorted(order, rows), pool);
  }

  private *writeSorted(order: Order, rows: Columns): Steps {
    const { quads, trees } = this.target();
    if (quads.sizeOf(order) < DIRECT_RUNS * this.runRows) return yield* quads.insertSorted(order, rows, this.pool);
    const blocks = yield* trees.blocks(rows, rows.length);
    this.waiting.set(order, (this.waiting.get(order) ?? []).concat(blocks));
  }

  /** Blocks taken in the order of their first rows cover a narrow range, so each group touches its own part of the tree. */
  private *mergeWaiting(): Steps {
    const { quads, trees } = this.target();
    const { pool } = this;
    for (const [order, blocks] of this.waiting) {
      blocks.sort((a, b) => compareKeys(a.first, b.first));
      for (let next = 0; next < blocks.length;) {
        const group: Columns[] = [];
        for (let rows = 0; rows < this.runRows / 2 && next < blocks.length; next++) {
          group.push(trees.take(blocks[next]));
          rows += blocks[next].rows;
          yield;
        }
        const rows = yield* sortDistinct(concatenateRows(group, pool.take.bind(pool)), order.positions.length, pool);
        yield* quads.insertSorted(order, rows, pool);
        pool.release(rows);
        yield;
      }
    }
    this.waiting.clear();
  }

  private async pace(steps: Steps, signal: AbortSignal | undefined): Promise<void> {
    while (!steps.next().done) {
      await this.pacer.pause(signal);
      this.target();
    }
  }
}

function isSameNode(a: RDF.Term, b: RDF.Term): boolean {
  const type = a.termType;
  return (type === 'NamedNode' || type === 'BlankNode') && type === b.termType && a.value === b.value;
}
