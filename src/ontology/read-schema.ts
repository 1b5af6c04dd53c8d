import type { NamedNode } from '@rdfjs/types';
import { reachable } from '../common/reachable.js';
import type { Steps } from '../common/steps.js';
import { OBJECT, PREDICATE, SUBJECT, type QuadCursor, type QuadSource } from '../store/quad-source.js';
import type { Snapshot, TermLookup } from '../store/snapshot.js';
import { UNBOUND, type Id } from '../terms/ids.js';
import { rdf, rdfs } from '../terms/vocabulary.js';
import { Links, type Pair } from './links.js';
import { Schema, type Axioms } from './schema.js';
import { owl } from './vocabulary.js';

const byVersion = new WeakMap<object, Schema>();
const latestByOwner = new WeakMap<object, Schema>();

/**
 * The schema in all graphs of a snapshot. `owner` stands for the database: after a write that has changed no axiom, its
 * last schema is used again, with the indexes that it has built.
 */
export function* schemaOf(snapshot: Snapshot, owner: object): Steps<Schema> {
  let schema = byVersion.get(snapshot.version);
  if (!schema) {
    schema = yield* readSchema(snapshot);
    const latest = latestByOwner.get(owner);
    if (latest?.equals(schema)) schema = latest;
    yield* schema.broader.index();
    byVersion.set(snapshot.version, schema);
    latestByOwner.set(owner, schema);
  }
  return schema;
}

/** An ontology may have words of its own for RDFS's and OWL's, so it is read again while it shows more of those. */
function* readSchema(snapshot: Snapshot): Steps<Schema> {
  let reader = new AxiomReader(snapshot, undefined);
  for (;;) {
    const schema = new Schema(yield* reader.axioms());
    if (!reader.hasMissed(schema)) return schema;
    reader = new AxiomReader(snapshot, schema);
  }
}

class AxiomReader {
  readonly #graph: QuadSource;
  readonly #terms: TermLookup;
  /** Where the synonyms and subproperties of the vocabulary are found. */
  readonly #known: Schema | undefined;
  /** The searches for those that have been made, and how many each found. */
  readonly #searches: { search: (schema: Schema) => Set<number>; found: number }[] = [];

  constructor(snapshot: Snapshot, known: Schema | undefined) {
    this.#graph = snapshot.merge();
    this.#terms = snapshot.terms;
    this.#known = known;
  }

  *axioms(): Steps<Axioms> {
    const intersectionOf = yield* this.#links(owl.intersectionOf);
    const unionOf = yield* this.#links(owl.unionOf);
    const propertyChainAxiom = yield* this.#links(owl.propertyChainAxiom);
    return {
      subClassOf: yield* this.#links(rdfs.subClassOf),
      equivalentClass: yield* this.#links(owl.equivalentClass),
      subPropertyOf: yield* this.#links(rdfs.subPropertyOf),
      equivalentProperty: yield* this.#links(owl.equivalentProperty),
      inverseOf: yield* this.#links(owl.inverseOf),
      domain: yield* this.#links(rdfs.domain),
      range: yield* this.#links(rdfs.range),
      onProperty: yield* this.#links(owl.onProperty),
      someValuesFrom: yield* this.#links(owl.someValuesFrom),
      hasValue: yield* this.#links(owl.hasValue),
      intersectionOf,
      unionOf,
      propertyChainAxiom,
      items: yield* this.#items([intersectionOf, unionOf, propertyChainAxiom].flatMap(({ objects }) => objects)),
      transitive: this.#instances(owl.TransitiveProperty),
      symmetric: this.#instances(owl.SymmetricProperty),
    };
  }

  hasMissed(schema: Schema): boolean {
    return this.#searches.some(({ search, found }) => search(schema).size > found);
  }

  #wordsFor(term: NamedNode, below: (schema: Schema, id: Id) => Set<number>): number[] {
    const id = this.#terms.find(term);
    if (id === UNBOUND) return [];
    const search = (schema: Schema): Set<number> => below(schema, id);
    const words = this.#known ? [...search(this.#known)] : [id];
    this.#searches.push({ search, found: words.length });
    return words;
  }

  *#links(predicate: NamedNode): Steps<Links> {
    const subjects: Id[] = [];
    const objects: Id[] = [];
    for (const role of this.#wordsFor(predicate, (schema, id) => reachable(id, (each) => schema.narrowerRoles(each)))) {
      const [from, to] = role > 0 ? [SUBJECT, OBJECT] : [OBJECT, SUBJECT];
      const cursor = this.#graph.cursor(1 << PREDICATE);
      for (let more = cursor.seek([UNBOUND, Math.abs(role), UNBOUND, UNBOUND]); more; more = cursor.next()) {
        for (let row = cursor.start; row < cursor.end; row++) {
          subjects.push(cursor.columns[from][row]);
          objects.push(cursor.columns[to][row]);
        }
        yield;
      }
    }
    return new Links(subjects, objects);
  }

  #instances(kind: NamedNode): Links {
    const type = this.#terms.find(rdf.type);
    const cursor = this.#graph.cursor((1 << PREDICATE) | (1 << OBJECT));
    const ids: Id[] = [];
    for (const id of type === UNBOUND ? [] : this.#wordsFor(kind, (schema, top) => schema.subclassesOf(top))) {
      for (let more = cursor.seek([UNBOUND, type, id, UNBOUND]); more; more = cursor.next()) {
        for (let row = cursor.start; row < cursor.end; row++) ids.push(cursor.columns[SUBJECT][row]);
      }
    }
    return new Links(ids, ids);
  }

  /** A list that breaks off or runs in a circle has no items. */
  *#items(lists: readonly Id[]): Steps<Links> {
    const [first, rest, nil] = [rdf.first, rdf.rest, rdf.nil].map((term) => this.#terms.find(term));
    if (first === UNBOUND || rest === UNBOUND) return Links.of([]);
    const cursor = this.#graph.cursor((1 << SUBJECT) | (1 << PREDICATE));
    const itemsOf = (list: Id): Pair[] => {
      const items = new Map<Id, Id>();
      for (let cell = list; cell !== nil;) {
        const item = firstObject(cursor, cell, first);
        const next = firstObject(cursor, cell, rest);
        if (item === UNBOUND || next === UNBOUND || items.has(cell)) return [];
        items.set(cell, item);
        cell = next;
      }
      return [...items.values()].map((item) => [list, item]);
    };
    const pairs: Pair[] = [];
    for (const list of new Set(lists)) {
      for (const pair of itemsOf(list)) pairs.push(pair);
      yield;
    }
    return Links.of(pairs);
  }
}

function firstObject(cursor: QuadCursor, subject: Id, predicate: Id): Id {
  return cursor.seek([subject, predicate, UNBOUND, UNBOUND]) ? cursor.columns[OBJECT][cursor.start] : UNBOUND;
}
