import { existsSync, linkSync, mkdirSync, readdirSync, realpathSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TercetError } from '../../terms/errors.js';
import { HEADER_PAGE, type Changes, type Disk } from '../backend/backend.js';
import { DATA_FILE } from './file-names.js';
import { storageError } from './storage-error.js';

/** What a folder may hold and still count as empty: hidden files, drafts among them, and locks. */
const LEFTOVER = /^(\..*|lock\.mdb|writer\.lock|lost\+found)$/;

/** Databases as folders of LMDB files. The native library loads with the first of them. */
export const disk: Disk = {
  async open(path, readOnly, header) {
    try {
      const { LmdbBackend } = await import('./lmdb-backend.js');
      if (!holdsDatabase(path)) {
        if (readOnly)
          throw new TercetError('STORAGE', `There is no database at ${path}, and readOnly does not make one.`);
        await build(path, [{ put: [[HEADER_PAGE, header]] }]);
      }
      return LmdbBackend.open(realpathSync(path));
    } catch (error) {
      throw storageError(`open ${path}`, error);
    }
  },

  async create(path, batches) {
    try {
      if (!holdsDatabase(path) && (await build(path, batches))) return;
    } catch (error) {
      throw storageError(`write to ${path}`, error);
    }
    throw new TercetError('STORAGE', `${path} already holds a database. Choose a new or empty folder.`);
  },
};

/** False if the folder is missing or empty. Throws if it is something else. */
export function holdsDatabase(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return false;
  if (!stats.isDirectory())
    throw new TercetError('STORAGE', `${path} is not a database: a database is a folder, and this is a file.`);
  const names = readdirSync(path);
  if (names.includes(DATA_FILE)) return true;
  const stranger = names.find((name) => !LEFTOVER.test(name));
  if (stranger === undefined) return false;
  throw new TercetError(
    'STORAGE',
    `${path} is not a database: it holds other files, such as ${stranger}. Choose a new or empty folder.`,
  );
}

/** False if someone else made a data file first. */
async function build(folder: string, batches: AsyncIterable<Changes> | Iterable<Changes>): Promise<boolean> {
  const { syncFolder, withDraft } = await import('./draft.js');
  mkdirSync(folder, { recursive: true });
  const isNamed = await withDraft(folder, batches, (draft) => nameOnce(draft, join(folder, DATA_FILE)));
  syncFolder(folder);
  return isNamed;
}

function nameOnce(draft: string, name: string): boolean {
  try {
    linkSync(draft, name);
  } catch {
    if (existsSync(name)) return false;
    // The file system has no hard links.
    renameSync(draft, name);
  }
  return true;
}
