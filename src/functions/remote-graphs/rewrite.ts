import type { NamedNode, Quad } from '@rdfjs/types';
import type { Task } from '../../eval/batch.js';
import { storedGraph } from '../../eval/dataset.js';
import type { Execution } from '../../eval/execution.js';
import type { ReadyQuery } from '../../eval/forms/answer.js';
import { firstSolution } from '../../eval/forms/ask.js';
import type { QuadSource } from '../../store/quad-source.js';
import { EMPTY_GRAPH } from '../../store/sources/tree-source.js';
import type { Pattern } from '../../syntax/algebra.js';
import type { DatasetClause } from '../../syntax/request.js';
import { outputVariables } from '../../syntax/variables.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';
import type { HttpClient } from '../http/client.js';
import { Endpoint } from '../service/endpoint.js';
import { copyDocument } from './copies.js';
import { ANY_TRIPLE, withDescriptions } from './describe.js';
import { EndpointGraph } from './endpoint-graph.js';
import type { ActiveGraph } from './homes.js';
import type { DocumentLocation, GraphLocation } from './location.js';
import { overlay } from './overlay.js';
import { Splitter } from './split.js';

/** What reading graphs that live elsewhere needs from the database around it. */
export interface Elsewhere {
  readonly execution: Execution;
  readonly http: HttpClient;
  /** By graph name. */
  readonly locations: ReadonlyMap<string, GraphLocation>;
  /** Inference plans by what a graph holds, so it needs all of that at hand. */
  readonly usesInference: boolean;
  read(location: DocumentLocation, caller: string, signal: AbortSignal): AsyncIterable<Quad[]>;
}

/** By graph name. The views of a query share these with it, so that a document is read once and keeps its blank nodes. */
const opened = new WeakMap<Execution, Map<string, QuadSource | Endpoint>>();

/**
 * Adds the documents that the clauses name to the dataset, and makes calls of what the query reads from endpoints.
 * `clauses` are the query's own or, if it has none, those that its `GRAPH <name>` patterns imply.
 */
export function* readElsewhere(
  ready: ReadyQuery,
  clauses: readonly DatasetClause[],
  elsewhere: Elsewhere,
): Task<ReadyQuery> {
  const { execution, locations } = elsewhere;
  const { query } = ready;
  const areListed = query.dataset.length > 0;
  const graphs = new Map<string, QuadSource | EndpointGraph>();
  for (const { iri, view } of clauses) {
    const location = locations.get(iri.value);
    if (location && !view && !graphs.has(iri.value)) graphs.set(iri.value, yield* open(iri, location, elsewhere));
  }
  const namesIn = (named: boolean): NamedNode[] => [
    ...new Map(clauses.filter((clause) => clause.named === named).map(({ iri }) => [iri.value, iri])).values(),
  ];
  const activeGraph = (names: readonly NamedNode[]): ActiveGraph => {
    const endpoints = names.map(({ value }) => graphs.get(value)).filter((graph) => graph instanceof EndpointGraph);
    const isStored = names.some((name) => storedGraph(name, execution.snapshot).length > 0);
    return { endpoints, isAllRemote: endpoints.length === names.length && !isStored };
  };

  const split = (): { pattern: Pattern; triples?: Pattern } => {
    const named = new Map(namesIn(true).map((name) => [name.value, activeGraph([name])]));
    for (const [iri, { endpoints }] of named) if (endpoints.length === 0) named.delete(iri);
    const active = activeGraph(namesIn(false));
    if (named.size === 0 && active.endpoints.length === 0) return query;
    const splitter = new Splitter(named, areListed ? [...named.keys()] : []);
    const whole = (pattern: Pattern, needed: readonly string[]): Pattern =>
      splitter.split(pattern, { active, needed: new Set(needed), conditions: [], isCorrelated: false });
    const pattern = whole(query.form === 'ask' ? firstSolution(query.pattern) : query.pattern, outputVariables(query));
    return query.form === 'describe' && active.endpoints.length > 0
      ? { pattern, triples: whole(ANY_TRIPLE, TRIPLE_POSITIONS) }
      : { pattern };
  };
  let parts = split();
  for (const [iri, graph] of graphs) {
    if (!(graph instanceof EndpointGraph) || graph.copyPurpose === undefined) continue;
    graphs.set(iri, yield* graph.makeCopy(graph.copyPurpose));
    parts = split();
  }

  const atHand = (name: NamedNode): QuadSource => {
    const graph = graphs.get(name.value);
    return !graph || graph instanceof EndpointGraph ? EMPTY_GRAPH : graph;
  };
  const [defaults, named] = [false, true].map((kind) => namesIn(kind).filter(({ value }) => graphs.has(value)));
  const dataset = overlay(ready.dataset, {
    defaults: defaults.map(atHand),
    named: new Map(named.map((name) => [execution.terms.intern(name), atHand(name)])),
    areListed,
  });
  const rewritten = { ...query, pattern: parts.pattern };
  if (rewritten.form !== 'describe' || !parts.triples) return { query: rewritten, dataset };
  return yield* withDescriptions({ query: rewritten, dataset }, parts.triples, execution);
}

function* open(name: NamedNode, location: GraphLocation, elsewhere: Elsewhere): Task<QuadSource | EndpointGraph> {
  const { execution, http } = elsewhere;
  const known = opened.get(execution) ?? new Map<string, QuadSource | Endpoint>();
  opened.set(execution, known);
  const caller = `Reading the graph <${name.value}>`;
  let source = known.get(name.value);
  if ('endpoint' in location) {
    source ??= new Endpoint(
      { caller, url: String(location.endpoint), graph: location.graph, trusted: true },
      http,
      execution,
    );
  } else {
    source ??= yield* copyDocument((signal) => elsewhere.read(location, caller, signal), name.value, execution);
  }
  if (source instanceof Endpoint && elsewhere.usesInference) {
    const graph = new EndpointGraph(name, source);
    graph.addReader();
    source = yield* graph.makeCopy('inference');
  }
  known.set(name.value, source);
  return source instanceof Endpoint ? new EndpointGraph(name, source) : source;
}
