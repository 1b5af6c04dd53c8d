/** Several parts are joined in `room`, if that is given, which must be long enough. */
export function concatenate(parts: readonly Uint8Array[], room?: Uint8Array): Uint8Array {
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  const whole = room?.subarray(0, length) ?? new Uint8Array(length);
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function startsWith(bytes: Uint8Array, start: readonly number[]): boolean {
  return start.every((byte, index) => bytes[index] === byte);
}

/** Iterates over a web stream, which not every browser can do by itself. */
export async function* chunksOf<Chunk>(stream: ReadableStream<Chunk>): AsyncIterable<Chunk> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    // Cancelling a failed stream repeats its error, which is already on its way.
    reader.cancel().catch(() => undefined);
  }
}

/** For a reader that may keep chunks which are only lent. */
export async function* copiesOf(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  for await (const chunk of chunks) yield new Uint8Array(chunk);
}

/** A stream of bytes whose start is known before it is read. */
export interface PeekedBytes extends AsyncIterable<Uint8Array> {
  readonly head: Uint8Array;
  /** Releases the source, however much of it was read. */
  close(): Promise<void>;
}

export async function peek(bytes: AsyncIterable<Uint8Array>, length: number): Promise<PeekedBytes> {
  const iterator = bytes[Symbol.asyncIterator]();
  const seen: Uint8Array[] = [];
  for (let size = 0; size < length;) {
    const next = await iterator.next();
    if (next.done) break;
    seen.push(new Uint8Array(next.value));
    size += next.value.length;
  }
  return {
    head: concatenate(seen).subarray(0, length),
    async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
      yield* seen;
      yield* { [Symbol.asyncIterator]: () => iterator };
    },
    async close(): Promise<void> {
      await iterator.return?.();
    },
  };
}
