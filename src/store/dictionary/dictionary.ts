import type { Term } from '../../terms/factory.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { termFromKey, termKey } from '../../terms/term-key.js';
import { PageList } from '../pages/page-list.js';
import type { Pages } from '../pages/page.js';
import type { TermLookup } from '../snapshot.js';
import { hashKey } from './hash.js';
import { KeyIndex, type DictionaryRoots } from './key-index.js';
import {
  FACT_PAGE_BITS,
  FactPage,
  FACTS_PER_PAGE,
  KEY_PAGE_BITS,
  KeyPage,
  KEYS_PER_PAGE,
  MAX_ENTRY_LENGTH,
} from './term-pages.js';

const MAX_KNOWN_IRIS = 4096;
const NO_FACTS = new FactPage();

/** The terms of one state of the database. */
export class Dictionary extends KeyIndex implements TermLookup {
  private readonly size: number;
  private readonly keys: PageList<KeyPage>;
  private readonly facts: PageList<FactPage>;
  /** Queries name the same few predicates and classes again and again. */
  private readonly knownIris = new Map<string, Id>();

  constructor(pages: Pages, roots: DictionaryRoots) {
    super(pages, roots.hashes);
    this.size = roots.size;
    this.keys = new PageList(pages, roots.keyTables, KeyPage.decode);
    this.facts = new PageList(pages, roots.factTables, FactPage.decode);
  }

  find(term: Term): Id {
    const isCached = term.termType === 'NamedNode' && term.value.length <= MAX_ENTRY_LENGTH;
    let id = isCached ? this.knownIris.get(term.value) : undefined;
    if (id !== undefined) return id;
    const key = termKey(term);
    id = this.search(hashKey(key), key);
    if (isCached) {
      if (this.knownIris.size === MAX_KNOWN_IRIS) this.knownIris.clear();
      this.knownIris.set(term.value, id);
    }
    return id;
  }

  term(id: Id): Term {
    const page = this.keyPage(id);
    const terms = (page.terms ??= new Array<Term | undefined>(KEYS_PER_PAGE).fill(undefined));
    let term = terms[id & (KEYS_PER_PAGE - 1)];
    if (term === undefined) {
      const key = this.key(id);
      term = termFromKey(key);
      // A long key is no part of this page's weight.
      if (key.length <= MAX_ENTRY_LENGTH) terms[id & (KEYS_PER_PAGE - 1)] = term;
    }
    return term;
  }

  kind(id: Id): Kind {
    return id < this.size
      ? (this.facts.get(id >>> FACT_PAGE_BITS).kinds[id & (FACTS_PER_PAGE - 1)] as Kind)
      : Kind.None;
  }

  value(id: Id): number {
    return id < this.size ? this.facts.get(id >>> FACT_PAGE_BITS).values[id & (FACTS_PER_PAGE - 1)] : 0;
  }

  readFacts(ids: Uint32Array, count: number, kinds: Uint32Array, values: Float64Array): void {
    const { size, facts } = this;
    for (let i = 0; i < count; i++) {
      const id = ids[i];
      const page = id < size ? facts.get(id >>> FACT_PAGE_BITS) : NO_FACTS;
      kinds[i] = page.kinds[id & (FACTS_PER_PAGE - 1)];
      values[i] = page.values[id & (FACTS_PER_PAGE - 1)];
    }
  }

  protected entry(id: Id): string {
    return this.keyPage(id).entry(id & (KEYS_PER_PAGE - 1));
  }

  private keyPage(id: Id): KeyPage {
    if (id > DEFAULT_GRAPH && id < this.size) return this.keys.get(id >>> KEY_PAGE_BITS);
    throw new RangeError(`No stored term has id ${id}`);
  }
}
