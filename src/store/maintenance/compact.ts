import { atOnce } from '../../common/steps.js';
import type { Id } from '../../terms/ids.js';
import { HEADER_PAGE, type Changes } from '../backend/backend.js';
import { Dictionary } from '../dictionary/dictionary.js';
import type { DictionaryRoots } from '../dictionary/key-index.js';
import {
  ELSEWHERE,
  FactPage,
  FACTS_PER_PAGE,
  KeyPage,
  KEYS_PER_PAGE,
  MAX_ENTRY_LENGTH,
} from '../dictionary/term-pages.js';
import { Header } from '../header.js';
import { ByteBlob, TextBlob } from '../pages/blobs.js';
import { EncodedPage } from '../pages/page-transaction.js';
import { writeTables } from '../pages/page-list.js';
import type { Page, Pages, WritablePages } from '../pages/page.js';
import { valueColumns, valuePages } from '../spaces.js';
import type { Root, Subtree } from '../tree/nodes.js';
import { concatenateRows, rowRange, type Columns } from '../tree/rows.js';
import { TreeWriter } from '../tree/tree-writer.js';
import type { Tuning } from '../tuning.js';
import { checkedBlocks } from './checked-blocks.js';
import type { IdSet } from './id-set.js';

/** What to keep of a value of a key-value space, if anything. */
export type ValueFilter = (
  space: string,
  key: string,
  value: Uint8Array,
  isKept: (id: Id) => boolean,
) => Uint8Array | undefined;

export interface Original {
  readonly pages: Pages;
  readonly header: Header;
  /** The terms to keep. */
  readonly used: IdSet;
}

/**
 * The pages of a copy with full blocks, and without unused terms. The others keep their ids, so every tree is copied in
 * its order, and whatever a plugin has stored stays true.
 */
export function compacted(original: Original, filter: ValueFilter, tuning: Tuning): Generator<Changes> {
  return new Compaction(original, filter, tuning).run();
}

/** Numbers new pages, and holds them until they are taken. */
class Outbox implements WritablePages {
  readonly generation = 0;
  nextPage = HEADER_PAGE + 1;
  weight = 0;
  private held = new Map<number, Page>();

  read<P extends Page>(number: number): P {
    return this.held.get(number) as P;
  }

  add(page: Page): number {
    this.held.set(this.nextPage, page);
    this.weight += page.weight;
    return this.nextPage++;
  }

  addEncoded(page: Page): number {
    return this.add(new EncodedPage(page.encode()));
  }

  free(number: number): void {
    this.held.delete(number);
  }

  take(): Map<number, Page> {
    const { held } = this;
    this.held = new Map();
    this.weight = 0;
    return held;
  }
}

type Copying<Result> = Generator<Changes, Result>;

class Compaction {
  private readonly out = new Outbox();
  private readonly trees: TreeWriter;
  private readonly terms: Dictionary;

  constructor(
    private readonly original: Original,
    private readonly filter: ValueFilter,
    private readonly tuning: Tuning,
  ) {
    this.trees = new TreeWriter(this.out, tuning);
    this.terms = new Dictionary(original.pages, original.header.roots.dictionary);
  }

  *run(): Copying<void> {
    const { commit, roots } = this.original.header;
    const dictionary = yield* this.dictionary(roots.dictionary);
    const orders: Root[] = [];
    for (const root of roots.quads.orders) orders.push(yield* this.tree(root));
    const quads = { orders, graphs: yield* this.tree(roots.quads.graphs) };
    const spaces = yield* this.tree(roots.spaces, (rows) => this.values(rows));
    const header = new Header(commit + 1, this.out.nextPage, { dictionary, quads, spaces });
    yield { put: this.out.take().set(HEADER_PAGE, header) };
  }

  private *dictionary({ size, hashes }: DictionaryRoots): Copying<DictionaryRoots> {
    const { used } = this.original;
    return {
      size,
      keyTables: yield* this.termPages(size, KEYS_PER_PAGE, (ids) => this.keyPage(ids)),
      factTables: yield* this.termPages(size, FACTS_PER_PAGE, (ids) => this.factPage(ids)),
      hashes: yield* this.tree(hashes, (rows) =>
        rows.map((column) => column.filter((_, row) => used.has(rows[1][row]))),
      ),
    };
  }

  /** All the full pages that have no term left are one page. Only a page that is not full is ever replaced. */
  private *termPages(size: Id, perPage: number, pageOf: (ids: Id[]) => Page): Copying<number[]> {
    const numbers: number[] = [];
    let blank: number | undefined;
    for (let first = 0; first < size; first += perPage) {
      const ids = Array.from({ length: Math.min(perPage, size - first) }, (_, i) => first + i);
      const isBlank = ids.length === perPage && !ids.some((id) => this.original.used.has(id));
      numbers.push(isBlank ? (blank ??= this.out.add(pageOf(ids))) : this.out.add(pageOf(ids)));
      yield* this.spill();
    }
    return writeTables(this.out, numbers);
  }

  private keyPage(ids: readonly Id[]): KeyPage {
    const keys = ids.map((id) => (this.original.used.has(id) ? this.terms.key(id) : ''));
    return KeyPage.of(
      keys.map((key) => (key.length > MAX_ENTRY_LENGTH ? ELSEWHERE + this.out.add(new TextBlob(key)) : key)),
    );
  }

  private factPage(ids: readonly Id[]): FactPage {
    const page = new FactPage();
    ids.forEach((id, at) => {
      if (!this.original.used.has(id)) return;
      page.kinds[at] = this.terms.kind(id);
      page.values[at] = this.terms.value(id);
    });
    return page;
  }

  /** `edit` must keep the rows in order. */
  private *tree(root: Root, edit: (rows: Columns) => Columns = (rows) => rows): Copying<Root> {
    const blocks: Subtree[] = [];
    let rest: Columns | undefined;
    let width = 0;
    for (const block of checkedBlocks(this.original.pages, root, 'a tree')) {
      const edited = edit(block.columns);
      const rows: Columns = rest ? concatenateRows([rest, edited]) : edited;
      const { length } = rows[0];
      const whole = length - (length % this.tuning.blockRows);
      width = block.width;
      blocks.push(...atOnce(this.trees.blocks(rowRange(rows, 0, whole), width)));
      rest = rowRange(rows, whole, length);
      yield* this.spill();
    }
    return this.trees.rootOver(blocks.concat(rest ? atOnce(this.trees.blocks(rest, width)) : []));
  }

  /** Copies the values that some rows of the spaces' tree stand for. */
  private values(rows: Columns): Columns {
    const { pages, used } = this.original;
    const [spaces, keys] = rows;
    const copies = valuePages(rows).map((page, row) => {
      const { bytes } = pages.read(page, ByteBlob.decode);
      const kept = this.filter(this.terms.text(spaces[row]), this.terms.text(keys[row]), bytes, (id) => used.has(id));
      return kept && this.out.add(new ByteBlob(kept));
    });
    const names = [spaces, keys].map((ids) => ids.filter((_, row) => copies[row] !== undefined));
    return [...names, ...valueColumns(copies.filter((page) => page !== undefined))];
  }

  private *spill(): Copying<void> {
    if (this.out.weight > this.tuning.spillBytes) yield { put: this.out.take() };
  }
}
