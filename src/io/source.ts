import { gunzip, openFile } from '#io-platform';
import { messageOf, TercetError } from '../terms/errors.js';
import { TimeSlice } from '../terms/time-slice.js';
import { chunksOf, copiesOf, peek, startsWith, type PeekedBytes } from './bytes.js';
import { parseError } from './parse-error.js';

/** A file's path or `file:` URL, its bytes whole or as a stream, or its text. */
export type Source =
  | string
  | URL
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>
  | { readonly text: string };

export interface SourceOptions {
  /** What errors call the source, and where its extension is taken from. By default, a file's path. */
  readonly name?: string;
  /** Told how much of the source has been read, before decompression, and its size where that is known. */
  readonly onBytes?: (read: number, total: number | undefined) => void;
  readonly signal?: AbortSignal;
}

export interface LocalFile {
  readonly name: string;
  readonly url: string;
  readonly size: number | undefined;
  /** Each chunk is lent until the next is asked for. */
  readonly bytes: AsyncIterable<Uint8Array>;
}

export interface OpenSource {
  readonly name: string | undefined;
  readonly url: string | undefined;
  /** The content, decompressed. Each chunk is lent until the next is asked for. */
  readonly bytes: PeekedBytes;
  /** The source gave strings, so the bytes are UTF-8 whatever the content declares. */
  readonly wasText: boolean;
}

interface RawSource extends Partial<Omit<LocalFile, 'bytes'>> {
  readonly bytes: Iterable<unknown> | AsyncIterable<unknown>;
}

/** Small enough that a chunk's quads die young, and that the event loop is never held for long. */
const CHUNK_BYTES = 64 * 1024;
/** Enough to see past a licence header to the first statement. */
const HEAD_BYTES = 16 * 1024;

const GZIP = [0x1f, 0x8b];
/** Each with the bytes that mark it, and their offset. */
const otherArchives: readonly (readonly [string, readonly number[], number])[] = [
  ['zip', [0x50, 0x4b, 0x03, 0x04], 0],
  ['bzip2', [0x31, 0x41, 0x59, 0x26, 0x53, 0x59], 4],
  ['xz', [0xfd, 0x37, 0x7a, 0x58, 0x5a], 0],
  ['Zstandard', [0x28, 0xb5, 0x2f, 0xfd], 0],
  ['tar', [0, 0x75, 0x73, 0x74, 0x61, 0x72], 256],
];

/** Opens any source as plain bytes. The caller closes them. */
export async function openSource(source: Source, options: SourceOptions): Promise<OpenSource> {
  const { onBytes, signal } = options;
  throwIfAborted(signal);
  const raw = await openRaw(source);
  const name = options.name ?? raw.name;
  let wasText = false;

  async function* rawBytes(): AsyncIterable<Uint8Array> {
    const slice = new TimeSlice();
    let read = 0;
    for await (const chunk of guarded(raw.bytes, name, signal)) {
      wasText ||= typeof chunk === 'string';
      for (const part of inChunks(toBytes(chunk, name))) {
        // Bytes in memory never wait, and a long stretch of them may give no quad.
        if (slice.isOver) await slice.next();
        throwIfAborted(signal);
        onBytes?.((read += part.length), raw.size);
        yield part;
      }
    }
  }

  let bytes = await peek(rawBytes(), HEAD_BYTES);
  // Twice, because a server may compress a file that is compressed already.
  for (let layer = 0; layer < 2 && startsWith(bytes.head, GZIP); layer++) {
    bytes = await peek(decompress(bytes, name, signal), HEAD_BYTES);
  }
  const archive = otherArchives.find(([, magic, offset]) => startsWith(bytes.head.subarray(offset), magic));
  if (archive) {
    await bytes.close();
    throw parseError(`This is a ${archive[0]} archive, and only gzip is read. Unpack it first`, { file: name });
  }
  return { name, url: raw.url, bytes, wasText };
}

async function openRaw(source: Source): Promise<RawSource> {
  if (typeof source === 'string') return openFile(/^file:\/\//i.test(source) ? new URL(source) : source);
  if (source instanceof URL) return openFile(source);
  if (source instanceof ArrayBuffer) return openRaw(new Uint8Array(source));
  if (ArrayBuffer.isView(source)) return { bytes: [source], size: source.byteLength };
  if (source instanceof Blob) {
    return { bytes: chunksOf(source.stream()), size: source.size, name: (source as Partial<File>).name };
  }
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return { bytes: chunksOf(source) };
    if (Symbol.asyncIterator in source) return { bytes: source };
    if (typeof source.text === 'string') return { bytes: [source.text] };
  }
  throw new TercetError('USAGE', 'The source must be a file path, a URL, bytes or a stream of bytes.');
}

/** Passes a source's chunks on, but stops waiting for one at the signal, and names the source when it fails. */
async function* guarded(
  chunks: RawSource['bytes'],
  file: string | undefined,
  signal: AbortSignal | undefined,
): AsyncIterable<unknown> {
  const iterator = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  let stopWaiting: (() => void) | undefined;
  const onAbort = (): void => stopWaiting?.();
  signal?.addEventListener('abort', onAbort);
  try {
    for (;;) {
      throwIfAborted(signal);
      const next = await new Promise<IteratorResult<unknown>>((resolve, reject) => {
        stopWaiting = reject;
        Promise.resolve(iterator.next()).then(resolve, reject);
      });
      if (next.done) return;
      yield next.value;
    }
  } catch (cause) {
    throwIfAborted(signal);
    if (cause instanceof TercetError) throw cause;
    throw new TercetError('USAGE', `Cannot read ${file ?? 'the stream'}: ${messageOf(cause)}`, { file, cause });
  } finally {
    signal?.removeEventListener('abort', onAbort);
    // Not awaited: a stalled source would never answer.
    Promise.resolve(iterator.return?.()).catch(() => undefined);
  }
}

function toBytes(chunk: unknown, file: string | undefined): Uint8Array {
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  if (typeof chunk !== 'string') throw new TercetError('USAGE', 'The stream must give bytes or strings.', { file });
  const half = /\p{Surrogate}/u.exec(chunk);
  if (half) {
    const line = chunk.slice(0, half.index).split('\n').length;
    throw parseError('The text holds half of a surrogate pair, which is not a character', { file, line });
  }
  return new TextEncoder().encode(chunk);
}

function* inChunks(bytes: Uint8Array): Iterable<Uint8Array> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
}

async function* decompress(
  compressed: PeekedBytes,
  file: string | undefined,
  signal: AbortSignal | undefined,
): AsyncIterable<Uint8Array> {
  try {
    for await (const chunk of gunzip(copiesOf(compressed))) {
      throwIfAborted(signal);
      yield* inChunks(chunk);
    }
  } catch (cause) {
    if (cause instanceof TercetError) throw cause;
    throw parseError(`The gzip data is damaged or cut short (${messageOf(cause)})`, { file, cause });
  } finally {
    compressed.close().catch(() => undefined);
  }
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new TercetError('ABORTED', 'Reading was aborted.', { cause: signal.reason });
}
