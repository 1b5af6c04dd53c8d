import { describe, onTestFinished } from 'vitest';
import { open } from '../../src/index.js';
import { temporaryFolder } from './folders.js';

export type Database = Awaited<ReturnType<typeof open>>;
type OpenOptions = Parameters<typeof open>[1];

export const backends = ['memory', 'lmdb'] as const;
export type Backend = (typeof backends)[number];

/** An empty database, which is closed and removed when the running test ends. */
export async function openTemporary(backend: Backend, options: OpenOptions = {}): Promise<Database> {
  const db = await (backend === 'lmdb' ? open(temporaryFolder(), options) : open(options));
  onTestFinished(() => db.close());
  return db;
}

/** Declares a suite once for each backend. Its tests call `openDatabase` for an empty database. */
export function describeBackends(
  name: string,
  body: (openDatabase: (options?: OpenOptions) => Promise<Database>, backend: Backend) => void,
): void {
  for (const backend of backends) {
    describe(`${name} (${backend})`, () => body((options) => openTemporary(backend, options), backend));
  }
}
