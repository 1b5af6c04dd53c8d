import { closeSync, fsyncSync, openSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Changes } from '../backend/backend.js';
import { Environment } from './environment.js';

const PREFIX = '.draft-';

/** Writes a data file under a hidden name, and lends it to `finish`, which names it. So none is ever half made. */
export async function withDraft<Result>(
  folder: string,
  batches: AsyncIterable<Changes> | Iterable<Changes>,
  finish: (draft: string) => Result,
): Promise<Result> {
  const draft = join(folder, PREFIX + crypto.randomUUID());
  try {
    const environment = new Environment(draft, { isFile: true });
    try {
      for await (const changes of batches) environment.write(changes);
    } finally {
      await environment.close();
    }
    return finish(draft);
  } finally {
    for (const file of [draft, `${draft}-lock`]) rmSync(file, { force: true });
  }
}

/** Deletes those that killed processes have left. */
export function removeDrafts(folder: string): void {
  for (const name of readdirSync(folder)) if (name.startsWith(PREFIX)) rmSync(join(folder, name), { force: true });
}

/** Makes the names in it last. */
export function syncFolder(folder: string): void {
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}
