/** What the ontology demands of the node at an end of an arc. */
import type { Literal, NamedNode } from '@rdfjs/types';
import { reachable } from '../../common/reachable.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { ALL_KINDS, type KindSet } from '../../terms/kind.js';
import { rdfs } from '../../terms/vocabulary.js';
import type { Role } from '../schema.js';
import { owl } from '../vocabulary.js';
import { Classes } from './classes.js';
import type { Additions, Spell } from './context.js';
import { admits, kindsOf, LITERALS, RESOURCES, valuesOf, type Values } from './datatypes.js';
import type { Statements } from './statements.js';

export interface Constraint {
  /** The node is in all of these. */
  readonly classes: readonly Id[];
  /** And it is of one of these kinds, which is how literals differ from resources and from each other. */
  readonly kinds: KindSet;
  /** For a message, such as "ex:Person (the domain of ex:knows)". */
  describe(): string;
}

export const ANYTHING: Constraint = { classes: [], kinds: ALL_KINDS, describe: () => 'anything' };
export const SUBJECT: Constraint = { classes: [], kinds: RESOURCES, describe: () => 'a subject' };

export class Constraints {
  readonly #classes: Classes;
  readonly #ends = new Map<string, Constraint>();

  constructor(
    private readonly statements: Statements,
    private readonly additions: Additions,
    private readonly spell: Spell,
  ) {
    this.#classes = new Classes(statements);
  }

  /** False only if no node can meet them all. */
  agree(constraints: readonly Constraint[]): boolean {
    const kinds = constraints.reduce((shared, each) => shared & each.kinds, ALL_KINDS);
    return kinds !== 0 && this.#classes.overlap(constraints.flatMap(({ classes }) => classes));
  }

  /** What meets one of the options or more. */
  either(given: readonly Constraint[]): Constraint {
    const options = [...new Set(given)];
    if (options.length === 1) return options[0];
    const lists = options.map(({ classes }) => classes);
    return {
      classes: lists.some((classes) => classes.length === 0) ? [] : [this.#classes.anyOf(lists)],
      kinds: options.reduce((all, { kinds }) => all | kinds, 0),
      describe: () => options.map((option) => option.describe()).join(' or '),
    };
  }

  memberOf(type: NamedNode): Constraint {
    const id = this.#describedId(type);
    return this.#sound({
      classes: id === UNBOUND ? [] : [id],
      kinds: RESOURCES,
      describe: () => this.spell(type.value),
    });
  }

  endOf(property: NamedNode, end: 'domain' | 'range'): Constraint {
    const key = `${end} ${property.value}`;
    let constraint = this.#ends.get(key);
    if (!constraint) this.#ends.set(key, (constraint = this.#sound(this.#readEnd(property, end))));
    return constraint;
  }

  /** If the property can't have the literal as a value: its range, for a message, and the values in that. */
  refusal(property: NamedNode, literal: Literal): { range: string; values: readonly Values[] } | undefined {
    const { statements } = this;
    const id = this.#describedId(property);
    // Where the data departs from its ontology, a query that follows the data is right.
    if (id === UNBOUND || statements.has(undefined, id, statements.terms.find(literal))) return undefined;
    const holdsLiterals = (statements.objectKinds(id) & LITERALS) !== 0 || statements.isA(id, owl.DatatypeProperty);
    for (const range of this.#classesAt(id)) {
      const values = valuesOf(range, statements);
      const fits = (each: Values): boolean => (each === RESOURCES ? holdsLiterals : admits(each, literal));
      if (!values.some(fits)) return { range: this.#classes.name(range, this.spell), values };
    }
    return !holdsLiterals && statements.isA(id, owl.ObjectProperty) ? { range: 'resources', values: [] } : undefined;
  }

  #readEnd(property: NamedNode, end: 'domain' | 'range'): Constraint {
    const { statements } = this;
    const id = this.#describedId(property);
    const classes = id === UNBOUND ? [] : this.#classesAt(end === 'range' ? id : -id);
    const name = this.spell(property.value);
    const describe = (): string => {
      if (classes.length === 0) return `the ${end === 'range' ? 'object' : 'subject'} of ${name}`;
      const names = this.#classes.narrowest(classes).map((each) => this.#classes.name(each, this.spell));
      return `${names.join(' and ')} (the ${end} of ${name})`;
    };
    if (end === 'domain') return { classes, kinds: RESOURCES, describe };
    let kinds = statements.isA(id, owl.DatatypeProperty) ? LITERALS : ALL_KINDS;
    for (const range of classes) kinds &= valuesOf(range, statements).reduce<KindSet>((all, v) => all | kindsOf(v), 0);
    return { classes, kinds: kinds === ALL_KINDS ? kinds : kinds | statements.objectKinds(id), describe };
  }

  /** The classes of a role's objects, by its own axioms and those of the roles that it is part of. */
  #classesAt(role: Role): Id[] {
    const { statements } = this;
    const roles = reachable(role, (each) => {
      const [id, sign] = [Math.abs(each), Math.sign(each)];
      const same = [...statements.objects(id, rdfs.subPropertyOf), ...statements.around(id, owl.equivalentProperty)];
      const inverse = statements.around(id, owl.inverseOf);
      return [...same.map((other) => sign * other), ...inverse.map((other) => -sign * other)];
    });
    const classes = [...roles].flatMap((each) =>
      statements.objects(Math.abs(each), each > 0 ? rdfs.range : rdfs.domain),
    );
    return [...new Set(classes)];
  }

  #describedId(name: NamedNode): Id {
    return this.additions.redefined.has(name.value) ? UNBOUND : this.statements.id(name);
  }

  /** One that nothing can meet is the ontology's mistake, such as two domains where a union was meant. */
  #sound(constraint: Constraint): Constraint {
    return this.agree([constraint]) ? constraint : ANYTHING;
  }
}
