import type * as RDF from '@rdfjs/types';
import { isFunction, isString } from '../common/guards.js';
import type { Rows } from '../eval/forms/answer.js';
import type { Row } from '../eval/forms/select.js';
import { withSnapshot } from '../eval/with-snapshot.js';
import type { StoredView } from '../views/stored.js';
import type { Path } from '../xpr/path.js';
import { termPattern, type MatchTerm } from './arguments/pattern.js';
import { show, usage } from './arguments/rules.js';
import { checkQuad, graphTerm } from './arguments/terms.js';
import type { Diagnostic } from './check/diagnostic.js';
import { dump } from './dump.js';
import { explain } from './explain.js';
import { load, writeStream, type LoadResult, type LoadSource } from './loading.js';
import type { DumpOptions, ExplainOptions, LoadOptions, PathOptions, QueryOptions, ViewOptions } from './options.js';
import { paths, streamPaths } from './paths.js';
import { countMatches, deleteMatches, dropGraph, matches } from './patterns.js';
import type { Plan } from './plan.js';
import { changeQuads } from './quad-writes.js';
import { query, querySync, stream, type QueryResult } from './queries.js';
import { Bindings } from './rdfjs/bindings.js';
import { completion, type Completion } from './rdfjs/completion.js';
import { optionsOf, type QueryContext } from './rdfjs/context.js';
import { LazyReading } from './reading.js';
import { checkWritable } from './read-only-graphs.js';
import { QUERY_FORMS, type RequestText } from './requests.js';
import { ReadingStream, type ResultStream } from './result-stream.js';
import type { Session } from './session.js';
import { inTransaction } from './transaction.js';
import { update } from './updates.js';
import { defineView, dropView, views } from './views.js';

const GRAPH_FORMS = ['construct', 'describe'] as const;

/** The data and query calls. A database has them, and so has a transaction, where they see its own writes. */
export class Connection implements RDF.Store, RDF.StringSparqlQueryable<RDF.SparqlResultSupport> {
  readonly #session: Session;

  /** @internal */
  constructor(session: Session) {
    this.#session = session;
  }

  /** Adds a file, a URL, a byte stream or quads: all of it or nothing. Each load has its own blank nodes. */
  load(source: LoadSource, options?: LoadOptions): Promise<LoadResult> {
    return load(this.#session, source, options);
  }

  /** Like `load`, from a string. */
  async loadText(text: string, options?: LoadOptions): Promise<LoadResult> {
    if (!isString(text)) throw usage(`loadText() takes a string, but got ${show(text)}: for bytes, use load().`);
    return load(this.#session, { text }, options);
  }

  /** Adds one quad or many, atomically. Blank nodes keep their labels. */
  add(quads: RDF.Quad | Iterable<RDF.Quad>): Promise<void> {
    return changeQuads(this.#session, 'insert', quads);
  }

  /** Deletes one quad or many, atomically. Those that are not there are passed over. */
  delete(quads: RDF.Quad | Iterable<RDF.Quad>): Promise<void> {
    return changeQuads(this.#session, 'delete', quads);
  }

  has(quad: RDF.Quad): boolean {
    const { subject, predicate, object, graph } = checkQuad(quad);
    return this.countQuads(subject, predicate, object, graph) > 0;
  }

  /** How many quads there are, in all graphs. */
  get size(): number {
    return withSnapshot(this.#session, (snapshot) => snapshot.size);
  }

  /** How many quads `match` would give. */
  countQuads(subject?: MatchTerm, predicate?: MatchTerm, object?: MatchTerm, graph?: MatchTerm): number {
    const pattern = termPattern(subject, predicate, object, graph);
    return withSnapshot(this.#session, (snapshot) => countMatches(pattern, snapshot));
  }

  /** The quads that have the given terms. Without a graph, all graphs are searched. */
  match(subject?: MatchTerm, predicate?: MatchTerm, object?: MatchTerm, graph?: MatchTerm): ResultStream<RDF.Quad> {
    const pattern = termPattern(subject, predicate, object, graph);
    return new ReadingStream(new LazyReading(this.#session, {}, ({ snapshot }) => matches(pattern, snapshot)));
  }

  /** Adds the quads of a stream, atomically. Blank nodes keep their labels. */
  import(quads: RDF.Stream): Completion {
    return completion(() => writeStream(this.#session, 'add', quads));
  }

  /** Deletes the quads of a stream, atomically. */
  remove(quads: RDF.Stream): Completion {
    return completion(() => writeStream(this.#session, 'delete', quads));
  }

  /** Deletes the quads that `match` would give, atomically. */
  removeMatches(subject?: MatchTerm, predicate?: MatchTerm, object?: MatchTerm, graph?: MatchTerm): Completion {
    return completion(() => {
      const pattern = termPattern(subject, predicate, object, graph);
      checkWritable(graph, this.#session.environment);
      return this.#session.writeInSteps((transaction) => deleteMatches(pattern, transaction));
    });
  }

  /** Removes a named graph with its quads, or empties the default graph. */
  deleteGraph(graph: RDF.Quad_Graph | string): Completion {
    return completion(() => {
      const name = graphTerm(graph);
      checkWritable(name, this.#session.environment);
      return this.#session.writeInSteps((transaction) => dropGraph(name, transaction));
    });
  }

  /**
   * Commits what `work` writes through `tx` as one change, or rolls it back if `work` throws. Other writes wait for it,
   * for `busyTimeout` at most. Called on a transaction, it makes a nested one.
   */
  async transaction<Result>(work: (tx: Connection) => Result | PromiseLike<Result>): Promise<Result> {
    if (!isFunction(work)) throw usage(`transaction() takes a function, as in async (tx) => …, but got ${show(work)}.`);
    return inTransaction(this.#session, (inner) => work(new Connection(inner)));
  }

  /** The data as it is now, as pieces of text. */
  dump(options?: DumpOptions): AsyncIterable<string> {
    return dump(this.#session, options);
  }

  /** Rows for SELECT, quads for CONSTRUCT and DESCRIBE, a boolean for ASK. */
  query(text: RequestText, options?: QueryOptions): Promise<QueryResult> {
    return query(this.#session, { name: 'query', forms: QUERY_FORMS }, text, options);
  }

  select(text: RequestText, options?: QueryOptions): Promise<Rows> {
    return query(this.#session, { name: 'select', forms: ['select'] }, text, options) as Promise<Rows>;
  }

  /** For CONSTRUCT and DESCRIBE. */
  construct(text: RequestText, options?: QueryOptions): Promise<RDF.Quad[]> {
    return query(this.#session, { name: 'construct', forms: GRAPH_FORMS }, text, options) as Promise<RDF.Quad[]>;
  }

  ask(text: RequestText, options?: QueryOptions): Promise<boolean> {
    return query(this.#session, { name: 'ask', forms: ['ask'] }, text, options) as Promise<boolean>;
  }

  /** Like `query`, but it holds the thread until it is done. A query that has to wait fails with `USAGE`. */
  querySync(text: RequestText, options?: QueryOptions): QueryResult {
    return querySync(this.#session, { name: 'querySync', forms: QUERY_FORMS }, text, options);
  }

  /** Rows, or quads as `stream<Quad>(…)`, computed as they are read. A malformed query throws at once. */
  stream<Item extends Row | RDF.Quad = Row>(text: RequestText, options?: QueryOptions): ResultStream<Item> {
    const method = { name: 'stream', forms: ['select', ...GRAPH_FORMS] } as const;
    return stream(this.#session, method, text, options, (chunk) => chunk as Item[]);
  }

  /** Runs a SPARQL update. The whole request is one transaction. */
  update(text: RequestText, options?: QueryOptions): Promise<void> {
    return update(this.#session, text, options);
  }

  /** How a query would run or, with `analyze`, how it did. Of an update it shows the WHERE clauses, and writes nothing. */
  explain(text: RequestText, options?: ExplainOptions): Promise<Plan> {
    return explain(this.#session, text, options);
  }

  /** What is wrong with a query or an update, or likely to be, in the order of the text. Nothing is run or fetched. */
  async check(text: RequestText, options?: QueryOptions): Promise<Diagnostic[]> {
    const { check } = await import('./check/check.js');
    return check(this.#session, text, options);
  }

  /** The sequences of nodes and arcs that match an XPR expression, shortest first. */
  paths(expression: string, options?: PathOptions): Promise<Path[]> {
    return paths(this.#session, expression, options);
  }

  /** Like `paths`, but they are found as they are read. A malformed expression throws at once. */
  streamPaths(expression: string, options?: PathOptions): ResultStream<Path> {
    return streamPaths(this.#session, expression, options);
  }

  /**
   * Stores a CONSTRUCT, or several joined by UNION, as a graph that queries can name. It always shows the current data.
   * A view that has the name already is replaced.
   */
  defineView(iri: string | RDF.NamedNode, text: string, options?: ViewOptions): Promise<void> {
    return defineView(this.#session, iri, text, options);
  }

  /** False if there was no such view. */
  dropView(iri: string | RDF.NamedNode): Promise<boolean> {
    return dropView(this.#session, iri);
  }

  /** The stored views, by IRI. */
  views(): Promise<StoredView[]> {
    return views(this.#session);
  }

  /** The RDF/JS form of `stream`, for SELECT. */
  queryBindings(text: RequestText, context?: QueryContext): Promise<ResultStream<RDF.Bindings>> {
    const method = { name: 'queryBindings', forms: ['select'] } as const;
    const present = (rows: unknown[]): RDF.Bindings[] => rows.map((row) => new Bindings(row as Row));
    return new Promise((resolve) => resolve(stream(this.#session, method, text, optionsOf(context), present)));
  }

  /** The RDF/JS form of `stream`, for CONSTRUCT and DESCRIBE. */
  queryQuads(text: RequestText, context?: QueryContext): Promise<ResultStream<RDF.Quad>> {
    const method = { name: 'queryQuads', forms: GRAPH_FORMS };
    const present = (quads: unknown[]): RDF.Quad[] => quads as RDF.Quad[];
    return new Promise((resolve) => resolve(stream(this.#session, method, text, optionsOf(context), present)));
  }

  /** The RDF/JS form of `ask`. */
  queryBoolean(text: RequestText, context?: QueryContext): Promise<boolean> {
    return this.ask(text, optionsOf(context));
  }

  /** The RDF/JS form of `update`. */
  queryVoid(text: RequestText, context?: QueryContext): Promise<void> {
    return this.update(text, optionsOf(context));
  }
}
