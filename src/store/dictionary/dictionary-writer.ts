import type * as RDF from '@rdfjs/types';
import { atOnce, type Steps } from '../../common/steps.js';
import { TercetError } from '../../terms/errors.js';
import { factsOf, type Facts } from '../../terms/facts.js';
import { DEFAULT_GRAPH, FIRST_LOCAL_ID, UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { termKey } from '../../terms/term-key.js';
import { TextBlob } from '../pages/blobs.js';
import { PageList } from '../pages/page-list.js';
import type { Page, WritablePages } from '../pages/page.js';
import type { Root } from '../tree/nodes.js';
import type { TreeWriter } from '../tree/tree-writer.js';
import { hashKey } from './hash.js';
import { IdTable } from './id-table.js';
import { KeyIndex, type DictionaryRoots } from './key-index.js';
import {
  ELSEWHERE,
  FACT_PAGE_BITS,
  FactPage,
  FACTS_PER_PAGE,
  KEY_PAGE_BITS,
  KeyPage,
  KEYS_PER_PAGE,
  MAX_ENTRY_LENGTH,
} from './term-pages.js';

/** Half of V8's longest string, which leaves room to write a term out with its escapes. */
const LONGEST_KEY = 250_000_000;

/** Once a write has brought this many terms, their text is encoded at once, and kept out of the cache. */
const BULK_TERMS = 1 << 12;

/** The last key page and the last fact page, while ids are being added to them. */
interface Tail {
  entries: string[];
  facts: FactPage;
}

/** Gives terms ids, in the order that it first sees them. */
export class DictionaryWriter extends KeyIndex {
  /** The next id. */
  size: number;
  private readonly keys: PageList<KeyPage, WritablePages>;
  private readonly facts: PageList<FactPage, WritablePages>;
  private hashes: Root;
  /** The terms seen since the last flush. The new ones are not in `hashes` yet. */
  private seen = new IdTable();
  private tail: Tail | undefined;

  constructor(
    private readonly pages: WritablePages,
    private readonly trees: TreeWriter,
    roots: DictionaryRoots,
  ) {
    super(pages, roots.hashes);
    this.size = roots.size;
    this.hashes = roots.hashes;
    this.keys = new PageList(pages, roots.keyTables, KeyPage.decode);
    this.facts = new PageList(pages, roots.factTables, FactPage.decode);
  }

  find(term: RDF.Term): Id {
    const key = termKey(term);
    const hash = hashKey(key);
    return this.seen.find(hash, key, this) || this.search(hash, key);
  }

  intern(term: RDF.Term): Id {
    const key = termKey(term);
    return this.internKey(term, key, hashKey(key));
  }

  /** Gives a way to intern each of many terms by its index, which is quicker than `intern` if it is used at once. */
  internerOf(terms: readonly RDF.Term[]): (index: number) => Id {
    const keys = terms.map(termKey);
    const hashes = keys.map(hashKey);
    this.seen.prefetch(hashes);
    return (index) => this.internKey(terms[index], keys[index], hashes[index]);
  }

  kind(id: Id): Kind {
    const index = id >>> FACT_PAGE_BITS;
    const page = this.tail && index === this.size >>> FACT_PAGE_BITS ? this.tail.facts : this.facts.get(index);
    return page.kinds[id & (FACTS_PER_PAGE - 1)] as Kind;
  }

  /** Puts everything into pages, with pauses, since a load may have brought many millions of terms. */
  *flush(): Steps {
    const { tail, size } = this;
    if (!tail) return;
    for (const rows of this.seen.sortedParts()) {
      this.hashes = yield* this.trees.insert(this.hashes, rows);
      this.searchIn(this.hashes);
      yield;
    }
    this.seen = new IdTable();
    if (size % KEYS_PER_PAGE > 0) this.keys.set(size >>> KEY_PAGE_BITS, this.pages.add(KeyPage.of(tail.entries)));
    if (size % FACTS_PER_PAGE > 0) this.facts.set(size >>> FACT_PAGE_BITS, this.pages.add(tail.facts));
    this.tail = undefined;
  }

  roots(): DictionaryRoots {
    if (this.tail) atOnce(this.flush());
    return { size: this.size, keyTables: this.keys.save(), factTables: this.facts.save(), hashes: this.hashes };
  }

  protected entry(id: Id): string {
    const index = id >>> KEY_PAGE_BITS;
    const at = id & (KEYS_PER_PAGE - 1);
    return this.tail && index === this.size >>> KEY_PAGE_BITS ? this.tail.entries[at] : this.keys.get(index).entry(at);
  }

  private internKey(term: RDF.Term, key: string, hash: number): Id {
    let id = this.seen.find(hash, key, this);
    if (id !== UNBOUND) return id;
    if (this.hashes) id = this.search(hash, key);
    if (id === UNBOUND) {
      if (key.length > LONGEST_KEY) {
        throw new TercetError('LIMIT', `A term has more than ${LONGEST_KEY} characters, which is the limit.`);
      }
      while (this.size <= DEFAULT_GRAPH) this.append('', { kind: Kind.None, value: 0 });
      id = this.append(
        key.length > MAX_ENTRY_LENGTH ? ELSEWHERE + this.addText(new TextBlob(key)) : key,
        factsOf(term),
      );
    }
    this.seen.add(hash, id);
    return id;
  }

  private append(entry: string, { kind, value }: Facts): Id {
    const id = this.size;
    if (id === FIRST_LOCAL_ID) throw new TercetError('LIMIT', `A database holds at most ${FIRST_LOCAL_ID - 2} terms.`);
    const tail = (this.tail ??= this.openTail());
    tail.entries.push(entry);
    tail.facts.kinds[id & (FACTS_PER_PAGE - 1)] = kind;
    tail.facts.values[id & (FACTS_PER_PAGE - 1)] = value;
    this.size++;
    if (this.size % KEYS_PER_PAGE === 0) {
      this.keys.set(id >>> KEY_PAGE_BITS, this.addText(KeyPage.of(tail.entries)));
      tail.entries = [];
    }
    if (this.size % FACTS_PER_PAGE === 0) {
      this.facts.set(id >>> FACT_PAGE_BITS, this.pages.add(tail.facts));
      tail.facts = new FactPage();
    }
    return id;
  }

  private addText(page: Page): number {
    return this.seen.size < BULK_TERMS ? this.pages.add(page) : this.pages.addEncoded(page);
  }

  private openTail(): Tail {
    const { size } = this;
    const entries: string[] = [];
    for (let id = size - (size % KEYS_PER_PAGE); id < size; id++) entries.push(this.entry(id));
    return {
      entries,
      facts: size % FACTS_PER_PAGE > 0 ? this.facts.get(size >>> FACT_PAGE_BITS).copy() : new FactPage(),
    };
  }
}
