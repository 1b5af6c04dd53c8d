import { TercetError } from '../../terms/errors.js';
import { chunksOf } from '../bytes.js';
import type { LocalFile } from '../source.js';

export function openFile(location: string | URL): Promise<LocalFile> {
  const message = `Cannot read ${String(location)}: there is no file system here. Pass a URL, a stream or bytes.`;
  return Promise.reject(new TercetError('USAGE', message));
}

export function gunzip(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  const iterator = bytes[Symbol.asyncIterator]();
  const compressed = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value as BufferSource);
    },
    async cancel(): Promise<void> {
      await iterator.return?.();
    },
  });
  return chunksOf(compressed.pipeThrough(new DecompressionStream('gzip')));
}
