import type * as RDF from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { toNTriples } from '../../terms/n-triples.js';
import { INSPECT } from '../inspect.js';

type Terms = Readonly<Record<string, RDF.Term>>;
type Key = RDF.Variable | string;

const nameOf = (key: Key): string => (typeof key === 'string' ? key : key.value);

/** A row as the RDF/JS query interfaces have it. It never changes: its methods return new ones. */
export class Bindings implements RDF.Bindings {
  readonly type = 'bindings';
  readonly #terms: Terms;

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  get size(): number {
    return Object.keys(this.#terms).length;
  }

  has(key: Key): boolean {
    return Object.hasOwn(this.#terms, nameOf(key));
  }

  get(key: Key): RDF.Term | undefined {
    return this.has(key) ? this.#terms[nameOf(key)] : undefined;
  }

  set(key: Key, value: RDF.Term): Bindings {
    return new Bindings({ ...this.#terms, [nameOf(key)]: value });
  }

  delete(key: Key): Bindings {
    return this.filter((_, variable) => variable.value !== nameOf(key));
  }

  keys(): IterableIterator<RDF.Variable> {
    return Object.keys(this.#terms)
      .map((name) => factory.variable(name))
      .values();
  }

  values(): IterableIterator<RDF.Term> {
    return Object.values(this.#terms).values();
  }

  *[Symbol.iterator](): Iterator<[RDF.Variable, RDF.Term]> {
    for (const variable of this.keys()) yield [variable, this.#terms[variable.value]];
  }

  forEach(visit: (value: RDF.Term, key: RDF.Variable) => unknown): void {
    for (const [variable, term] of this) visit(term, variable);
  }

  equals(other: RDF.Bindings | null | undefined): boolean {
    return other?.size === this.size && [...this].every(([variable, term]) => term.equals(other.get(variable)));
  }

  filter(keep: (value: RDF.Term, key: RDF.Variable) => boolean): Bindings {
    return fromEntries([...this].filter(([variable, term]) => keep(term, variable)));
  }

  map(change: (value: RDF.Term, key: RDF.Variable) => RDF.Term): Bindings {
    return fromEntries([...this].map(([variable, term]) => [variable, change(term, variable)]));
  }

  merge(other: RDF.Bindings): Bindings | undefined {
    const compatible = [...other].every(([variable, term]) => this.get(variable)?.equals(term) ?? true);
    return compatible ? fromEntries([...this, ...other]) : undefined;
  }

  mergeWith(merger: (self: RDF.Term, other: RDF.Term, key: RDF.Variable) => RDF.Term, other: RDF.Bindings): Bindings {
    const merged = [...other].map(([variable, term]): [RDF.Variable, RDF.Term] => {
      const own = this.get(variable);
      return [variable, own && !own.equals(term) ? merger(own, term, variable) : term];
    });
    return fromEntries([...this, ...merged]);
  }

  toString(): string {
    const spelt = Object.entries(this.#terms).map(([name, term]) => [name, toNTriples(term)]);
    return JSON.stringify(Object.fromEntries(spelt), undefined, 2);
  }

  [INSPECT](): Terms {
    return this.#terms;
  }
}

function fromEntries(entries: readonly [RDF.Variable, RDF.Term][]): Bindings {
  return new Bindings(Object.fromEntries(entries.map(([variable, term]) => [variable.value, term])));
}
