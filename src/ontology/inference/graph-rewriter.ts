import { flatMapInSteps, replaceInSteps, type Steps } from '../../common/steps.js';
import type { QueryTerms } from '../../eval/query-terms.js';
import type { GivenGraph } from '../../plan/given-graph.js';
import type { Call, PathPattern, Pattern, PatternTerm, PropertyPath, TriplePattern } from '../../syntax/algebra.js';
import { builtIn, filtered, isResource, joinOf, valueOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { alternativeOf, isNullable, mapSteps, type Step } from '../../syntax/paths.js';
import { variablesOf } from '../../syntax/variables.js';
import type { Term } from '../../terms/factory.js';
import type { Id } from '../../terms/ids.js';
import type { Schema } from '../schema.js';
import { branchesOf, either, NOTHING, rolesAlong, type Definition } from './definition.js';
import { lacksSchemaTerms, mayStartAtLiteral, objectsOf } from './ends.js';
import { InferredGraph } from './inferred-graph.js';
import type { PatternWriter, Route } from './pattern-writer.js';
import { once, oneOf, triple, unionOf } from './patterns.js';
import type { Properties } from './properties.js';
import { Tables, type Workspace } from './tables.js';

/** Rewrites the triple and path patterns that read one graph, so that they match its inferred triples too. */
export class GraphRewriter {
  readonly #active: GivenGraph;
  readonly #terms: QueryTerms;
  readonly #tables: Tables;
  readonly #writer: PatternWriter;
  readonly #graph: InferredGraph;
  readonly #properties: Properties;
  readonly #paths = new Map<Id, PropertyPath>();
  #newNodes: GivenGraph[] | undefined;
  #allInferred: GivenGraph | undefined;

  constructor(schema: Schema, active: GivenGraph, workspace: Workspace) {
    this.#active = active;
    this.#terms = workspace.execution.terms;
    this.#tables = new Tables(workspace, active);
    this.#writer = this.#tables.writer;
    this.#graph = new InferredGraph(schema, active.source, this.#tables, this.#terms);
    this.#properties = this.#graph.properties;
  }

  /** Undefined if the stored triples are all that match. */
  *triple({ subject, predicate, object }: TriplePattern): Steps<Pattern | undefined> {
    if (predicate.termType === 'Variable') return yield* this.#anyPredicate(subject, predicate, object);
    if (predicate.termType !== 'NamedNode') return undefined;
    const property = this.#terms.intern(predicate);
    const [definition, to] = yield* this.#meaning(property, object);
    if (this.#addsNothing(definition, property)) return undefined;
    return this.#inRdf(this.#writer.writeOnce(definition, subject, to), subject, definition);
  }

  /** Outside `*`, `+` and `?`, a path is joins and unions, whose solutions are counted. */
  *path(pattern: PathPattern): Steps<Pattern> {
    const { subject, path, object } = pattern;
    const part = (from: PatternTerm, inner: PropertyPath, to: PatternTerm): Steps<Pattern> =>
      this.path({ type: 'path', subject: from, path: inner, object: to });
    switch (path.type) {
      case 'link':
        return (!path.graphs && (yield* this.triple({ subject, predicate: path.iri, object }))) || pattern;
      case 'negatedSet': {
        const predicate = this.#writer.newVariable();
        const arcs = !path.graphs && (yield* this.triple({ subject, predicate, object }));
        const excluded = path.iris.map((term): Expression => ({ type: 'constant', term }));
        return arcs ? filtered(arcs, builtIn('!', builtIn('in', valueOf(predicate.value), ...excluded))) : pattern;
      }
      case 'inverse':
        return yield* part(object, path.path, subject);
      case 'alternative':
        return unionOf(yield* flatMapInSteps(path.paths, (each) => part(subject, each, object)));
      case 'sequence': {
        const nodes = [subject, ...path.paths.slice(1).map(this.#writer.newVariable), object];
        return joinOf(
          yield* flatMapInSteps(path.paths.entries(), ([at, each]) => part(nodes[at], each, nodes[at + 1])),
        );
      }
      default: {
        const inferred = yield* replaceInSteps<PropertyPath>((replace) =>
          mapSteps(path, (step) => (step.graphs ? step : replace(step, this.#step(step)))),
        );
        return yield* this.#closure({ ...pattern, path: inferred });
      }
    }
  }

  /** A call may follow any arc, so all that can be inferred is computed for it. */
  *call(call: Call): Steps<Pattern> {
    this.#allInferred ??= yield* this.#tables.triplesOf(
      this.#properties.inferable().map((id) => this.#terms.term(id)),
      (pattern) => this.triple(pattern),
    );
    return { type: 'within', graphs: [this.#active, this.#allInferred], input: call };
  }

  #unfold(property: Id): Steps<Definition> {
    return this.#graph.unfold(this.#properties.subject('property', property));
  }

  /** With a constant class, `rdf:type` needs only the definition of that, which is of nodes. */
  *#meaning(property: Id, object: PatternTerm): Steps<[Definition, to?: PatternTerm]> {
    const isClass = property === this.#properties.words.type && isConstant(object);
    if (!isClass) return [yield* this.#unfold(property), object];
    return [yield* this.#graph.unfold(this.#properties.subject('class', this.#terms.intern(object as Term)))];
  }

  #addsNothing(definition: Definition, property: Id): boolean {
    if (definition.type !== 'stored') return definition === NOTHING;
    return !definition.backwards && definition.predicates.every((predicate) => predicate === property);
  }

  *#anyPredicate(subject: PatternTerm, predicate: PatternTerm, object: PatternTerm): Steps<Pattern | undefined> {
    const routes: Route[] = [];
    const branches: Pattern[] = [];
    for (const property of this.#properties.inferable()) {
      const [definition, to] = yield* this.#meaning(property, object);
      for (const branch of branchesOf(definition)) {
        const ways = mayStartAtLiteral(branch, this.#properties) ? undefined : rolesAlong(branch);
        for (const roles of ways ?? [])
          if (roles.length > 1 || roles[0] !== property) routes.push({ roles, mark: property });
        if (ways) continue;
        const arcs = this.#inRdf(this.#writer.write(branch, subject, to), subject, branch);
        branches.push(joinOf([oneOf(predicate, [this.#terms.term(property)]), arcs]));
      }
    }
    if (routes.length > 0) branches.unshift(this.#writer.routes(routes, subject, predicate, object));
    if (branches.length === 0) return undefined;
    return once(unionOf([triple(subject, predicate, object), ...branches]), subject, predicate, object);
  }

  /** Leaves out what would be a triple with a literal for its subject. */
  #inRdf(pattern: Pattern, subject: PatternTerm, definition: Definition): Pattern {
    if (subject.termType === 'Literal' || subject.termType === 'Quad') return joinOf([pattern, unionOf([])]);
    if (subject.termType !== 'Variable' || !mayStartAtLiteral(definition, this.#properties)) return pattern;
    return filtered(pattern, isResource(valueOf(subject.value)));
  }

  *#step(step: Step): Steps<PropertyPath> {
    if (step.type === 'link') return (yield* this.#inferredSteps(this.#terms.intern(step.iri))).at(0) ?? step;
    const excluded = step.iris.map((iri) => this.#terms.intern(iri));
    const properties = this.#properties.inferable().filter((property) => !excluded.includes(property));
    return alternativeOf([step, ...(yield* flatMapInSteps(properties, (property) => this.#inferredSteps(property)))]);
  }

  /** One, or none if the stored arcs are all. */
  *#inferredSteps(property: Id): Steps<PropertyPath[]> {
    const definition = yield* this.#unfold(property);
    if (this.#addsNothing(definition, property)) return [];
    let path = this.#paths.get(property);
    if (!path) {
      const isRdf = !mayStartAtLiteral(definition, this.#properties);
      path = this.#writer.path(isRdf ? definition : this.#tables.arcsOf({ definition, onlyRdf: true }, property));
      this.#paths.set(property, path);
    }
    return [path];
  }

  /** Between two variables, a path of length zero matches the graph's nodes, and inference may bring more of those. */
  *#closure(pattern: PathPattern): Steps<Pattern> {
    if (!isNullable(pattern.path) || isConstant(pattern.subject) || isConstant(pattern.object)) return pattern;
    this.#newNodes ??= (yield* lacksSchemaTerms(this.#properties)) ? [yield* this.#tableOfNewNodes()] : [];
    if (this.#newNodes.length === 0) return pattern;
    const path = mapSteps(pattern.path, (step) => ({ graphs: [this.#active], ...step }));
    return { type: 'within', graphs: [this.#active, ...this.#newNodes], input: { ...pattern, path } };
  }

  *#tableOfNewNodes(): Steps<GivenGraph> {
    const { schema, words } = this.#properties;
    const { hasValue, onProperty } = schema.axioms;
    const properties = new Set([words.type, ...hasValue.subjects.flatMap((id) => onProperty.from(id))]);
    const arcs = yield* flatMapInSteps(properties, (property) => this.#unfold(property));
    const definition = either(arcs.map((each) => objectsOf(each, this.#properties)));
    const table = this.#tables.create();
    this.#tables.fill([{ table, definition, isOfNodes: true }]);
    return table;
  }
}

function isConstant(term: PatternTerm): boolean {
  return variablesOf(triple(term, term, term)).size === 0;
}
