/** Data on its way to the worker. */
import type { Quad } from '@rdfjs/types';
import { isObject, isString } from '../../common/guards.js';
import { checkQuad, checkStorableTerm } from '../../database/arguments/terms.js';
import { Inflow } from '../../database/inflow.js';
import { chunksOf } from '../../io/bytes.js';
import type { PackedSource } from '../wire/calls.js';
import type { Handle } from '../wire/channel.js';
import type { Item } from '../wire/chunks.js';
import { lendFeed } from '../wire/feed.js';
import type { Job } from './link.js';

const BYTES_PER_CHUNK = 256 * 1024;

/** The worker checks the rest, but what is wrong with a literal would be lost in its key. */
export function checkNewQuad(value: unknown): Quad {
  const quad = checkQuad(value);
  if (quad.object.termType === 'Literal' || quad.object.termType === 'Quad') checkStorableTerm(quad.object, 'object');
  return quad;
}

/** A path or a URL is the worker's to read. */
export function packLocation(location: string | URL): PackedSource {
  return isString(location) ? { path: location } : { url: location.href };
}

export function packSource(source: unknown, job: Job): PackedSource {
  if (isString(source) || source instanceof URL) return packLocation(source);
  const inflow = new Inflow(iterableOf(source));
  async function* chunks(): AsyncGenerator<Item[], void> {
    if (!(await inflow.givesBytes(job.stopped))) yield* inflow.quads(checkNewQuad, job.stopped);
    else for await (const piece of inflow.bytes()) yield* ArrayBuffer.isView(piece) ? copiesOf(piece) : [[piece]];
  }
  // That of a `File`, or of a file's stream in Node.
  const name = isObject(source) ? (source instanceof Blob ? source.name : source.path) : undefined;
  return { feed: lendChunks(chunks(), inflow, job), name: isString(name) ? name : undefined };
}

export function packQuadStream(stream: unknown, check: (quad: unknown) => Quad, job: Job): Handle {
  const inflow = new Inflow(stream);
  return lendChunks(inflow.quads(check, job.stopped), inflow, job);
}

/** In bytes, where that is known. */
export function sizeOf(source: unknown): number | undefined {
  if (source instanceof Blob) return source.size;
  return source instanceof ArrayBuffer || ArrayBuffer.isView(source) ? source.byteLength : undefined;
}

function iterableOf(source: unknown): unknown {
  if (source instanceof ArrayBuffer) return [new Uint8Array(source)];
  if (ArrayBuffer.isView(source)) return [source];
  if (source instanceof Blob) return chunksOf(source.stream());
  const isOnlyReadable = isObject(source) && 'getReader' in source && !(Symbol.asyncIterator in source);
  return isOnlyReadable ? chunksOf(source as unknown as ReadableStream<Uint8Array>) : source;
}

/** A view would take all of its buffer along, and that may hold other data. */
function* copiesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Iterable<[Uint8Array]> {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  for (let start = 0; start < byteLength; start += BYTES_PER_CHUNK) yield [bytes.slice(start, start + BYTES_PER_CHUNK)];
}

function lendChunks(chunks: AsyncIterable<Item[]>, inflow: Inflow, job: Job): Handle {
  const iterator = chunks[Symbol.asyncIterator]();
  const next = async (): Promise<Item[]> => ((await iterator.next()).value as Item[] | undefined) ?? [];
  return job.keep(lendFeed(job.channel, { next, close: () => inflow.close() }));
}
