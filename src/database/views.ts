/** Wires views to the database: their place among the rewrites, and the calls that store them. */
import type { NamedNode } from '@rdfjs/types';
import { isObject, isString } from '../common/guards.js';
import type { Task } from '../eval/batch.js';
import { DEFAULT_GRAPH_IRI, storedGraph } from '../eval/dataset.js';
import { withSnapshot } from '../eval/with-snapshot.js';
import type { Snapshot } from '../store/snapshot.js';
import { parseView } from '../syntax/parse.js';
import type { Query } from '../syntax/request.js';
import { SourceError } from '../syntax/source.js';
import { factory } from '../terms/factory.js';
import { resolveIri } from '../terms/iri.js';
import { analyzeViews, type ViewAnalysis } from '../views/analysis.js';
import { withViewCalls } from '../views/calls.js';
import { namesInGraphPatterns } from '../views/scoping.js';
import { deleteView, hasView, listViews, storedViewsOf, writeView, type StoredView } from '../views/stored.js';
import type { Problem } from '../views/view.js';
import { viewRules } from './arguments/option-rules.js';
import { checkOptions, show, usage } from './arguments/rules.js';
import type { Environment } from './environment.js';
import { functionProblems } from './functions.js';
import type { ViewOptions } from './options.js';
import { warning } from './warning.js';
import type { RewriteContext } from './rewrites.js';
import type { Session } from './session.js';

/** Makes calls of Skolem terms and of GLEEN's triples. */
// eslint-disable-next-line require-yield -- A rewrite may pause, and this one never needs to.
export function* rewriteViewCalls(query: Query, { execution }: RewriteContext): Task<Query> {
  const problems: Problem[] = [];
  const pattern = withViewCalls(query, problems);
  if (problems.length > 0) throw execution.error(problems[0].message, problems[0].span);
  return pattern === query.pattern ? query : { ...query, pattern };
}

/** Whether the query defines a view or names a stored one. */
export function usesViews(query: Query, snapshot: Snapshot, withGraph?: NamedNode): boolean {
  if (query.dataset.length > 0) return query.dataset.some(({ iri, view }) => view ?? hasView(iri.value, snapshot));
  const isView = ({ value }: NamedNode): boolean => hasView(value, snapshot);
  return (withGraph !== undefined && isView(withGraph)) || namesInGraphPatterns(query).some(({ iri }) => isView(iri));
}

/** The views that a query defines or leads to, their strata, and what is wrong with them. It reads no triples. */
export function analyze(
  query: Query,
  snapshot: Snapshot,
  environment: Environment,
  withGraph?: NamedNode,
): ViewAnalysis {
  return analyzeViews(query, storedViewsOf(snapshot, environment.extensions.vocabulary), withGraph);
}

export async function defineView(
  session: Session,
  name: string | NamedNode,
  text: string,
  given?: ViewOptions,
): Promise<void> {
  session.checkOpen();
  if (given !== undefined) checkOptions(given, viewRules, 'defineView');
  if (!isString(text)) throw usage(`defineView() takes the text of a CONSTRUCT, but got ${show(text)}.`);
  const { prefixes, baseIRI, onWarning } = session.environment.settings(given);
  const { vocabulary } = session.environment.extensions;
  const iri = viewName('defineView', name, baseIRI);
  const definition = parseView(text, { prefixes, baseIRI, ...vocabulary });
  const [misuse] = functionProblems(definition, session.environment);
  if (misuse) throw new SourceError(misuse.message, text, misuse.span ?? { start: 0, end: 0 }, 'QUERY');

  await session.write((transaction) =>
    withSnapshot(transaction, (snapshot) => {
      if (!hasView(iri.value, snapshot) && storedGraph(iri, snapshot).length > 0) {
        throw usage(`<${iri.value}> is a stored graph: drop it first, or give the view another name.`);
      }
      const others = storedViewsOf(snapshot, vocabulary);
      const reader = { ...definition, dataset: [{ iri, named: false }] };
      const { problems } = analyzeViews(reader, (other) => (other === iri.value ? definition : others(other)));
      const error = problems.find(({ severity }) => severity === 'error');
      if (error) throw new SourceError(error.message, text, error.span ?? { start: 0, end: 0 }, 'QUERY');
      for (const { message, span } of problems) onWarning?.(warning(message, span && definition.locate(span)));
      writeView({ iri: iri.value, text, prefixes, baseIRI }, transaction);
    }),
  );
}

export async function dropView(session: Session, name: string | NamedNode): Promise<boolean> {
  const { value } = viewName('dropView', name, session.environment.settings().baseIRI);
  return session.write((transaction) => deleteView(value, transaction));
}

export function views(session: Session): Promise<StoredView[]> {
  return new Promise((resolve) => resolve(withSnapshot(session, listViews)));
}

function viewName(method: string, name: unknown, baseIRI: string | undefined): NamedNode {
  const iri = isObject(name) && name.termType === 'NamedNode' ? name.value : name;
  if (!isString(iri) || !/^[^\0- <>"{}|^`\\\p{Cs}]+$/u.test(iri)) {
    throw usage(`${method}() takes the view's IRI, without angle brackets, but got ${show(name)}.`);
  }
  if (iri === DEFAULT_GRAPH_IRI) throw usage(`<${iri}> is the default graph: give the view another name.`);
  return factory.namedNode(resolveIri(iri, baseIRI));
}
