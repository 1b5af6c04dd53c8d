import { reachable } from '../common/reachable.js';
import type { Id } from '../terms/ids.js';
import { Links, type Pair } from './links.js';

/** What the data states, by the predicate that states it. */
export interface Axioms {
  readonly subClassOf: Links;
  readonly equivalentClass: Links;
  readonly subPropertyOf: Links;
  readonly equivalentProperty: Links;
  readonly inverseOf: Links;
  readonly domain: Links;
  readonly range: Links;
  readonly onProperty: Links;
  readonly someValuesFrom: Links;
  readonly hasValue: Links;
  /** The objects of these three are lists. */
  readonly intersectionOf: Links;
  readonly unionOf: Links;
  readonly propertyChainAxiom: Links;
  /** From each well-formed list to its items, in order. */
  readonly items: Links;
  /** These two link each such property with itself. */
  readonly transitive: Links;
  readonly symmetric: Links;
}

/** A property, or with a minus sign its inverse. */
export type Role = number;

/** The classes and properties that a database describes. It holds only ids, so it is right wherever its axioms are. */
export class Schema {
  #broader: Links | undefined;

  constructor(readonly axioms: Axioms) {}

  /** From each class to those that one axiom puts all its members in. */
  get broader(): Links {
    const { subClassOf, equivalentClass, intersectionOf, unionOf, items } = this.axioms;
    return (this.#broader ??= Links.concat([
      subClassOf,
      equivalentClass,
      new Links(equivalentClass.objects, equivalentClass.subjects),
      Links.of(intersectionOf.pairs().flatMap(([whole, list]) => items.from(list).map((part): Pair => [whole, part]))),
      Links.of(unionOf.pairs().flatMap(([whole, list]) => items.from(list).map((part): Pair => [part, whole]))),
    ]));
  }

  /** The class itself, and all below it. */
  subclassesOf(id: Id): Set<Id> {
    return reachable(id, (each) => this.broader.to(each));
  }

  /** The roles that one axiom makes part of this one. */
  narrowerRoles(role: Role): Role[] {
    const { subPropertyOf, equivalentProperty, inverseOf, symmetric } = this.axioms;
    const [id, sign] = [Math.abs(role), Math.sign(role)];
    return [
      ...[...subPropertyOf.to(id), ...equivalentProperty.around(id)].map((other) => sign * other),
      ...[...inverseOf.around(id), ...symmetric.from(id)].map((other) => -sign * other),
    ];
  }

  /** The items of each list that `links` gives the subject. */
  listsOf(links: Links, subject: Id): (readonly Id[])[] {
    return links
      .from(subject)
      .map((list) => this.axioms.items.from(list))
      .filter((items) => items.length > 0);
  }

  equals(other: Schema): boolean {
    const names = Object.keys(this.axioms) as (keyof Axioms)[];
    return names.every((name) => this.axioms[name].equals(other.axioms[name]));
  }
}
