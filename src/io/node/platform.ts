import { open, type FileHandle } from 'node:fs/promises';
import { pipeline, Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { createGunzip } from 'node:zlib';
import { messageOf, TercetError } from '../../terms/errors.js';
import type { LocalFile } from '../source.js';

const BYTES_PER_READ = 256 * 1024;

const causes = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['ENAMETOOLONG', 'that is too long for a path; to load text, use loadText'],
  ['EISDIR', 'it is a folder; name the files in it'],
  ['EACCES', 'permission is denied'],
]);

export async function openFile(location: string | URL): Promise<LocalFile> {
  let name = String(location);
  let handle: FileHandle;
  try {
    if (location instanceof URL) name = fileURLToPath(location);
    handle = await open(name);
  } catch (error) {
    throw unreadable(name, error);
  }
  const stats = await handle.stat();
  return {
    name,
    url: pathToFileURL(name).href,
    size: stats.isFile() ? stats.size : undefined,
    bytes: read(handle, name),
  };
}

/** Reads ahead into one buffer while it lends the other. Fresh ones would set off a full collection every few MB. */
async function* read(handle: FileHandle, name: string): AsyncIterable<Uint8Array> {
  const buffers = [new Uint8Array(BYTES_PER_READ), new Uint8Array(BYTES_PER_READ)];
  const fill = (buffer: Uint8Array): Promise<Uint8Array | TercetError> =>
    handle.read(buffer, 0, buffer.length, null).then(
      ({ bytesRead }) => buffer.subarray(0, bytesRead),
      (error) => unreadable(name, error),
    );
  try {
    for (let next = fill(buffers[0]), turn = 1; ; turn++) {
      const chunk = await next;
      if (chunk instanceof TercetError) throw chunk;
      if (chunk.length === 0) return;
      next = fill(buffers[turn % 2]);
      yield chunk;
    }
  } finally {
    await handle.close();
  }
}

function unreadable(file: string, cause: unknown): TercetError {
  const reason = causes.get((cause as NodeJS.ErrnoException).code ?? '') ?? messageOf(cause);
  return new TercetError('USAGE', `Cannot read ${file.slice(0, 300)}: ${reason}.`, { file, cause });
}

/** zlib's own stream takes large chunks, which `DecompressionStream` can't be told to. */
export function gunzip(bytes: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  return pipeline(Readable.from(bytes, { objectMode: false }), createGunzip({ chunkSize: BYTES_PER_READ }), () => {
    // A failure reaches whoever iterates over the result.
  });
}
