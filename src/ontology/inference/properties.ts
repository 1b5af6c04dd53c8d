import { reachable } from '../../common/reachable.js';
import { PREDICATE, type QuadSource } from '../../store/quad-source.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { containerPlace, rdf, rdfs } from '../../terms/vocabulary.js';
import type { QueryTerms } from '../../eval/query-terms.js';
import type { Role, Schema } from '../schema.js';
import { owl } from '../vocabulary.js';
import { both, chain, directed, either, named, repeated, stored, subjectsOf, valued } from './definition.js';
import type { Definition, Subject } from './definition.js';

/** A property's arcs: those stored under some roles, and the rest. */
export interface Arcs {
  readonly roles: readonly Role[];
  readonly derived: readonly Definition[];
}

const WORDS = {
  ...owl,
  type: rdf.type,
  first: rdf.first,
  rest: rdf.rest,
  member: rdfs.member,
  subClassOf: rdfs.subClassOf,
  subPropertyOf: rdfs.subPropertyOf,
  domain: rdfs.domain,
  range: rdfs.range,
};

type Words = Readonly<Record<keyof typeof WORDS, Id>>;

export function storedRoles(roles: readonly Role[]): Definition {
  const distinct = [...new Set(roles)];
  const backwards = distinct.filter((role) => role < 0).map(Math.abs);
  return either([stored(distinct.filter((role) => role > 0)), stored(backwards, true)]);
}

/** Defines the properties of one graph. What the graph has no triples for is left out. */
export class Properties {
  readonly words: Words;
  readonly #subjects = new Map<string, Subject>();
  readonly #below = new Map<Id, Set<Role>>();
  readonly #arcs = new Map<Id, Arcs>();
  readonly #mayHaveArcs = new Map<Id, boolean>();

  constructor(
    readonly schema: Schema,
    readonly graph: QuadSource,
    readonly terms: QueryTerms,
  ) {
    this.words = Object.fromEntries(Object.entries(WORDS).map(([name, term]) => [name, terms.intern(term)])) as Words;
  }

  subject(kind: Subject['kind'], id: Id): Subject {
    const key = kind + id;
    let subject = this.#subjects.get(key);
    if (!subject) this.#subjects.set(key, (subject = { kind, id }));
    return subject;
  }

  named(role: Role): Definition {
    return named(this.subject('property', Math.abs(role)), role < 0);
  }

  /** The IRIs that may have more arcs than are stored. */
  inferable(): Id[] {
    const {
      subPropertyOf,
      equivalentProperty,
      inverseOf,
      propertyChainAxiom,
      transitive,
      symmetric,
      onProperty,
      hasValue,
    } = this.schema.axioms;
    const {
      type,
      member,
      subClassOf,
      subPropertyOf: sub,
      equivalentClass,
      equivalentProperty: same,
      domain,
      range,
    } = this.words;
    const ids = new Set([
      ...[type, member, subClassOf, sub, equivalentClass, same, domain, range],
      ...[subPropertyOf, equivalentProperty, inverseOf, transitive, symmetric].flatMap(({ objects }) => objects),
      ...[equivalentProperty, inverseOf, propertyChainAxiom].flatMap(({ subjects }) => subjects),
      ...hasValue.subjects.flatMap((restriction) => onProperty.from(restriction)),
    ]);
    return [...ids].filter((id) => this.terms.kind(id) === Kind.Iri);
  }

  /** Of `rdf:type`, these are only the stated ones. */
  arcsOf(property: Id): Arcs {
    let arcs = this.#arcs.get(property);
    if (!arcs) {
      const roles = [...this.#rolesBelow(property)];
      arcs = {
        roles: roles.filter((role) => this.#isStored(Math.abs(role))),
        derived: roles.flatMap((role) => this.#derived(role, property).map((each) => directed(each, role < 0))),
      };
      this.#arcs.set(property, arcs);
    }
    return arcs;
  }

  /** False if it is defined by nothing but properties that have no stored arcs, and that are defined so too. */
  mayHaveArcs(property: Id): boolean {
    let may = this.#mayHaveArcs.get(property);
    if (may === undefined) {
      const isGrounded = (definition: Definition): boolean =>
        definition.type === 'named'
          ? definition.subject.kind !== 'property'
          : !('parts' in definition) || definition.parts.some(isGrounded);
      const properties = reachable(property, (id) =>
        this.arcsOf(id).derived.flatMap((arcs) => (isGrounded(arcs) ? [] : subjectsOf(arcs).map((other) => other.id))),
      );
      may = [...properties].some(
        (id) => id === this.words.type || this.arcsOf(id).roles.length > 0 || this.arcsOf(id).derived.some(isGrounded),
      );
      this.#mayHaveArcs.set(property, may);
    }
    return may;
  }

  #isStored(predicate: Id): boolean {
    return this.graph.count([UNBOUND, predicate, UNBOUND, UNBOUND]) > 0;
  }

  #rolesBelow(property: Id): Set<Role> {
    let roles = this.#below.get(property);
    if (!roles) {
      roles = reachable(property, (role) => [
        ...this.schema.narrowerRoles(role),
        ...this.#builtInRoles(Math.abs(role)).map((other) => Math.sign(role) * other),
      ]);
      this.#below.set(property, roles);
    }
    return roles;
  }

  #builtInRoles(property: Id): Role[] {
    const { words } = this;
    if (property === words.subClassOf) return [words.equivalentClass, -words.equivalentClass];
    if (property === words.subPropertyOf) return [words.equivalentProperty, -words.equivalentProperty];
    return property === words.member ? this.#containerProperties() : [];
  }

  /** `rdf:_1`, `rdf:_2` and so on. */
  #containerProperties(): Id[] {
    const predicates = [...this.schema.axioms.subPropertyOf.objects];
    const cursor = this.graph.cursor(0, PREDICATE);
    for (let more = cursor.seek([UNBOUND, UNBOUND, UNBOUND, UNBOUND]); more;) {
      const predicate = cursor.columns[PREDICATE][cursor.start];
      predicates.push(predicate);
      more = cursor.skipTo(predicate + 1);
    }
    return predicates.filter((id) => containerPlace(this.terms.text(id)) > 0);
  }

  /** What a role's property gets from axioms of its own, as a part of `whole`. */
  #derived(role: Role, whole: Id): Definition[] {
    const { schema, words } = this;
    const { propertyChainAxiom, transitive, onProperty, hasValue } = schema.axioms;
    const property = Math.abs(role);
    const isTransitive =
      transitive.from(property).length > 0 || property === words.subClassOf || property === words.subPropertyOf;
    const chains = [...schema.listsOf(propertyChainAxiom, property), ...(isTransitive ? [[property, property]] : [])];
    if (property === words.domain || property === words.range)
      chains.push([property, words.subClassOf], [words.subPropertyOf, property]);
    return [
      ...chains.map((steps) => chain(steps.map((step) => this.#stepIn(whole, step, Math.sign(role))))),
      ...onProperty
        .to(property)
        .flatMap((id) => hasValue.from(id).map((value) => valued(named(this.subject('class', id)), value))),
      ...(property === words.type && role !== whole ? [this.named(property)] : []),
      ...this.#ofSchema(property, whole),
    ];
  }

  /** Names a step that is the same as `whole` or its inverse by that name, so that a recursion shows as a simple one. */
  #stepIn(whole: Id, step: Id, direction: number): Definition {
    const sign = [direction, -direction].find(
      (each) => this.#rolesBelow(whole).has(each * step) && this.#rolesBelow(step).has(each * whole),
    );
    return this.named(sign === undefined ? step : sign * whole);
  }

  /** The schema's own triples that follow from lists and from cycles. */
  #ofSchema(property: Id, whole: Id): Definition[] {
    const { words } = this;
    const link = (id: Id): Definition => stored(this.#isStored(id) ? [id] : []);
    const mutual = (hierarchy: Id): Definition[] => {
      const isImplied = this.#rolesBelow(whole).has(hierarchy) || this.#rolesBelow(whole).has(-hierarchy);
      return isImplied ? [] : [both([this.named(hierarchy), this.named(-hierarchy)])];
    };
    if (property === words.equivalentClass) return mutual(words.subClassOf);
    if (property === words.equivalentProperty) return mutual(words.subPropertyOf);
    if (property !== words.subClassOf) return [];
    const item = either([link(words.first), chain([repeated(link(words.rest)), link(words.first)])]);
    return [chain([link(words.intersectionOf), item]), directed(chain([link(words.unionOf), item]), true)];
  }
}
