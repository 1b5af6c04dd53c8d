import type * as RDF from '@rdfjs/types';
import { isFunction } from '../../common/guards.js';
import { dumpRules, explainRules, loadRules, pathRules } from '../../database/arguments/option-rules.js';
import { queryRules, viewRules } from '../../database/arguments/option-rules.js';
import { checkOptions, show, usage } from '../../database/arguments/rules.js';
import { checkQuad, graphTerm, quadList } from '../../database/arguments/terms.js';
import type { Diagnostic } from '../../database/check/diagnostic.js';
import type { LoadResult, LoadSource } from '../../database/loading.js';
import type { DumpOptions, ExplainOptions, LoadOptions, LoadProgress } from '../../database/options.js';
import type { PathOptions, QueryOptions, ViewOptions } from '../../database/options.js';
import { termPattern, type MatchTerm } from '../../database/arguments/pattern.js';
import { Plan } from '../../database/plan.js';
import type { QueryResult } from '../../database/queries.js';
import { Bindings } from '../../database/rdfjs/bindings.js';
import { completion, type Completion } from '../../database/rdfjs/completion.js';
import { optionsOf, type QueryContext } from '../../database/rdfjs/context.js';
import type { RequestText } from '../../database/requests.js';
import type { ResultStream } from '../../database/result-stream.js';
import type { Rows } from '../../eval/forms/answer.js';
import type { Row } from '../../eval/forms/select.js';
import type { PlanDescription } from '../../plan/describe.js';
import type { StoredView } from '../../views/stored.js';
import type { Path } from '../../xpr/path.js';
import type { Method } from '../answer.js';
import { cloneable, type CallOptions, type PackedList, type PackedPattern } from '../wire/calls.js';
import type { Handle } from '../wire/channel.js';
import { packChunk, type Item } from '../wire/chunks.js';
import { packTerm } from '../wire/terms.js';
import { Job, type Link } from './link.js';
import { receiveList, RemoteSource } from './results.js';
import { checkNewQuad, packQuadStream, packSource, sizeOf } from './upload.js';

/** The calls that have other options than those of a query. */
const optionRules: Partial<Record<Method, object>> = {
  load: loadRules,
  loadText: loadRules,
  dump: dumpRules,
  explain: explainRules,
  paths: pathRules,
  streamPaths: pathRules,
  defineView: viewRules,
};

/** The data and query calls of a database, or of a transaction, on the other side of a port. None is synchronous. */
export class RemoteConnection implements RDF.Store, RDF.StringSparqlQueryable<RDF.SparqlResultSupport> {
  readonly #link: Link;
  readonly #handle: Handle;

  /** @internal */
  constructor(link: Link, handle: Handle) {
    this.#link = link;
    this.#handle = handle;
  }

  /** A path or a URL is read by the worker. Anything else is sent to it, as fast as it is stored. */
  async load(source: LoadSource, options: LoadOptions = {}): Promise<LoadResult> {
    checkOptions(options, loadRules, 'load');
    const [report, size] = [options.onProgress, sizeOf(source)];
    const onProgress = report && ((now: LoadProgress) => report({ ...now, totalBytes: size ?? now.totalBytes }));
    return this.#run('load', { ...options, onProgress }, (job) => job.send(packSource(source, job)));
  }

  loadText(text: string, options?: LoadOptions): Promise<LoadResult> {
    return this.#run('loadText', options, (job) => job.send(text));
  }

  add(quads: RDF.Quad | Iterable<RDF.Quad>): Promise<void> {
    return this.#run('add', {}, (job) => job.send(packChunk(quadList(quads, checkNewQuad))));
  }

  delete(quads: RDF.Quad | Iterable<RDF.Quad>): Promise<void> {
    return this.#run('delete', {}, (job) => job.send(packChunk(quadList(quads, checkQuad))));
  }

  async has(quad: RDF.Quad): Promise<boolean> {
    const { subject, predicate, object, graph } = checkQuad(quad);
    return (await this.countQuads(subject, predicate, object, graph)) > 0;
  }

  get size(): Promise<number> {
    return this.#run('size', {}, (job) => job.send());
  }

  countQuads(subject?: MatchTerm, predicate?: MatchTerm, object?: MatchTerm, graph?: MatchTerm): Promise<number> {
    return this.#run('countQuads', {}, (job) => job.send(packPattern(subject, predicate, object, graph)));
  }

  match(subject?: MatchTerm, predicate?: MatchTerm, object?: MatchTerm, graph?: MatchTerm): ResultStream<RDF.Quad> {
    return this.#source<RDF.Quad>('match', packPattern(subject, predicate, object, graph)).toStream();
  }

  import(quads: RDF.Stream): Completion {
    return completion(() => this.#run('import', {}, (job) => job.send(packQuadStream(quads, checkNewQuad, job))));
  }

  remove(quads: RDF.Stream): Completion {
    return completion(() => this.#run('remove', {}, (job) => job.send(packQuadStream(quads, checkQuad, job))));
  }

  removeMatches(subject?: MatchTerm, predicate?: MatchTerm, object?: MatchTerm, graph?: MatchTerm): Completion {
    return completion(() =>
      this.#run('removeMatches', {}, (job) => job.send(packPattern(subject, predicate, object, graph))),
    );
  }

  deleteGraph(graph: RDF.Quad_Graph | string): Completion {
    return completion(() => this.#run('deleteGraph', {}, (job) => job.send(packTerm(graphTerm(graph)))));
  }

  /** `work` runs on this side. If this side goes away meanwhile, the transaction is rolled back. */
  async transaction<Result>(work: (tx: RemoteConnection) => Result | PromiseLike<Result>): Promise<Result> {
    if (!isFunction(work)) throw usage(`transaction() takes a function, as in async (tx) => …, but got ${show(work)}.`);
    // What it returns or throws never crosses the port, and so can be anything.
    let outcome: Promise<Result> | undefined;
    let failed = false;
    const answer = async (tx: Handle): Promise<void> => {
      outcome = (async () => work(new RemoteConnection(this.#link, tx)))();
      await outcome.catch((error: unknown) => ((failed = true), Promise.reject(error as Error)));
    };
    await this.#run('transaction', {}, (job) => job.send(job.keep(job.channel.lend({ answer })))).catch((error) => {
      if (!failed) throw error;
    });
    return outcome as Promise<Result>;
  }

  dump(options?: DumpOptions): AsyncIterable<string> {
    return this.#source<string>('dump', undefined, options).toStream();
  }

  query(text: RequestText, options?: QueryOptions): Promise<QueryResult> {
    return this.#answer('query', text, options);
  }

  select(text: RequestText, options?: QueryOptions): Promise<Rows> {
    return this.#answer('select', text, options);
  }

  construct(text: RequestText, options?: QueryOptions): Promise<RDF.Quad[]> {
    return this.#answer('construct', text, options);
  }

  ask(text: RequestText, options?: QueryOptions): Promise<boolean> {
    return this.#answer('ask', text, options);
  }

  /** A malformed query fails the first read. The stream's `variables` are there once that read has an answer. */
  stream<Kind extends Row | RDF.Quad = Row>(text: RequestText, options?: QueryOptions): ResultStream<Kind> {
    return this.#source<Kind>('stream', text, options).toStream();
  }

  update(text: RequestText, options?: QueryOptions): Promise<void> {
    return this.#run('update', options, (job) => job.send(cloneable(text)));
  }

  async explain(text: RequestText, options?: ExplainOptions): Promise<Plan> {
    return new Plan(await this.#run('explain', options, (job) => job.send<PlanDescription>(cloneable(text))));
  }

  check(text: RequestText, options?: QueryOptions): Promise<Diagnostic[]> {
    return this.#run('check', options, (job) => job.send(cloneable(text)));
  }

  paths(expression: string, options?: PathOptions): Promise<Path[]> {
    return this.#answer('paths', expression, options);
  }

  streamPaths(expression: string, options?: PathOptions): ResultStream<Path> {
    return this.#source<Path>('streamPaths', expression, options).toStream();
  }

  defineView(iri: string | RDF.NamedNode, text: string, options?: ViewOptions): Promise<void> {
    return this.#run('defineView', options, (job) => job.send(cloneable(iri), text));
  }

  dropView(iri: string | RDF.NamedNode): Promise<boolean> {
    return this.#run('dropView', {}, (job) => job.send(cloneable(iri)));
  }

  views(): Promise<StoredView[]> {
    return this.#run('views', {}, (job) => job.send());
  }

  async queryBindings(text: RequestText, context?: QueryContext): Promise<ResultStream<RDF.Bindings>> {
    const present = (row: Item): RDF.Bindings => new Bindings(row as Row);
    const source = this.#source('queryBindings', text, optionsOf(context), present);
    await source.opened;
    return source.toStream();
  }

  async queryQuads(text: RequestText, context?: QueryContext): Promise<ResultStream<RDF.Quad>> {
    const source = this.#source<RDF.Quad>('queryQuads', text, optionsOf(context));
    await source.opened;
    return source.toStream();
  }

  queryBoolean(text: RequestText, context?: QueryContext): Promise<boolean> {
    return this.ask(text, optionsOf(context));
  }

  queryVoid(text: RequestText, context?: QueryContext): Promise<void> {
    return this.update(text, optionsOf(context));
  }

  #job(method: Method, options: CallOptions = {}): Job {
    checkOptions(options, optionRules[method] ?? queryRules, method);
    return new Job(this.#link, this.#handle, method, options);
  }

  async #run<Result>(
    method: Method,
    options: CallOptions | undefined,
    work: (job: Job) => Promise<Result>,
  ): Promise<Result> {
    return this.#job(method, options).run(work);
  }

  #answer<Result>(method: Method, text: RequestText, options: CallOptions | undefined): Promise<Result> {
    return this.#run(method, options, async (job) => {
      const reply = await job.send<PackedList | boolean>(cloneable(text));
      const result = typeof reply === 'boolean' ? reply : await receiveList(reply, job);
      job.stopped.throwIfAborted();
      return result as Result;
    });
  }

  #source<Kind>(
    method: Method,
    argument: unknown,
    options?: CallOptions,
    present?: (item: Item) => Kind,
  ): RemoteSource<Kind> {
    const sent = cloneable(argument);
    return new RemoteSource(this.#job(method, options), sent, present);
  }
}

function packPattern(...terms: MatchTerm[]): PackedPattern {
  return termPattern(...terms).map((term) => term && packTerm(term));
}
