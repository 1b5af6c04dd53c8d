/** Which properties and classes there are, and which of them an unknown name is a slip for. */
import type { NamedNode } from '@rdfjs/types';
import type { Snapshot } from '../../store/snapshot.js';
import type { Span } from '../../syntax/span.js';
import { closest } from '../../syntax/spelling.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { namespaces, rdf, rdfs } from '../../terms/vocabulary.js';
import { reachable } from '../links.js';
import { owl } from '../vocabulary.js';
import type { Additions, Finding, Spell } from './context.js';
import {
  CLASS_CLASSES,
  isContainerProperty,
  PROPERTY_CLASSES,
  STANDARD_CLASSES,
  STANDARD_PROPERTIES,
} from './standard.js';
import type { Statements } from './statements.js';

export type Sort = 'property' | 'class';

/** What shows that a name is of a sort. */
interface Signs {
  readonly standard: ReadonlySet<string>;
  readonly types: readonly string[];
  readonly subjectOf: readonly NamedNode[];
  readonly objectOf: readonly NamedNode[];
  /** Whose object is a list of such names. */
  readonly itemOf: readonly NamedNode[];
}

const betweenProperties = [rdfs.subPropertyOf, owl.equivalentProperty, owl.inverseOf];
const betweenClasses = [rdfs.subClassOf, owl.equivalentClass, owl.disjointWith, owl.complementOf];

const SIGNS: Record<Sort, Signs> = {
  property: {
    standard: STANDARD_PROPERTIES,
    types: PROPERTY_CLASSES,
    subjectOf: [rdfs.domain, rdfs.range, owl.propertyChainAxiom, ...betweenProperties],
    objectOf: [...betweenProperties, owl.onProperty],
    itemOf: [owl.propertyChainAxiom],
  },
  class: {
    standard: STANDARD_CLASSES,
    types: CLASS_CLASSES,
    subjectOf: [...betweenClasses, owl.unionOf, owl.intersectionOf, owl.disjointUnionOf, owl.oneOf, owl.onProperty],
    objectOf: [rdf.type, rdfs.domain, rdfs.range, ...betweenClasses, owl.someValuesFrom, owl.allValuesFrom],
    itemOf: [owl.unionOf, owl.intersectionOf, owl.disjointUnionOf, owl.members],
  },
};

/** Looking for a suggestion is the costly part of a check, so only the first unknown names of a pattern get one. */
const MOST_SUGGESTIONS = 20;

const listsByVersion = new WeakMap<object, Partial<Record<Sort, readonly string[]>>>();

const localNameOf = (iri: string): string => iri.slice(Math.max(...['#', '/', ':'].map((c) => iri.lastIndexOf(c))) + 1);
const namespaceOf = (iri: string): string => iri.slice(0, iri.length - localNameOf(iri).length);

export class Names {
  readonly #verdicts = new Map<string, Omit<Finding, 'span'> | undefined>();
  #suggestions = 0;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly statements: Statements,
    private readonly additions: Additions,
    private readonly spell: Spell,
  ) {}

  /** Nothing if the name is known to be of that sort, or may be. */
  check(name: NamedNode, sort: Sort, span: Span | undefined): Finding | undefined {
    if (this.additions.written.has(name.value)) return undefined;
    const key = `${sort} ${name.value}`;
    if (!this.#verdicts.has(key)) this.#verdicts.set(key, this.#is(name, sort) ? undefined : this.#unknown(name, sort));
    const verdict = this.#verdicts.get(key);
    return verdict && { ...verdict, span };
  }

  #unknown(name: NamedNode, sort: Sort): Omit<Finding, 'span'> | undefined {
    const similar = this.#suggestions++ < MOST_SUGGESTIONS ? this.#similar(name.value, sort) : undefined;
    // An empty database is no evidence against a name, unless its namespace is known in full.
    const namespace = namespaceOf(name.value);
    const isListed = Object.values<string>(namespaces).includes(namespace) || similar?.startsWith(namespace);
    if (this.snapshot.size === 0 && !isListed) return undefined;

    const other = sort === 'class' ? 'property' : 'class';
    const spelt = this.spell(name.value);
    const fault = this.#is(name, other) ? `${spelt} is a ${other}, not a ${sort}.` : `Unknown ${sort} ${spelt}.`;
    const code = `unknown-${sort}` as const;
    if (!similar) return { code, message: `${fault} Neither the data nor its ontology has such a ${sort}.` };
    const suggestion = this.spell(similar);
    return { code, message: `${fault} Did you mean ${suggestion}?`, suggestion };
  }

  #is(name: NamedNode, sort: Sort): boolean {
    const { statements } = this;
    const { standard, types, subjectOf, objectOf, itemOf } = SIGNS[sort];
    if (standard.has(name.value)) return true;
    if (sort === 'property' && (isContainerProperty(name.value) || this.additions.calls.has(name.value))) return true;
    const id = statements.id(name);
    if (id === UNBOUND) return false;
    const isSign = (type: Id): boolean =>
      [...reachable(type, (each) => statements.objects(each, rdfs.subClassOf))].some((each) =>
        types.includes(statements.iri(each) ?? ''),
      );
    return (
      (sort === 'property' && statements.has(undefined, id)) ||
      objectOf.some((sign) => this.#wordsFor(sign).some((word) => statements.has(undefined, word, id))) ||
      subjectOf.some((sign) => this.#wordsFor(sign).some((word) => statements.has(id, word))) ||
      statements.objects(id, rdf.type).some(isSign) ||
      statements.listsWith(id).some((list) => itemOf.some((sign) => statements.subjects(sign, list).length > 0))
    );
  }

  /** An ontology may have words of its own for RDFS's and OWL's. */
  #wordsFor(property: NamedNode): Id[] {
    const { statements } = this;
    return [
      ...reachable(statements.id(property), (id) => [
        ...statements.subjects(rdfs.subPropertyOf, id),
        ...statements.around(id, owl.equivalentProperty),
      ]),
    ];
  }

  /** A slip in the local name, or else the wrong namespace, or else both. */
  #similar(iri: string, sort: Sort): string | undefined {
    const { calls, redefined } = this.additions;
    const known = [...this.#stored(sort), ...SIGNS[sort].standard, ...(sort === 'property' ? calls : []), ...redefined];
    const [namespace, local] = [namespaceOf(iri), localNameOf(iri)];
    const nearest = (candidates: readonly string[]): string | undefined => {
      const locals = candidates.map(localNameOf);
      // One serial number is no slip for another.
      const found = /\d{3}/.test(local) ? undefined : closest(local, locals);
      return found === undefined ? undefined : candidates[locals.indexOf(found)];
    };
    const neighbours = known.filter((each) => each.startsWith(namespace) && namespaceOf(each) === namespace);
    return (
      known.find((each) => each.endsWith(local) && localNameOf(each) === local) ??
      nearest(neighbours) ??
      // A short word is near too many others.
      (local.length > 5 ? nearest(known) : undefined)
    );
  }

  /** Those in use come first, so that they win a tie. */
  #stored(sort: Sort): readonly string[] {
    const { statements, snapshot } = this;
    const lists = listsByVersion.get(snapshot.version) ?? {};
    listsByVersion.set(snapshot.version, lists);
    if (lists[sort]) return lists[sort];
    const { types, subjectOf, objectOf } = SIGNS[sort];
    const ids = [
      ...(sort === 'property' ? statements.predicates() : []),
      ...objectOf.flatMap((sign) => statements.objects(undefined, sign)),
      ...types.flatMap((type) => statements.subjects(rdf.type, statements.id(factory.namedNode(type)))),
      ...subjectOf.flatMap((sign) => statements.subjects(sign)),
    ];
    return (lists[sort] = [...new Set(ids)].flatMap((id) => statements.iri(id) ?? []));
  }
}
