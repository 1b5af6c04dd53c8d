/** Wires XPR to the database: `paths` and `streamPaths`. */
import { loadEngine } from '#xpr';
import { isString } from '../common/guards.js';
import { PAUSE, type Task } from '../eval/batch.js';
import { datasetOf } from '../eval/dataset.js';
import type { Execution, ExecutionSettings } from '../eval/execution.js';
import { pausing, type Chunks } from '../eval/forms/chunks.js';
import type { QuadSource } from '../store/quad-source.js';
import { EMPTY_GRAPH } from '../store/sources/tree-source.js';
import { parse } from '../syntax/parse.js';
import type { Query } from '../syntax/request.js';
import { factory } from '../terms/factory.js';
import { DEFAULT_GRAPH } from '../terms/ids.js';
import type { Path } from '../xpr/path.js';
import { pathRules } from './arguments/option-rules.js';
import { checkOptions, show, usage } from './arguments/rules.js';
import { graphTerm } from './arguments/terms.js';
import type { PathOptions } from './options.js';
import { XPR } from './paths-procedure.js';
import { LazyReading, Reading } from './reading.js';
import { executionSettings } from './requests.js';
import { ReadingStream } from './result-stream.js';
import { prepare, type Preparation } from './rewrites.js';
import type { Session } from './session.js';

/** Roughly what a decoded path takes on the heap. */
const BYTES_PER_PATH = 400;
const BYTES_PER_ARC = 100;

/** Preparing a call computes the views that it could read, and fetches the graphs that live elsewhere. */
const READS_ALL = `ASK { [] <${XPR}paths> [ <${XPR}expression> "*" ] }`;

interface PathRequest {
  readonly settings: ExecutionSettings;
  readonly start: (execution: Execution) => Chunks<Path>;
}

export async function paths(session: Session, expression: string, options?: PathOptions): Promise<Path[]> {
  const { settings, start } = requestOf(session, 'paths', expression, options);
  const reading = new Reading(session, settings);
  try {
    return await reading.run(collectPaths(start(reading.execution), reading.execution));
  } finally {
    reading.release();
  }
}

export function streamPaths(session: Session, expression: string, options?: PathOptions): ReadingStream<Path> {
  const { settings, start } = requestOf(session, 'streamPaths', expression, options);
  return new ReadingStream(new LazyReading(session, settings, start));
}

function requestOf(session: Session, method: string, expression: string, given: PathOptions = {}): PathRequest {
  session.checkOpen();
  if (!isString(expression)) throw usage(`${method}() takes an XPR expression, but got ${show(expression)}.`);
  checkOptions(given, pathRules, method);
  const { graph: name, acyclic, limit, ...rest } = given;
  const graph = name === undefined ? undefined : graphTerm(name);
  const { environment } = session;
  const options = environment.settings({ ...rest, inference: false });
  const { prefixes } = options;
  // Where the engine is at hand, a malformed expression fails the call itself.
  const loading = loadEngine();
  if (loading instanceof Promise) loading.catch(() => undefined); // The first read reports it.
  const parsed = loading instanceof Promise ? undefined : loading.parsePath(expression, prefixes);

  return {
    settings: executionSettings(undefined, options, environment),
    *start(execution) {
      const engine = loading instanceof Promise ? yield* pausing(execution.wait(loading, 'XPR')) : loading;
      const path = parsed ?? engine.parsePath(expression, prefixes);
      const source = yield* pausing(sourceOf(graph, { execution, options, environment }));
      const matches = engine.findPaths(path, source, execution, { prefixes, acyclic, limit });
      yield* engine.decodePaths(matches, execution.terms, graph ?? factory.defaultGraph());
    },
  };
}

function* sourceOf(graph: ReturnType<typeof graphTerm> | undefined, preparation: Preparation): Task<QuadSource> {
  const { execution, options } = preparation;
  const whole = datasetOf([], { unionDefaultGraph: options.unionDefaultGraph }, execution);
  if (graph === undefined) return whole.defaultGraph;
  if (graph.termType === 'DefaultGraph') return execution.snapshot.graph(DEFAULT_GRAPH);
  if (graph.termType === 'BlankNode') return whole.namedGraph(execution.terms.intern(graph)) ?? EMPTY_GRAPH;
  const query: Query = { ...(parse(READS_ALL, {}) as Query), dataset: [{ iri: graph, named: false }] };
  return (yield* prepare(query, preparation)).dataset.defaultGraph;
}

/** Unlike rows, paths differ in size. */
function* collectPaths(chunks: Chunks<Path>, execution: Execution): Task<Path[]> {
  const all: Path[] = [];
  for (const chunk of chunks) {
    execution.reserve(chunk.reduce((bytes, { arcs }) => bytes + BYTES_PER_PATH + arcs.length * BYTES_PER_ARC, 0));
    for (const path of chunk) all.push(path);
    yield PAUSE;
  }
  return all;
}
