import type { Steps } from '../../common/steps.js';
import { componentsOf } from '../../eval/fixpoint/components.js';
import type { QueryTerms } from '../../eval/query-terms.js';
import type { QuadSource } from '../../store/quad-source.js';
import { UNBOUND } from '../../terms/ids.js';
import type { Schema } from '../schema.js';
import { Classes } from './classes.js';
import { among, directed, either, having, NOTHING, partsOf, sizeOf, subjectsOf, withParts } from './definition.js';
import type { Definition, Subject } from './definition.js';
import { Properties, storedRoles } from './properties.js';
import { solveRegular } from './regular.js';
import { Solutions } from './solutions.js';
import { tableArcs, type Tables } from './tables.js';

/** A larger definition is computed once, since copying it into those that name it could take exponential room. */
const LARGEST_TO_UNFOLD = 100;

/** Unfolds the properties and classes of one graph into definitions that name no others. */
export class InferredGraph {
  readonly properties: Properties;
  readonly #classes: Classes;
  readonly #tables: Tables;
  readonly #solved: Solutions;

  constructor(schema: Schema, graph: QuadSource, tables: Tables, terms: QueryTerms) {
    this.properties = new Properties(schema, graph, terms);
    this.#classes = new Classes(this.properties);
    this.#solved = new Solutions(schema, graph, terms);
    this.#tables = tables;
  }

  *unfold(root: Subject): Steps<Definition> {
    const unsolved = (subjects: Subject[]): Subject[] => subjects.filter((subject) => !this.#solved.get(subject));
    const definitions = new Map<Subject, Definition>();
    const needed = new Set(unsolved([root]));
    for (const subject of needed) {
      const definition = yield* this.#define(subject);
      definitions.set(subject, definition);
      for (const other of unsolved(subjectsOf(definition))) needed.add(other);
      yield;
    }
    const definitionOf = (subject: Subject): Definition => definitions.get(subject) as Definition;
    for (const component of componentsOf(unsolved([root]), (subject) => unsolved(subjectsOf(definitionOf(subject))))) {
      yield* this.#solve(new Map(component.map((subject) => [subject, definitionOf(subject)])));
    }
    return this.#solved.get(root) as Definition;
  }

  *#define({ kind, id }: Subject): Steps<Definition> {
    if (kind === 'class') return yield* this.#classes.membersOf(id);
    if (kind === 'property' && id === this.properties.words.type) return yield* this.#classes.types();
    const { roles, derived } = this.properties.arcsOf(id);
    return either([storedRoles(roles), ...derived]);
  }

  /** Solves definitions that all depend on each other. Without what must be empty, they may no longer do so. */
  *#solve(component: ReadonlyMap<Subject, Definition>): Steps {
    const filled = yield* this.#withoutEmpty(component);
    for (const subject of component.keys()) if (!filled.has(subject)) this.#solved.set(subject, NOTHING);
    const definitionOf = (subject: Subject): Definition => filled.get(subject) as Definition;
    for (const cycle of componentsOf(filled.keys(), (subject) => subjectsOf(definitionOf(subject)))) {
      const definition = this.#substitute(definitionOf(cycle[0]));
      const regular = cycle.length === 1 ? solveRegular(cycle[0], definition) : undefined;
      if (regular) this.#solved.set(cycle[0], regular);
      else this.#tabulate(cycle, definitionOf);
      yield;
    }
  }

  /** The definitions that can hold anything, which name only each other. */
  *#withoutEmpty(component: ReadonlyMap<Subject, Definition>): Steps<Map<Subject, Definition>> {
    const filled = new Map<Subject, Definition>();
    const isEmpty = (subject: Subject): boolean => component.has(subject) && !filled.has(subject);
    for (let before = -1; filled.size > before;) {
      before = filled.size;
      for (const [subject, definition] of component) {
        const rest = this.#substitute(definition, isEmpty);
        if (rest !== NOTHING) filled.set(subject, rest);
        yield;
      }
    }
    return filled;
  }

  #tabulate(cycle: readonly Subject[], definitionOf: (subject: Subject) => Definition): void {
    const tables = cycle.map((subject) => this.#tables.create(subject.id));
    cycle.forEach((subject, index) => {
      const arcs = tableArcs(tables[index]);
      this.#solved.set(subject, subject.kind === 'class' ? having(arcs) : arcs);
    });
    this.#tables.fill(
      cycle.map((subject, index) => ({
        table: tables[index],
        definition: this.#substitute(definitionOf(subject)),
        isOfNodes: subject.kind === 'class',
      })),
    );
  }

  /** Puts in the solutions that are known. */
  #substitute(definition: Definition, isEmpty?: (subject: Subject) => boolean): Definition {
    if (definition.type === 'named') {
      const { subject, backwards } = definition;
      const solved = this.#solved.get(subject);
      if (!solved) return isEmpty?.(subject) ? NOTHING : definition;
      if (sizeOf(solved) <= LARGEST_TO_UNFOLD) return directed(solved, backwards);
      this.#tabulate([subject], () => solved);
      return this.#substitute(definition);
    }
    const parts = partsOf(definition).map((part) => this.#substitute(part, isEmpty));
    const [arcs, objects] = parts;
    if (definition.type === 'having' && arcs.type === 'stored' && !arcs.backwards && objects?.type === 'among') {
      const { graph } = this.properties;
      const isUsed = (id: number): boolean =>
        arcs.predicates.some((each) => graph.count([UNBOUND, each, id, UNBOUND]) > 0);
      parts[1] = among(objects.ids.filter(isUsed));
    }
    return withParts(definition, parts);
  }
}
