import { existsSync, readdirSync, rmdirSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

/** If a folder is missing or empty, gives the way to make it so again after a database was opened there in vain. */
export function undoCreation(folder: string): (() => Promise<void>) | undefined {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (stats && (!stats.isDirectory() || readdirSync(folder).length > 0)) return undefined;
  const missing: string[] = [];
  for (let path = resolve(folder); !existsSync(path) && path !== dirname(path); path = dirname(path))
    missing.push(path);

  return async () => {
    const { discardIfUnused } = await import('../store/node/discard.js');
    try {
      await discardIfUnused(folder);
      for (const path of missing) rmdirSync(path);
    } catch {
      // What is in use or not empty stays, and the failure to report is the one that led here.
    }
  };
}
