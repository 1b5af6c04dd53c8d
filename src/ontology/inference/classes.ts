import type { Steps } from '../../common/steps.js';
import { builtIn } from '../../syntax/build.js';
import type { Id } from '../../terms/ids.js';
import { namespaces, rdfs } from '../../terms/vocabulary.js';
import type { Links, Pair } from '../links.js';
import type { Role, Schema } from '../schema.js';
import { among, both, chain, directed, either, having, named, NOTHING, valued } from './definition.js';
import type { Definition, Subject } from './definition.js';
import { CLASSES_PER_STEP, hierarchyOf } from './hierarchy.js';
import { storedRoles, type Properties } from './properties.js';

/** Nodes that are in a class for having an arc: any arc of a role, or one to a value. */
interface Evidence {
  readonly role: Role;
  readonly value?: Id;
}

/** More classes than this below one are not listed in its definition. The query walks down to them. */
const MOST_LISTED = 10_000;

/** Defines the classes of one graph, and `rdf:type`, which is all of them at once. */
export class Classes {
  readonly #properties: Properties;
  readonly #schema: Schema;
  readonly #statedType: Definition;

  constructor(properties: Properties) {
    this.#properties = properties;
    this.#schema = properties.schema;
    this.#statedType = named(properties.subject('statedType', properties.words.type));
  }

  *membersOf(id: Id): Steps<Definition> {
    const hierarchy = hierarchyOf(this.#schema);
    const listed = yield* this.#classesBelow(id, this.#schema.broader, MOST_LISTED);
    const isWhole = listed.classes.size <= MOST_LISTED;
    const { classes: below, tops } = isWhole ? listed : yield* this.#classesBelow(id, yield* hierarchy.aboveDefined());
    const classes = isWhole
      ? among([...below])
      : either([among(tops), having(yield* hierarchy.upwards(), among(tops))]);
    const roles: Role[] = [];
    const witnesses: Definition[] = [];
    const constructed: Definition[] = [];
    let visits = 0;
    for (const each of below) {
      for (const evidence of this.#evidenceFor(each)) {
        if (evidence.value === undefined) roles.push(...this.#rolesOf(evidence.role));
        witnesses.push(...this.#otherWitnesses(evidence, below));
      }
      constructed.push(...this.#constructed(each, below));
      if (++visits % CLASSES_PER_STEP === 0) yield;
    }
    return either([having(this.#statedType, classes), having(storedRoles(roles)), ...witnesses, ...constructed]);
  }

  /** Finds each node's nearest classes, and walks up the hierarchy from those. */
  *types(): Steps<Definition> {
    const hierarchy = hierarchyOf(this.#schema);
    const pairs: Pair[] = [];
    const nearest: Definition[] = [];
    for (const id of hierarchy.defined) {
      const itself = new Set([id]);
      const evidence = this.#evidenceFor(id);
      for (const { role, value } of evidence) {
        if (value === undefined) for (const each of this.#rolesOf(role)) pairs.push([each, id]);
      }
      const others = evidence.flatMap((each) => [
        ...this.#otherWitnesses(each, itself),
        ...this.#restrictionsGiving(each).flatMap((other) => (other === id ? [] : this.#named(other))),
      ]);
      if (nearest.push(valued(either([...others, ...this.#constructed(id, itself)]), id)) % CLASSES_PER_STEP === 0)
        yield;
    }
    const marked: Definition = pairs.length === 0 ? NOTHING : { type: 'marked', pairs, backwards: false };
    const starts = either([this.#statedType, marked, ...nearest]);
    const hasClasses = nearest.length > 0 || this.#schema.broader.subjects.length > 0;
    return either([this.#statedType, hasClasses ? chain([starts, yield* hierarchy.upwards()]) : NOTHING]);
  }

  /**
   * The class, and those whose members are all in it, or more than the `most` of them. All are at or below the `tops`
   * by way of `broader`.
   */
  *#classesBelow(id: Id, broader: Links, most = Infinity): Steps<{ classes: Set<Id>; tops: Id[] }> {
    const classes = new Set([id]);
    const tops = new Set([id]);
    let visits = 0;
    for (const each of classes) {
      for (const narrower of broader.to(each)) if (classes.size <= most) classes.add(narrower);
      for (const evidence of this.#evidenceFor(each)) {
        for (const restriction of this.#restrictionsGiving(evidence)) {
          classes.add(restriction);
          tops.add(restriction);
        }
      }
      if (classes.size > most) break;
      if (++visits % CLASSES_PER_STEP === 0) yield;
    }
    return { classes, tops: [...tops] };
  }

  #evidenceFor(id: Id): Evidence[] {
    const { domain, range, onProperty, hasValue, someValuesFrom } = this.#schema.axioms;
    const takesAny = someValuesFrom.from(id).includes(this.#properties.words.Thing);
    return [
      ...[...domain.to(id), ...(takesAny ? onProperty.from(id) : [])].map((role) => ({ role })),
      ...range.to(id).map((property) => ({ role: -property })),
      ...onProperty.from(id).flatMap((role) => hasValue.from(id).map((value) => ({ role, value }))),
    ];
  }

  /** The roles whose stored arcs are arcs of this one. */
  #rolesOf(role: Role): Role[] {
    return this.#properties.arcsOf(Math.abs(role)).roles.map((each) => Math.sign(role) * each);
  }

  #derivedArcs(role: Role): Definition[] {
    const property = Math.abs(role);
    if (property === this.#properties.words.type) return [this.#properties.named(role)];
    return this.#properties.arcsOf(property).derived.map((arcs) => directed(arcs, role < 0));
  }

  /** The `hasValue` restrictions that give their members such an arc. They count as subclasses, which ends a recursion. */
  #restrictionsGiving({ role, value }: Evidence): Id[] {
    return this.#derivedArcs(role).flatMap((arcs) =>
      arcs.type === 'valued' && !arcs.backwards && (value ?? arcs.value) === arcs.value
        ? (arcs.parts[0] as { subject: Subject }).subject.id
        : [],
    );
  }

  /** The nodes with such an arc, but for those that any stored arc, or being in one of `classes`, shows to have it. */
  #otherWitnesses({ role, value }: Evidence, classes: ReadonlySet<Id>): Definition[] {
    const derived = this.#derivedArcs(role).filter((arcs) => arcs.type !== 'valued' || arcs.backwards);
    if (value !== undefined) return [having(either([storedRoles(this.#rolesOf(role)), ...derived]), among([value]))];
    return derived.filter((arcs) => !this.#startsIn(arcs, classes)).map((arcs) => having(arcs));
  }

  /** Whether these are chains whose first step alone puts their start in one of the classes. */
  #startsIn(arcs: Definition, classes: ReadonlySet<Id>): boolean {
    if (arcs.type !== 'chain' || arcs.parts[0].type !== 'named') return false;
    const { subject, backwards } = arcs.parts[0];
    const { domain, range } = this.#schema.axioms;
    return (backwards ? range : domain).from(subject.id).some((id) => classes.has(id));
  }

  /** The members by `intersectionOf` and `someValuesFrom`, but for those that must be in one of `classes` already. */
  #constructed(id: Id, classes: ReadonlySet<Id>): Definition[] {
    const { intersectionOf, onProperty, someValuesFrom } = this.#schema.axioms;
    const isProper = (each: Id): boolean => each !== this.#properties.words.Thing;
    const intersections = this.#schema
      .listsOf(intersectionOf, id)
      .map((parts) => (parts.some(isProper) ? parts.filter(isProper) : parts))
      .filter((parts) => !parts.some((part) => classes.has(part)))
      .map((parts) => both(parts.map((part) => this.#named(part))));
    // An ontology of classes alone has many restrictions on properties with no arcs. Their fillers need no definitions.
    const properties = onProperty.from(id).filter((property) => this.#properties.mayHaveArcs(property));
    const fillers = properties.length === 0 ? [] : someValuesFrom.from(id).filter(isProper);
    const objects = fillers.flatMap((filler) => [this.#named(filler), ...this.#literalsOf(filler)]);
    const restrictions = properties.flatMap((property) =>
      objects.map((nodes) => having(this.#properties.named(property), nodes)),
    );
    return [...intersections, ...restrictions];
  }

  #literalsOf(datatype: Id): Definition[] {
    const term = this.#properties.terms.term(datatype);
    if (term.equals(rdfs.Literal)) return [{ type: 'meeting', condition: (node) => builtIn('isliteral', node) }];
    if (!term.value.startsWith(namespaces.xsd)) return [];
    return [
      {
        type: 'meeting',
        condition: (node) => builtIn('sameterm', builtIn('datatype', node), { type: 'constant', term }),
      },
    ];
  }

  #named(id: Id): Definition {
    return named(this.#properties.subject('class', id));
  }
}
