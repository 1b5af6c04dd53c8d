import { groupBy } from '../../common/group-by.js';
import { atOnce, type Steps } from '../../common/steps.js';
import type { QuadSource } from '../quad-source.js';
import { FRESH_COLUMNS } from '../tree/column-pool.js';
import { MAX_BLOCK_ROWS, type Root } from '../tree/nodes.js';
import { rowRange, type Columns } from '../tree/rows.js';
import { sortDistinct } from '../tree/sort.js';
import { TreeWriter } from '../tree/tree-writer.js';
import { inEachOrder, kindColumns, TRIPLE_ORDERS, type Order, type TermKinds } from './orders.js';
import { TreeSource } from './tree-source.js';

/** Each round of a recursion copies the blocks that it adds to, so they are small, until they would be too many. */
const smallBlocks = new TreeWriter(undefined, { blockRows: 256, fanOut: 32 });
const largeBlocks = new TreeWriter(undefined, { blockRows: MAX_BLOCK_ROWS, fanOut: 32 });
const LARGE_GRAPH = 1 << 19;

/** The most triples that a reader sorts into an order without a pause. In a large graph, each may copy a block. */
const MOST_AT_ONCE = 1 << 17;
const MOST_AT_ONCE_IF_LARGE = 1 << 10;

/** A tree of less than this part of the triples is quicker to make again than to add the rest to. */
const WORTH_KEEPING = 1 / 3;

/** The tree of one order, over the first `size` triples. */
interface Index {
  root: Root;
  size: number;
  wasRead: boolean;
}

const emptyIndex = (): Index => ({ root: undefined, size: 0, wasRead: false });

/**
 * A fixed set of triples in memory, of any ids, local ones too. An order is sorted when it is first read, and only as far
 * as the graph that this one grew from had not sorted it.
 */
export class TemporaryGraph {
  readonly source: QuadSource = new TreeSource(undefined, (order) => this.read(order), 'triples');
  private readonly roots: Root[] = [undefined, undefined, undefined, undefined];

  /**
   * @param triples Subjects, predicates and objects, which must never change.
   * @param terms Without them, statistics say that objects may be of any kind.
   * @param indexes The newest trees, which all graphs that grow from one another share.
   */
  constructor(
    readonly triples: Columns,
    private readonly terms?: TermKinds,
    private readonly indexes: readonly Index[] = TRIPLE_ORDERS.map(emptyIndex),
  ) {}

  get size(): number {
    return this.triples[0].length;
  }

  /** Roughly the memory that the trees hold. */
  get treeBytes(): number {
    return this.indexes.reduce((sum, { size }) => sum + 14 * size, 0);
  }

  /** The graph of triples that start with this one's. */
  grownTo(triples: Columns): TemporaryGraph {
    return new TemporaryGraph(triples, this.terms, this.indexes);
  }

  /** Sorts in steps what would hold up a reader, who can't pause: in all orders, or in those that readers have used. */
  *sortAhead(which: 'all' | 'read'): Steps {
    const { indexes, size } = this;
    const most = size > LARGE_GRAPH ? MOST_AT_ONCE_IF_LARGE : MOST_AT_ONCE;
    if (size <= MOST_AT_ONCE) return;
    const behind = TRIPLE_ORDERS.filter(
      ({ index }) => (which === 'all' || indexes[index].wasRead) && size - indexes[index].size > most,
    );
    for (const index of behind.map((order) => indexes[order.index])) {
      if (index.size < size * WORTH_KEEPING) Object.assign(index, { root: undefined, size: 0 });
    }
    for (const [from, orders] of groupBy(behind, ({ index }) => indexes[index].size)) {
      const extend = this.extend.bind(this);
      yield* inEachOrder(rowRange(this.triples, from, size), function* (order, rows) {
        if (orders.includes(order)) yield* extend(indexes[order.index], order, rows);
        return orders.some(({ index }) => indexes[index].size < size);
      });
    }
  }

  private read(order: Order): Root {
    const newest = this.indexes[order.index];
    newest.wasRead = true;
    if (this.roots[order.index]) return this.roots[order.index];
    const index = newest.size <= this.size ? newest : emptyIndex();
    if (index.size < this.size) {
      const added = order.positions.map((position) => this.triples[position].subarray(index.size));
      atOnce(this.extend(index, order, atOnce(sortDistinct(added))));
    }
    return (this.roots[order.index] = index.root);
  }

  /** `rows` are the triples that the index lacks, sorted. */
  private *extend(index: Index, order: Order, rows: Columns): Steps {
    const kinds = this.terms ? yield* kindColumns(order, rows, this.terms, FRESH_COLUMNS) : [];
    const writer = this.size > LARGE_GRAPH ? largeBlocks : smallBlocks;
    index.root = yield* writer.insert(index.root, [...rows, ...kinds], 3);
    index.size = this.size;
  }
}
