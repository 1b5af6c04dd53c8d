import type { NamedNode, Variable } from '@rdfjs/types';
import { groupBy } from '../../common/group-by.js';
import type { QueryTerms } from '../../eval/query-terms.js';
import type { Pattern, PatternTerm, PropertyPath } from '../../syntax/algebra.js';
import { filtered, joinOf, valueOf } from '../../syntax/build.js';
import { alternativeOf, inverseOf, sequenceOf } from '../../syntax/paths.js';
import type { Term } from '../../terms/factory.js';
import type { Id } from '../../terms/ids.js';
import type { Role } from '../schema.js';
import type { Definition } from './definition.js';
import { once, oneOf, oneOfRows, triple, unionOf } from './patterns.js';

/** Up to this many, each alternative is a pattern of its own, whose size the planner knows exactly. More are a table. */
const FEW = 4;

/** Stored arcs end to end, and what they show. */
export interface Route {
  readonly roles: readonly Role[];
  readonly mark: Id;
}

/** Whether its pattern has no solution twice. */
function isSet(definition: Definition): boolean {
  if (definition.type === 'stored') return definition.predicates.length === 1;
  if (definition.type === 'having') {
    const [arcs, objects] = definition.parts;
    return isSet(arcs) && objects?.type === 'among' && objects.ids.length === 1;
  }
  return definition.type === 'step' || definition.type === 'repeated' || definition.type === 'both';
}

/** Writes definitions that name no others as patterns and paths. */
export class PatternWriter {
  constructor(
    private readonly terms: QueryTerms,
    readonly newVariable: () => Variable,
    /** Gives a step that has the same arcs. */
    private readonly tabulate: (arcs: Definition) => Definition,
  ) {}

  /** As `write`, but with each solution once. */
  writeOnce(definition: Definition, from: PatternTerm, to?: PatternTerm): Pattern {
    const pattern = this.write(definition, from, to);
    return isSet(definition) ? pattern : once(pattern, from, to);
  }

  /** Matches the arcs from one term to another or, without `to`, the nodes. Solutions may repeat. */
  write(definition: Definition, from: PatternTerm, to?: PatternTerm): Pattern {
    switch (definition.type) {
      case 'either':
        return unionOf(definition.parts.map((part) => this.write(part, from, to)));
      case 'both':
        return joinOf(definition.parts.map((part) => this.writeOnce(part, from, to)));
      case 'having':
        return this.#having(from, definition.parts[0], definition.parts.at(1));
      case 'among':
        return oneOf(from, this.#terms(definition.ids));
      default:
        return 'backwards' in definition && definition.backwards
          ? this.#arcs(definition, to as PatternTerm, from)
          : this.#arcs(definition, from, to as PatternTerm);
    }
  }

  /** What a path can't say is put in a table. */
  path(arcs: Definition): PropertyPath {
    const directed = (path: PropertyPath, backwards: boolean): PropertyPath => (backwards ? inverseOf(path) : path);
    switch (arcs.type) {
      case 'stored': {
        const links = this.#terms(arcs.predicates).map((iri): PropertyPath => ({
          type: 'link',
          iri: iri as NamedNode,
        }));
        return directed(alternativeOf(links), arcs.backwards);
      }
      case 'step':
        return directed(arcs.step, arcs.backwards);
      case 'either':
        return alternativeOf(arcs.parts.map((part) => this.path(part)));
      case 'chain':
        return sequenceOf(arcs.parts.map((part) => this.path(part)));
      case 'repeated':
        return { type: 'oneOrMore', path: this.path(arcs.parts[0]) };
      default:
        return this.path(this.tabulate(arcs));
    }
  }

  /** Forwards, whichever way the definition points. */
  #arcs(arcs: Definition, from: PatternTerm, to: PatternTerm): Pattern {
    switch (arcs.type) {
      case 'stored':
        return this.#forEach(arcs.predicates, (predicate) => triple(from, predicate, to));
      case 'marked':
        return this.routes(
          arcs.pairs.map(([role, mark]) => ({ roles: [role], mark })),
          from,
          to,
          this.newVariable(),
        );
      case 'valued':
        return joinOf([this.writeOnce(arcs.parts[0], from), oneOf(to, this.#terms([arcs.value]))]);
      case 'chain': {
        const nodes = [from, ...arcs.parts.slice(1).map(this.newVariable), to];
        return joinOf(arcs.parts.map((part, index) => this.#link(part, nodes[index], nodes[index + 1])));
      }
      case 'step':
        if (arcs.step.type !== 'link') return { type: 'path', subject: from, path: arcs.step, object: to };
        return { type: 'within', graphs: arcs.step.graphs ?? [], input: triple(from, arcs.step.iri, to) };
      default:
        return { type: 'path', subject: from, path: this.path(arcs), object: to };
    }
  }

  /** Matches the stored arcs of any route from `from` to `to`, with that route's mark. Routes of one shape share a table. */
  routes(routes: readonly Route[], from: PatternTerm, mark: PatternTerm, to: PatternTerm): Pattern {
    const byShape = groupBy(routes, ({ roles }) => roles.map(Math.sign).join());
    return unionOf(
      [...byShape.values()].map((alike) => {
        const { roles } = alike[0];
        const predicates = roles.map(this.newVariable);
        const nodes = [from, ...roles.slice(1).map(this.newVariable), to];
        const triples = roles.map((role, at) =>
          role > 0
            ? triple(nodes[at], predicates[at], nodes[at + 1])
            : triple(nodes[at + 1], predicates[at], nodes[at]),
        );
        const rows = alike.map((route) => this.#terms([route.mark, ...route.roles.map(Math.abs)]));
        return joinOf([oneOfRows(mark, predicates, rows), ...triples]);
      }),
    );
  }

  /** A part of a chain. Stored arcs seldom repeat, and are left where the planner can order them freely. */
  #link(arcs: Definition, from: PatternTerm, to: PatternTerm): Pattern {
    return arcs.type === 'stored' ? this.write(arcs, from, to) : this.writeOnce(arcs, from, to);
  }

  #having(node: PatternTerm, arcs: Definition, objects: Definition | undefined): Pattern {
    if (objects?.type === 'among') {
      if (arcs.type === 'stored' || objects.ids.length === 1)
        return this.#forEach(objects.ids, (id) => this.write(arcs, node, id));
    }
    const object = this.newVariable();
    const pattern = this.write(arcs, node, object);
    if (objects?.type === 'meeting') return filtered(pattern, objects.condition(valueOf(object.value)));
    return objects ? joinOf([pattern, this.writeOnce(objects, object)]) : pattern;
  }

  #forEach(ids: readonly Id[], write: (term: PatternTerm) => Pattern): Pattern {
    const terms = this.#terms(ids);
    if (terms.length <= FEW) return unionOf(terms.map(write));
    const variable = this.newVariable();
    return joinOf([oneOf(variable, terms), write(variable)]);
  }

  #terms(ids: readonly Id[]): Term[] {
    return ids.map((id) => this.terms.term(id));
  }
}
