/** Which properties and classes there are, and which of them an unknown name is a slip for. */
import type { NamedNode } from '@rdfjs/types';
import { reachable } from '../../common/reachable.js';
import type { Snapshot } from '../../store/snapshot.js';
import type { Span } from '../../syntax/span.js';
import { closest } from '../../syntax/spelling.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { containerPlace, namespaces, rdf, rdfs } from '../../terms/vocabulary.js';
import { owl } from '../vocabulary.js';
import type { Additions, Finding, Spell } from './context.js';
import { CLASS_CLASSES, PROPERTY_CLASSES, STANDARD_CLASSES, STANDARD_PROPERTIES } from './standard.js';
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

interface Name {
  readonly namespace: string;
  readonly local: string;
  /** Those in the local name. */
  readonly digits: string;
}

const listsByVersion = new WeakMap<object, Partial<Record<Sort, readonly Name[]>>>();

function nameOf(iri: string): Name {
  const cut = Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1;
  const local = iri.slice(cut);
  return { namespace: iri.slice(0, cut), local, digits: local.replace(/\D+/g, '') };
}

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
    const similar = this.#suggestions++ < MOST_SUGGESTIONS ? this.#similar(nameOf(name.value), sort) : undefined;
    // An empty database is no evidence against a name, unless its namespace is known in full.
    const { namespace } = nameOf(name.value);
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
    if (sort === 'property' && (containerPlace(name.value) > 0 || this.additions.calls.has(name.value))) return true;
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

  /** The wrong namespace, or else a slip in the local name, or else both. */
  #similar({ namespace, local, digits }: Name, sort: Sort): string | undefined {
    const { calls, redefined } = this.additions;
    const known = this.#stored(sort).concat([...(sort === 'property' ? calls : []), ...redefined].map(nameOf));
    const nearest = (names: readonly Name[]): Name | undefined => {
      // One serial number is no slip for another.
      const candidates = names.filter((each) => !digits || !each.digits || each.digits === digits);
      const found = closest(
        local,
        candidates.map((each) => each.local),
      );
      return candidates.find((each) => each.local === found);
    };
    const similar =
      known.find((each) => each.local === local) ??
      nearest(known.filter((each) => each.namespace === namespace)) ??
      // A short word is near too many others.
      (local.length > 5 ? nearest(known) : undefined);
    return similar && similar.namespace + similar.local;
  }

  /** Those in use come first, so that they win a tie. */
  #stored(sort: Sort): readonly Name[] {
    const { statements, snapshot } = this;
    const lists = listsByVersion.get(snapshot.version) ?? {};
    listsByVersion.set(snapshot.version, lists);
    if (lists[sort]) return lists[sort];
    const { standard, types, subjectOf, objectOf } = SIGNS[sort];
    const ids = [
      ...(sort === 'property' ? statements.predicates() : []),
      ...objectOf.flatMap((sign) => statements.objects(undefined, sign)),
      ...types.flatMap((type) => statements.subjects(rdf.type, statements.id(factory.namedNode(type)))),
      ...subjectOf.flatMap((sign) => statements.subjects(sign)),
    ];
    const iris = [...new Set(ids)].flatMap((id) => statements.iri(id) ?? []);
    return (lists[sort] = [...iris, ...standard].map(nameOf));
  }
}
