/** How a query's views feed each other, and how to ask for the triples of any one of them. */
import type { NamedNode } from '@rdfjs/types';
import { Database } from '../../database/database.js';
import { DEFAULT_GRAPH_IRI } from '../../eval/dataset.js';
import { parseView } from '../../syntax/parse.js';
import type { Construct, DatasetClause, Query } from '../../syntax/request.js';
import { walk } from '../../syntax/traverse.js';
import { namedNode, variable } from '../../terms/constructors.js';
import { analyzeViews, type ViewAnalysis } from '../../views/analysis.js';
import { viewsOf, type Reader, type View } from '../../views/view.js';
import type { FlowNode } from './messages.js';

/** The dataset clauses of each level of subqueries that a name can refer to, outermost first. */
type Scopes = readonly (readonly DatasetClause[])[];

export interface Station {
  readonly node: FlowNode & { readonly reads: number[] };
  readonly name: NamedNode;
  readonly scopes: Scopes;
}

const DEFAULT_GRAPH = namedNode(DEFAULT_GRAPH_IRI);
const LEVEL = namedNode('urn:tercet:workbench:level');
const ANY_TRIPLE = [{ subject: variable('s'), predicate: variable('p'), object: variable('o') }];

/** The query comes first. There are none if it uses no views. */
export async function flowOf(query: Query, db: Database): Promise<Station[]> {
  const { root, strata } = await analyze(query, db);
  if (strata.size === 0) return [];
  const stations: Station[] = [];
  const indexes = new Map<View | string, number>();
  // A queue, so that a view is first met in the subquery that defines it, and so gets that one's scopes.
  const unread: { readers: readonly Reader[]; station: Station }[] = [];

  function add(node: Omit<FlowNode, 'reads'>, name: NamedNode, scopes: Scopes, readers: readonly Reader[]): number {
    const station = { node: { ...node, reads: [] }, name, scopes };
    unread.push({ readers, station });
    return stations.push(station) - 1;
  }

  function indexOf(source: View | string, scopes: Scopes): number {
    let index = indexes.get(source);
    if (index !== undefined) return index;
    if (typeof source === 'string') {
      const iri = source === DEFAULT_GRAPH_IRI ? undefined : source;
      index = add({ kind: 'graph', iri, level: 0, recursive: false }, namedNode(source), [], []);
    } else {
      const { iri, stored, constructs } = source;
      const { level, recursive } = strata.get(source)!;
      const node = { kind: stored ? 'stored view' : 'view', iri: iri.value, level, recursive } as const;
      index = add(node, iri, stored ? [] : scopes, constructs);
    }
    indexes.set(source, index);
    return index;
  }

  const level = [...strata.values()].reduce((highest, stratum) => Math.max(highest, stratum.level), 0) + 1;
  add({ kind: 'query', level, recursive: false }, DEFAULT_GRAPH, [], [root]);
  for (const { readers, station } of unread) {
    const { reads } = station.node;
    for (const reader of readers) {
      for (const source of sourcesOf(reader)) {
        const index = indexOf(source, [...station.scopes, reader.query.dataset]);
        if (mayRead(reader, stations[index].name) && !reads.includes(index)) reads.push(index);
      }
    }
  }
  return stations;
}

async function analyze(query: Query, db: Database): Promise<ViewAnalysis> {
  const stored = new Map((await db.views()).map((view) => [view.iri, view]));
  const { vocabulary } = Database.environmentOf(db).extensions;
  return analyzeViews(query, (iri) => {
    const view = stored.get(iri);
    return view && parseView(view.text, { prefixes: view.prefixes, baseIRI: view.baseIRI, ...vocabulary });
  });
}

/** Its views, and the IRIs of its other graphs. */
function sourcesOf(reader: Reader): (View | string)[] {
  const views = viewsOf(reader);
  const named = reader.readsDatabase ? [DEFAULT_GRAPH_IRI] : reader.query.dataset.map(({ iri }) => iri.value);
  return [...views, ...named.filter((name) => !views.some(({ iri }) => iri.value === name))];
}

/** A query often defines a named view only for its other views to read. */
function mayRead({ query, readsDatabase }: Reader, name: NamedNode): boolean {
  if (readsDatabase || query.functions || query.dataset.some(({ iri, named }) => !named && iri.equals(name)))
    return true;
  let isRead = false;
  walk(query.pattern, (node) => {
    isRead ||= node.type === 'graph' && (node.name.termType !== 'NamedNode' || node.name.equals(name));
  });
  return isRead;
}

/** Makes the query a CONSTRUCT of the station's triples. Each scope stays a level, so all names keep their meaning. */
export function triplesOf({ name, scopes }: Station, query: Query): Query {
  const copying = (dataset: readonly DatasetClause[]): Construct => ({
    template: ANY_TRIPLE,
    pattern: { type: 'bgp', triples: ANY_TRIPLE },
    dataset,
  });
  const outermost = scopes.reduceRight<DatasetClause>(
    (inner, clauses) => {
      const definitions = clauses.filter(({ view }) => view).map((clause) => ({ ...clause, named: true }));
      const view = { keepsBlankNodes: true, constructs: [copying([...definitions, inner])] };
      return { iri: LEVEL, named: false, view };
    },
    { iri: name, named: false },
  );
  return { ...query, form: 'construct', ...copying([outermost]) };
}
