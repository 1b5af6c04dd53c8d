import type { Id } from '../../terms/ids.js';
import type { Kind } from '../../terms/kind.js';
import { OBJECT, type QuadSource } from '../quad-source.js';
import type { Root } from '../tree/nodes.js';
import { allocateColumns, rowRange, type Columns } from '../tree/rows.js';
import { sortDistinct } from '../tree/sort.js';
import { TreeWriter } from '../tree/tree-writer.js';
import type { Order } from './orders.js';
import { TreeSource } from './tree-source.js';

/** Blocks are smaller than stored ones, since each round of a recursion copies those that it adds to. */
const writer = new TreeWriter(undefined, { blockRows: 256, fanOut: 32 });

/** The tree of one order, over the graph's first `size` triples. */
interface Index {
  readonly root: Root;
  readonly size: number;
}

const NO_INDEX: Index = { root: undefined, size: 0 };

/**
 * A growing set of triples in memory, of any ids, local ones too. A hash table tells which triples are new. An order is
 * sorted only when it is read, and then only the triples added since it was last read.
 */
export class TemporaryGraph {
  private length = 0;
  /** In the order that they came. */
  private triples: Columns = allocateColumns(3, 16);
  /** Open addressing, at most half full. Each slot holds a row of `triples` plus one, or 0. */
  private slots = new Uint32Array(32);
  private readonly indexes: Index[] = [NO_INDEX, NO_INDEX, NO_INDEX, NO_INDEX];
  private latest: QuadSource | undefined;

  /** Without `terms`, statistics say that objects may be of any kind. */
  constructor(private readonly terms?: { kind(id: Id): Kind }) {}

  get size(): number {
    return this.length;
  }

  /** Roughly the memory that it holds, for limits. */
  get bytes(): number {
    return this.indexes.reduce((sum, { size }) => sum + 16 * size, 10 * this.slots.length);
  }

  /** Adds the first `length` rows of subject, predicate and object columns. Returns the new ones, which never change. */
  insert(columns: readonly ArrayLike<Id>[], length: number = columns[0].length): Columns {
    const [subjects, predicates, objects] = columns;
    const before = this.length;
    for (let i = 0; i < length; i++) {
      if (this.length === this.triples[0].length) this.grow();
      const slot = this.slotOf(subjects[i], predicates[i], objects[i]);
      if (this.slots[slot] !== 0) continue;
      this.triples[0][this.length] = subjects[i];
      this.triples[1][this.length] = predicates[i];
      this.triples[2][this.length] = objects[i];
      this.slots[slot] = ++this.length;
    }
    if (this.length > before) this.latest = undefined;
    return rowRange(this.triples, before, this.length);
  }

  /** The triples so far, as one graph. Later ones don't show in it. */
  source(): QuadSource {
    if (this.latest) return this.latest;
    const size = this.length;
    const roots: Root[] = [undefined, undefined, undefined, undefined];
    return (this.latest = new TreeSource(
      undefined,
      (order) => (roots[order.index] ??= this.index(order, size)),
      'triples',
    ));
  }

  /** Triples `from` to `to`, in the order that they came, as a graph of their own. */
  slice(from: number, to: number): QuadSource {
    const roots: Root[] = [undefined, undefined, undefined, undefined];
    return new TreeSource(
      undefined,
      (order) => (roots[order.index] ??= this.extend(undefined, order, from, to)),
      'triples',
    );
  }

  private index(order: Order, size: number): Root {
    const newest = this.indexes[order.index];
    const base = newest.size <= size ? newest : NO_INDEX;
    const root = this.extend(base.root, order, base.size, size);
    if (base === newest) this.indexes[order.index] = { root, size };
    return root;
  }

  private extend(root: Root, order: Order, from: number, to: number): Root {
    const added = rowRange(this.triples, from, to);
    const rows = [...sortDistinct(order.positions.map((position) => added[position]))];
    const { terms } = this;
    if (terms && order.keepsKinds) rows.push(rows[order.positions.indexOf(OBJECT)].map((id) => terms.kind(id)));
    return writer.insert(root, rows, 3);
  }

  /** The slot that has the triple, or the empty one where it belongs. */
  private slotOf(subject: Id, predicate: Id, object: Id): number {
    const { slots, triples } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(subject, predicate, object) & mask; ; slot = (slot + 1) & mask) {
      const row = slots[slot] - 1;
      if (row < 0 || (triples[0][row] === subject && triples[2][row] === object && triples[1][row] === predicate))
        return slot;
    }
  }

  private grow(): void {
    const [subjects, predicates, objects] = this.triples;
    const larger = allocateColumns(3, 2 * this.length);
    this.triples.forEach((column, position) => larger[position].set(column));
    this.triples = larger;
    const slots = (this.slots = new Uint32Array(4 * this.length));
    const mask = slots.length - 1;
    // The triples all differ, so none has to be compared.
    for (let row = 0; row < this.length; row++) {
      let slot = hashOf(subjects[row], predicates[row], objects[row]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = row + 1;
    }
  }
}

function hashOf(subject: Id, predicate: Id, object: Id): number {
  let hash = Math.imul(subject, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ predicate, 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13) ^ object, 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** A fixed graph of the first `length` rows of subject, predicate and object columns, which may repeat. */
export function graphOf(
  columns: readonly ArrayLike<Id>[],
  length?: number,
  terms?: { kind(id: Id): Kind },
): QuadSource {
  const graph = new TemporaryGraph(terms);
  graph.insert(columns, length);
  return graph.source();
}
