import { nowAndThen } from '../common/now-and-then.js';
import type { TermLookup } from '../store/snapshot.js';
import { factsOf, type Facts } from '../terms/facts.js';
import type { Term } from '../terms/factory.js';
import { FIRST_LOCAL_ID, UNBOUND, type Id } from '../terms/ids.js';
import { Kind } from '../terms/kind.js';
import { termFromKey, termKey } from '../terms/term-key.js';
import { literalOfFacts } from '../terms/values.js';
import { TextMap } from './tables/text-map.js';

/** Roughly what a term and its entries in the tables here take, apart from its text. */
const BYTES_PER_TERM = 160;

interface Limits {
  reserve(bytes: number): void;
  check(): void;
}

/** The terms of one query: those that are stored, and those that it computes, which get local ids. */
export class QueryTerms implements TermLookup {
  /** Roughly the memory that the interned terms take. */
  bytes = 0;
  /** About the length of the longest term that the query has made. */
  longest = 0;
  readonly #stored: TermLookup;
  readonly #limits: Limits;
  /** Planning, which can't pause, interns every term of a request, and there may be millions. */
  readonly #check = nowAndThen(() => this.#limits.check());
  /** Every term that has been interned, stored or not. */
  readonly #idsByKey = new TextMap<Id>();
  /** By kind, and then by double. */
  readonly #idsByValue: (Map<number, Id> | undefined)[] = [];
  readonly #terms: Term[] = [];
  readonly #kinds: Kind[] = [];
  readonly #values: number[] = [];

  constructor(stored: TermLookup, limits: Limits) {
    this.#stored = stored;
    this.#limits = limits;
  }

  find(term: Term): Id {
    return this.#idsByKey.get(termKey(term)) ?? this.#stored.find(term);
  }

  term(id: Id): Term {
    return id < FIRST_LOCAL_ID ? this.#stored.term(id) : this.#terms[id - FIRST_LOCAL_ID];
  }

  text(id: Id): string {
    return id < FIRST_LOCAL_ID ? this.#stored.text(id) : this.#terms[id - FIRST_LOCAL_ID].value;
  }

  kind(id: Id): Kind {
    return id < FIRST_LOCAL_ID ? this.#stored.kind(id) : this.#kinds[id - FIRST_LOCAL_ID];
  }

  value(id: Id): number {
    return id < FIRST_LOCAL_ID ? this.#stored.value(id) : this.#values[id - FIRST_LOCAL_ID];
  }

  readFacts(ids: Uint32Array, count: number, kinds: Uint32Array, values: Float64Array): void {
    this.#stored.readFacts(ids, count, kinds, values);
    if (this.#terms.length === 0) return;
    for (let i = 0; i < count; i++) {
      if (ids[i] < FIRST_LOCAL_ID) continue;
      kinds[i] = this.#kinds[ids[i] - FIRST_LOCAL_ID];
      values[i] = this.#values[ids[i] - FIRST_LOCAL_ID];
    }
  }

  /** The stored id if there is one, and otherwise a local one. Equal terms get equal ids. */
  intern(term: Term): Id {
    this.#check();
    // The store remembers the IRIs that it was asked for, and finds them again without making a key.
    const stored = term.termType === 'NamedNode' ? this.#stored.find(term) : UNBOUND;
    return stored === UNBOUND ? this.#intern(term, undefined) : stored;
  }

  /** A new local id, even if the term has one. The term must be of our own making. */
  fresh(term: Term, facts: Facts): Id {
    this.#limits.reserve(BYTES_PER_TERM + 2 * term.value.length);
    return this.#addLocal(term, facts);
  }

  /** Facts come with the terms that are of our own making. Any other may be a user's, so we keep a copy. */
  #intern(term: Term, facts: Facts | undefined): Id {
    const key = termKey(term);
    let id = this.#idsByKey.get(key);
    if (id === undefined) {
      const bytes = BYTES_PER_TERM + 2 * key.length;
      this.bytes += bytes;
      this.#limits.reserve(bytes);
      id = this.#stored.find(term);
      if (id === UNBOUND) {
        id = this.#addLocal(facts ? term : termFromKey(key), facts ?? factsOf(term));
        this.longest = Math.max(this.longest, key.length);
      }
      this.#idsByKey.set(key, id);
    }
    return id;
  }

  #addLocal(term: Term, { kind, value }: Facts): Id {
    this.#kinds.push(kind);
    this.#values.push(value);
    return FIRST_LOCAL_ID + this.#terms.push(term) - 1;
  }

  /** The id of the canonical literal of a boolean or a plain number. */
  ofFacts(kind: number, value: number): Id {
    // A Map takes -0 for 0.
    if (Object.is(value, -0)) return this.intern(literalOfFacts(kind, value));
    const ids = (this.#idsByValue[kind] ??= new Map<number, Id>());
    let id = ids.get(value);
    if (id === undefined)
      ids.set(value, (id = this.#intern(literalOfFacts(kind, value), { kind: kind as Kind, value })));
    return id;
  }

  /** The value must be a safe integer. */
  integer(value: number): Id {
    return this.ofFacts(Kind.Integer, value);
  }

  boolean(value: boolean): Id {
    return this.ofFacts(Kind.Boolean, Number(value));
  }
}
