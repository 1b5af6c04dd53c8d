import type { NamedNode } from '@rdfjs/types';
import {
  OBJECT,
  PREDICATE,
  SUBJECT,
  type Position,
  type QuadCursor,
  type QuadSource,
} from '../../store/quad-source.js';
import type { Snapshot, TermLookup } from '../../store/snapshot.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind, type KindSet } from '../../terms/kind.js';
import { rdf } from '../../terms/vocabulary.js';

/** The most ids that one look-up gives. To miss an axiom can only cost a warning. */
const MOST = 5000;
const MOST_LISTS = 100;

/**
 * Look-ups in all graphs of a snapshot. A check asks about a few names, so it never reads the whole schema as inference
 * does, and the first check is as quick as any other.
 */
export class Statements {
  readonly terms: TermLookup;
  readonly #graph: QuadSource;
  readonly #cursors: (QuadCursor | undefined)[] = [];
  readonly #ids = new Map<string, Id>();

  constructor(snapshot: Snapshot) {
    this.terms = snapshot.terms;
    this.#graph = snapshot.merge();
  }

  id(name: NamedNode): Id {
    let id = this.#ids.get(name.value);
    if (id === undefined) this.#ids.set(name.value, (id = this.terms.find(name)));
    return id;
  }

  /** Undefined for a blank node or a literal. */
  iri(id: Id): string | undefined {
    return this.terms.kind(id) === Kind.Iri ? this.terms.text(id) : undefined;
  }

  /** An id that is left out matches any, and `UNBOUND` none. */
  has(subject?: Id, predicate?: Id, object?: Id): boolean {
    if (subject === UNBOUND || predicate === UNBOUND || object === UNBOUND) return false;
    return this.#graph.count([subject ?? UNBOUND, predicate ?? UNBOUND, object ?? UNBOUND, UNBOUND]) > 0;
  }

  isA(subject: Id, type: NamedNode): boolean {
    return this.has(subject, this.id(rdf.type), this.id(type));
  }

  /** Without a subject, those of all. */
  objects(subject: Id | undefined, predicate: NamedNode): Id[] {
    return this.#distinct([subject, this.id(predicate), undefined], OBJECT);
  }

  /** Without an object, those of all. */
  subjects(predicate: NamedNode, object?: Id): Id[] {
    return this.#distinct([undefined, this.id(predicate), object], SUBJECT);
  }

  /** What is linked with the id in either direction. */
  around(id: Id, predicate: NamedNode): Id[] {
    return [...this.objects(id, predicate), ...this.subjects(predicate, id)];
  }

  predicates(): Id[] {
    return this.#distinct([undefined, undefined, undefined], PREDICATE);
  }

  objectKinds(predicate: Id): KindSet {
    return predicate === UNBOUND ? 0 : this.#graph.statistics(predicate).objectKinds;
  }

  /** The items of each list that the predicate gives the subject. A list that breaks off or runs in a circle is none. */
  lists(subject: Id, predicate: NamedNode): Id[][] {
    return this.objects(subject, predicate)
      .map((head) => this.items(head))
      .filter((items) => items.length > 0);
  }

  items(head: Id): Id[] {
    const items = new Map<Id, Id>();
    for (let cell = head; cell !== this.id(rdf.nil);) {
      const [item] = this.objects(cell, rdf.first);
      const [next] = this.objects(cell, rdf.rest);
      if (item === undefined || next === undefined || items.has(cell)) return [];
      items.set(cell, item);
      cell = next;
    }
    return [...items.values()];
  }

  /** The first cells of the lists that hold the item. */
  listsWith(item: Id): Id[] {
    return this.subjects(rdf.first, item)
      .slice(0, MOST_LISTS)
      .map((cell) => {
        const cells = new Set([cell]);
        for (const later of cells) cells.add(this.subjects(rdf.rest, later)[0] ?? later);
        return [...cells][cells.size - 1];
      });
  }

  #distinct(triple: readonly (Id | undefined)[], position: Position): Id[] {
    if (triple.includes(UNBOUND)) return [];
    const bound = triple.reduce<number>((set, id, at) => (id === undefined ? set : set | (1 << at)), 0);
    const cursor = (this.#cursors[4 * bound + position] ??= this.#graph.cursor(bound, position));
    const ids: Id[] = [];
    let more = cursor.seek([...triple.map((id) => id ?? UNBOUND), UNBOUND]);
    while (more && ids.length < MOST) {
      const id = cursor.columns[position][cursor.start];
      ids.push(id);
      more = cursor.skipTo(id + 1);
    }
    return ids;
  }
}
