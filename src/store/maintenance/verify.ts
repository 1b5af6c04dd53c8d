import { factsOf } from '../../terms/facts.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { termFromKey, termKey } from '../../terms/term-key.js';
import { Dictionary } from '../dictionary/dictionary.js';
import { hashKey } from '../dictionary/hash.js';
import type { Roots } from '../header.js';
import { ByteBlob } from '../pages/blobs.js';
import { damaged } from '../pages/damaged.js';
import type { Pages } from '../pages/page.js';
import { GRAPH, OBJECT } from '../quad-source.js';
import { QUAD_ORDERS, TRIPLE_ORDERS, type Order } from '../sources/orders.js';
import { valuePages } from '../spaces.js';
import { checkedBlocks } from './checked-blocks.js';
import { IdSet } from './id-set.js';
import { Tally } from './tally.js';

/** What a sound database holds. */
export interface Inventory {
  readonly quads: number;
  readonly graphs: number;
  readonly terms: number;
  /** The terms that a quad, a graph or a key-value space needs. */
  readonly used: IdSet;
}

/** Reads all of one state of a database, and throws `STORAGE` at the first fault. It yields where it can be paused. */
export function verify(pages: Pages, roots: Roots): Generator<void, Inventory> {
  return new Verification(pages, roots).run();
}

class Verification {
  private readonly terms: Dictionary;
  private readonly stored: IdSet;
  private readonly used: IdSet;
  private readonly graphs: IdSet;

  constructor(
    private readonly pages: Pages,
    private readonly roots: Roots,
  ) {
    this.terms = new Dictionary(pages, roots.dictionary);
    [this.stored, this.used, this.graphs] = [0, 1, 2].map(() => new IdSet(roots.dictionary.size));
  }

  *run(): Generator<void, Inventory> {
    const ofKeys = yield* this.keys();
    if (!ofKeys.equals(yield* this.hashes())) throw damaged("the terms' hashes are not those of the terms");
    for (const { c0: names } of checkedBlocks(this.pages, this.roots.quads.graphs, 'the list of graphs')) {
      this.use(names, 'the list of graphs');
      for (const name of names) this.graphs.add(name);
    }
    let quads = 0;
    for (const [first, ...others] of [TRIPLE_ORDERS, QUAD_ORDERS]) {
      const expected = yield* this.order(first);
      for (const other of others) {
        if (!expected.equals(yield* this.order(other)))
          throw damaged(`${nameOf(first)} and ${nameOf(other)} have different quads`);
      }
      quads += this.roots.quads.orders[first.index]?.rows ?? 0;
    }
    yield* this.spaces();
    return { quads, graphs: this.graphs.size, terms: this.stored.size, used: this.used };
  }

  /** Gives the rows that the tree of hashes should have. */
  private *keys(): Generator<void, Tally> {
    const { terms } = this;
    const tally = new Tally();
    const row = [new Uint32Array(1), new Uint32Array(1)];
    for (let id = DEFAULT_GRAPH + 1; id < this.roots.dictionary.size; id++) {
      if (id % 1024 === 0) yield;
      const key = terms.key(id);
      if (key === '' && terms.kind(id) === Kind.None) continue;
      const term = termFromKey(key);
      if (termKey(term) !== key) throw damaged(`term ${id} is malformed`);
      const { kind, value } = factsOf(term);
      if (kind !== terms.kind(id) || !Object.is(value, terms.value(id)))
        throw damaged(`term ${id} has the wrong kind or value`);
      this.stored.add(id);
      row[0][0] = hashKey(key);
      row[1][0] = id;
      tally.add(row);
    }
    return tally;
  }

  private *hashes(): Generator<void, Tally> {
    const tally = new Tally();
    let hash = -1;
    let alike: Id[] = [];
    for (const block of checkedBlocks(this.pages, this.roots.dictionary.hashes, "the terms' hashes")) {
      tally.add(block.columns);
      block.c1.forEach((id, row) => {
        if (!this.stored.has(id)) throw damaged(`term ${id} has a hash, but is missing`);
        if (block.c0[row] !== hash) [hash, alike] = [block.c0[row], []];
        const twin = alike.find((other) => this.terms.key(other) === this.terms.key(id));
        if (twin) throw damaged(`terms ${twin} and ${id} are the same`);
        alike.push(id);
      });
      yield;
    }
    return tally;
  }

  private *order(order: Order): Generator<void, Tally> {
    const { positions, keepsKinds } = order;
    const name = nameOf(order);
    const tally = new Tally();
    for (const { columns, width } of checkedBlocks(this.pages, this.roots.quads.orders[order.index], name)) {
      if (width !== positions.length || columns.length !== width + Number(keepsKinds))
        throw damaged(`${name} has a block of another tree`);
      const byPosition = positions.map((_, position) => columns[positions.findIndex((each) => each === position)]);
      tally.add(byPosition);
      // The other orders are compared with these.
      if (!order.parent) {
        for (const ids of byPosition) this.use(ids, name);
        const unlisted = byPosition.at(GRAPH)?.find((graph) => !this.graphs.has(graph));
        if (unlisted) throw damaged(`the list of graphs lacks <${this.terms.text(unlisted)}>`);
      }
      if (keepsKinds && byPosition[OBJECT].some((id, row) => (columns[width][row] as Kind) !== this.terms.kind(id)))
        throw damaged(`${name} has the wrong kind for an object`);
      yield;
    }
    return tally;
  }

  private *spaces(): Generator<void> {
    const name = 'the key-value spaces';
    for (const { columns } of checkedBlocks(this.pages, this.roots.spaces, name)) {
      for (const ids of columns.slice(0, 2)) this.use(ids, name);
      for (const page of valuePages(columns)) yield void this.pages.read(page, ByteBlob.decode);
    }
  }

  private use(ids: Uint32Array, place: string): void {
    for (const id of ids) {
      if (!this.stored.has(id)) throw damaged(`term ${id}, in ${place}, is missing`);
      this.used.add(id);
    }
  }
}

function nameOf({ positions }: Order): string {
  return `the ${positions.map((position) => 'SPOG'[position]).join('')} order`;
}
