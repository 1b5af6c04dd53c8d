/** The rewrites that reach other servers. Their code is loaded by the first query that needs it. */
import type { Task } from '../eval/batch.js';
import { usesInference } from '../ontology/inference/rewrite.js';
import type { Query } from '../syntax/request.js';
import { nodesOf } from '../syntax/traverse.js';
import { namesInGraphPatterns } from '../views/scoping.js';
import { readQuads } from '../io/read.js';
import { readSource, readUrl } from './documents.js';
import type { RewriteContext } from './rewrites.js';

export function* rewriteServices(query: Query, { execution, environment }: RewriteContext): Task<Query> {
  if (!nodesOf(query.pattern).some(({ type }) => type === 'service')) return query;
  const { callServices } = yield* execution.wait(import('../functions/service/rewrite.js'), 'a SERVICE');
  return { ...query, pattern: callServices(query.pattern, environment.http) };
}

/** Reads the graphs of the `graphs` option that a query names. */
export function* rewriteGraphs(query: Query, context: RewriteContext): Task<Query> {
  const { execution, environment } = context;
  const { graphs: locations, http } = environment;
  if (locations.size === 0) return query;
  const clauses = query.dataset.length > 0 ? query.dataset : namesInGraphPatterns(query);
  const first = clauses.find(({ iri }) => locations.has(iri.value));
  if (!first) return query;
  const loading = import('../functions/remote-graphs/rewrite.js');
  const { readElsewhere } = yield* execution.wait(loading, `the graph <${first.iri.value}>`);
  const ready = yield* readElsewhere({ query, dataset: context.dataset }, clauses, {
    execution,
    http,
    locations,
    usesInference: usesInference(query, context.options),
    read: (location, caller, signal) =>
      'file' in location
        ? readSource(readQuads, location.file, { signal }, environment)
        : readUrl(readQuads, { caller, url: String(location.url), trusted: true }, { signal }, environment),
  });
  context.dataset = ready.dataset;
  return ready.query;
}
