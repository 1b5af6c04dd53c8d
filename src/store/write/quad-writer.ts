import { atOnce, type Steps } from '../../common/steps.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import type { DictionaryWriter } from '../dictionary/dictionary-writer.js';
import type { QuadRoots } from '../header.js';
import { GRAPH } from '../quad-source.js';
import { inEachOrder, kindColumns, QUAD_ORDERS, TRIPLE_ORDERS, type Order } from '../sources/orders.js';
import { TreeSource } from '../sources/tree-source.js';
import type { QuadColumns } from '../store.js';
import { FRESH_COLUMNS, type ColumnSupply } from '../tree/column-pool.js';
import type { Root } from '../tree/nodes.js';
import { concatenateRows, rowRange, type Columns } from '../tree/rows.js';
import { sortDistinct } from '../tree/sort.js';
import type { TreeWriter } from '../tree/tree-writer.js';

/** How many quads of a graph are deleted at a time. */
const CLEAR_ROWS = 1 << 19;

/** Keeps the trees of all orders, and the list of graphs, in step. */
export class QuadWriter {
  private readonly orders: Root[];
  private graphs: Root;

  constructor(
    private readonly trees: TreeWriter,
    private readonly terms: DictionaryWriter,
    roots: QuadRoots,
  ) {
    this.orders = [...roots.orders];
    this.graphs = roots.graphs;
  }

  get size(): number {
    return this.sizeOf(TRIPLE_ORDERS[0]) + this.sizeOf(QUAD_ORDERS[0]);
  }

  sizeOf(order: Order): number {
    return this.orders[order.index]?.rows ?? 0;
  }

  roots(): QuadRoots {
    return { orders: [...this.orders], graphs: this.graphs };
  }

  insert(quads: QuadColumns): Steps<number> {
    return this.edit(quads, (order, rows) => this.insertSorted(order, rows));
  }

  delete(quads: QuadColumns): Steps<number> {
    return this.edit(quads, (order, rows) => this.deleteSorted(order, rows));
  }

  /** Adds rows to one order only. The caller must add the same to the others. */
  *insertSorted(order: Order, rows: Columns, supply: ColumnSupply = FRESH_COLUMNS): Steps {
    const { trees, orders } = this;
    if (order === QUAD_ORDERS[0]) this.graphs = yield* trees.insert(this.graphs, yield* sortDistinct([rows[GRAPH]]));
    const kinds = yield* kindColumns(order, rows, this.terms, supply);
    orders[order.index] = yield* trees.insert(orders[order.index], [...rows, ...kinds], rows.length);
    supply.release(kinds);
  }

  createGraph(name: Id): boolean {
    const before = this.graphs;
    if (name !== DEFAULT_GRAPH) this.graphs = atOnce(this.trees.insert(before, [Uint32Array.of(name)]));
    return this.graphs !== before;
  }

  *clearGraph(name: Id): Steps<number> {
    if (name === DEFAULT_GRAPH) return this.empty(TRIPLE_ORDERS);
    const graph = new TreeSource(this.trees.pages, (order) => this.orders[order.index], name);
    const pattern = [0, 0, 0, 0];
    const size = graph.count(pattern);
    if (size === this.sizeOf(QUAD_ORDERS[0])) return this.empty(QUAD_ORDERS);
    for (let left = size; left > 0;) {
      const runs: Columns[] = [];
      const cursor = graph.cursor(0);
      for (let found = cursor.seek(pattern), rows = 0; found && rows < CLEAR_ROWS; found = cursor.next()) {
        runs.push(rowRange(cursor.columns, cursor.start, cursor.end));
        rows += cursor.end - cursor.start;
      }
      left -= yield* this.delete(concatenateRows(runs));
    }
    return size;
  }

  *dropGraph(name: Id): Steps<number> {
    this.graphs = yield* this.trees.delete(this.graphs, [Uint32Array.of(name)]);
    return yield* this.clearGraph(name);
  }

  emptyNamedGraphs(how: 'clear' | 'drop'): void {
    this.empty(QUAD_ORDERS);
    if (how === 'clear') return;
    this.trees.free(this.graphs);
    this.graphs = undefined;
  }

  private *deleteSorted({ index }: Order, rows: Columns): Steps {
    this.orders[index] = yield* this.trees.delete(this.orders[index], rows);
  }

  /** Returns by how many quads the size changed. */
  private *edit(quads: QuadColumns, apply: (order: Order, rows: Columns) => Steps): Steps<number> {
    const { orders, size } = this;
    for (const part of splitByGraph(quads)) {
      yield* inEachOrder(part, function* (order, rows) {
        const root = orders[order.index];
        yield* apply(order, rows);
        if (rows[0].length > 1) yield;
        // What changes nothing in the first order changes nothing in the others.
        return orders[order.index] !== root;
      });
    }
    return Math.abs(this.size - size);
  }

  private empty(orders: readonly Order[]): number {
    const size = this.sizeOf(orders[0]);
    for (const { index } of orders) {
      this.trees.free(this.orders[index]);
      this.orders[index] = undefined;
    }
    return size;
  }
}

/** The triples of the default graph, and the quads of named graphs, leaving out a part that is empty. */
export function splitByGraph(quads: QuadColumns, supply: ColumnSupply = FRESH_COLUMNS): Columns[] {
  const graphs = quads[GRAPH];
  let inDefault = 0;
  for (let i = 0; i < graphs.length; i++) if (graphs[i] === DEFAULT_GRAPH) inDefault++;
  const parts: Columns[] = [];
  if (inDefault > 0) parts.push(pick(quads, supply.take(3, inDefault), true));
  if (inDefault < graphs.length) parts.push(pick(quads, supply.take(4, graphs.length - inDefault), false));
  return parts;
}

function pick(quads: QuadColumns, part: Columns, inDefault: boolean): Columns {
  const graphs = quads[GRAPH];
  part.forEach((column, position) => {
    const ids = quads[position];
    if (column.length === graphs.length) return column.set(ids);
    for (let i = 0, at = 0; i < graphs.length; i++)
      if ((graphs[i] === DEFAULT_GRAPH) === inDefault) column[at++] = ids[i];
  });
  return part;
}
