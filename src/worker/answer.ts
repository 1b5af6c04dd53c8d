/** The worker's half of each call. */
import type * as RDF from '@rdfjs/types';
import { untilAborted } from '../common/until-aborted.js';
import type { MatchTerm } from '../database/arguments/pattern.js';
import { show, usage } from '../database/arguments/rules.js';
import type { Connection } from '../database/connection.js';
import type { Database } from '../database/database.js';
import type { LoadSource } from '../database/loading.js';
import type { RequestText } from '../database/requests.js';
import type { ReadingStream, ResultStream } from '../database/result-stream.js';
import type { Row } from '../eval/forms/select.js';
import { LISTENERS, unpackOptions, type Call, type CallOptions } from './wire/calls.js';
import type { PackedList, PackedPattern, PackedSource, PackedStream } from './wire/calls.js';
import type { Channel, Handle } from './wire/channel.js';
import { packChunk, unpackChunk, type Item, type PackedChunk } from './wire/chunks.js';
import { Feed, lendFeed } from './wire/feed.js';
import { unpackTerm } from './wire/terms.js';

const ITEMS_PER_CHUNK = 4096;

export interface Caller {
  readonly channel: Channel;
  /** The database, or a transaction. */
  readonly connection: Connection;
  readonly sandboxed: boolean;
  /** Fires when the call is cancelled, or the caller has gone. */
  readonly signal: AbortSignal;
}

interface Context extends Caller {
  readonly options: CallOptions;
  /** The options with the signal. */
  readonly cancellable: CallOptions;
}

const listed =
  (method: 'query' | 'select' | 'construct' | 'ask' | 'paths') =>
  async ({ connection, cancellable, channel }: Context, text: string): Promise<PackedList | boolean> => {
    const result = await connection[method](text, cancellable);
    return typeof result === 'boolean' ? result : packList(result, channel);
  };

const answers = {
  load: (context: Context, source: PackedSource) =>
    context.connection.load(unpackSource(source, context), context.cancellable),
  loadText: ({ connection, cancellable }: Context, text: string) => connection.loadText(text, cancellable),
  add: ({ connection }: Context, quads: PackedChunk) => connection.add(unpackChunk(quads) as RDF.Quad[]),
  delete: ({ connection }: Context, quads: PackedChunk) => connection.delete(unpackChunk(quads) as RDF.Quad[]),
  size: ({ connection }: Context) => connection.size,
  countQuads: ({ connection }: Context, pattern: PackedPattern) => connection.countQuads(...unpackPattern(pattern)),
  match: ({ connection, channel }: Context, pattern: PackedPattern) =>
    packStream(connection.match(...unpackPattern(pattern)), channel),
  import: ({ connection, channel }: Context, feed: Handle) => connection.import(quadStream(channel, feed)),
  remove: ({ connection, channel }: Context, feed: Handle) => connection.remove(quadStream(channel, feed)),
  removeMatches: ({ connection }: Context, pattern: PackedPattern) =>
    connection.removeMatches(...unpackPattern(pattern)),
  deleteGraph: ({ connection }: Context, graph: string) => connection.deleteGraph(unpackTerm(graph) as RDF.Quad_Graph),
  transaction,
  dump,
  query: listed('query'),
  select: listed('select'),
  construct: listed('construct'),
  ask: listed('ask'),
  paths: listed('paths'),
  stream: ({ connection, options, channel }: Context, text: RequestText) =>
    packStream(connection.stream(text, options), channel),
  streamPaths: ({ connection, options, channel }: Context, expression: string) =>
    packStream(connection.streamPaths(expression, options), channel),
  queryBindings: async ({ connection, options, channel }: Context, text: RequestText) =>
    packStream(await connection.queryBindings(text, options), channel, rowOf),
  queryQuads: async ({ connection, options, channel }: Context, text: RequestText) =>
    packStream(await connection.queryQuads(text, options), channel),
  update: ({ connection, cancellable }: Context, text: RequestText) => connection.update(text, cancellable),
  explain: ({ connection, cancellable }: Context, text: RequestText) => connection.explain(text, cancellable),
  check: ({ connection, cancellable }: Context, text: RequestText) => connection.check(text, cancellable),
  defineView: ({ connection, options }: Context, iri: string, text: string) =>
    connection.defineView(iri, text, options),
  dropView: ({ connection }: Context, iri: string) => connection.dropView(iri),
  views: ({ connection }: Context) => connection.views(),
  snapshot: ({ connection }: Context) => (connection as Database).snapshot(),
  backup: (context: Context, folder: PackedSource) =>
    (context.connection as Database).backup(unpackSource(folder, context) as string | URL),
};

export type Method = keyof typeof answers;

export function answerCall({ method, args, options: packed = {}, listeners = {} }: Call, caller: Caller): unknown {
  if (!Object.hasOwn(answers, method)) throw usage(`A database has no call ${show(method)}.`);
  const options = unpackOptions(packed);
  for (const name of LISTENERS) {
    const handle = listeners[name];
    if (handle !== undefined) options[name] = (event: unknown) => caller.channel.notify(handle, event);
  }
  const answer = answers[method as Method] as (context: Context, ...args: readonly unknown[]) => unknown;
  return answer({ ...caller, options, cancellable: { ...options, signal: caller.signal } }, ...args);
}

/** Lends the transaction to the caller's `work`, for as long as that takes. */
function transaction({ connection, channel, sandboxed, signal }: Context, work: Handle): Promise<void> {
  return connection.transaction(async (tx) => {
    signal.throwIfAborted();
    const handle = channel.lend({
      answer: (call: Call, signal) => answerCall(call, { channel, connection: tx, sandboxed, signal }),
    });
    await untilAborted(channel.request(work, handle), signal).finally(() => channel.withdraw(handle));
  });
}

function dump({ connection, options, channel }: Context): PackedStream {
  const pieces = connection.dump(options)[Symbol.asyncIterator]();
  const next = async (): Promise<string[]> => {
    const step = await pieces.next();
    return step.done ? [] : [step.value];
  };
  const close = (): void => void pieces.return?.().catch(() => undefined);
  return { variables: [], feed: lendFeed(channel, { next, close }) };
}

function packStream<Kind>(
  results: ResultStream<Kind>,
  channel: Channel,
  toItem?: (result: Kind) => Item,
): PackedStream {
  const stream = results as ReadingStream<Kind>;
  const { variables } = stream;
  const next = async (): Promise<Item[]> => {
    const chunk = await stream.readChunk();
    return toItem ? chunk.map(toItem) : (chunk as Item[]);
  };
  return { variables, feed: lendFeed(channel, { variables, next, close: () => stream.destroy() }) };
}

function rowOf(bindings: RDF.Bindings): Row {
  return Object.fromEntries(Array.from(bindings, ([variable, term]) => [variable.value, term as Row[string]]));
}

function packList(items: Item[] & { readonly variables?: string[] }, channel: Channel): PackedList {
  const { variables } = items;
  let position = 0;
  const next = (): Item[] => items.slice(position, (position += ITEMS_PER_CHUNK));
  const start = packChunk(next(), variables);
  return { variables, start, rest: position < items.length ? lendFeed(channel, { variables, next }) : undefined };
}

function unpackPattern(pattern: PackedPattern): MatchTerm[] {
  return pattern.map((key) => (key === undefined ? undefined : unpackTerm(key)));
}

function unpackSource(source: PackedSource, { channel, sandboxed }: Context): LoadSource {
  // A load takes the name of a stream, and so its format, from `path`.
  if ('feed' in source) return Object.assign(quadStream(channel, source.feed), { path: source.name });
  if (sandboxed) throw usage('This connection is sandboxed, so it cannot name a path or a URL. Send the data itself.');
  return 'url' in source ? new URL(source.url) : source.path;
}

/** Whatever takes an RDF/JS stream here also takes an async iterable. */
function quadStream(channel: Channel, feed: Handle): RDF.Stream {
  return new Feed(channel, feed) as unknown as RDF.Stream;
}
