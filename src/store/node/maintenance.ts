/** The calls that work on a database's folder as a whole. */
import { chmodSync, chownSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { TercetError } from '../../terms/errors.js';
import type { BackendView, Changes } from '../backend/backend.js';
import { Header } from '../header.js';
import { compacted, type ValueFilter } from '../maintenance/compact.js';
import { verify, type Inventory } from '../maintenance/verify.js';
import { PageCache } from '../pages/page-cache.js';
import type { Pages } from '../pages/page.js';
import { DEFAULT_TUNING, type Tuning } from '../tuning.js';
import { Pacer } from '../write/pacer.js';
import { holdsDatabase } from './disk.js';
import { removeDrafts, syncFolder, withDraft } from './draft.js';
import { READERS_FILE } from './file-names.js';
import { OpenFolder } from './open-folder.js';
import { storageError } from './storage-error.js';

/** Most pages are read once. */
const CACHE_BYTES = 64 << 20;

export interface CompactOptions {
  readonly filter?: ValueFilter;
  readonly signal?: AbortSignal;
  readonly tuning?: Tuning;
}

export interface Savings {
  readonly bytesBefore: number;
  readonly bytesAfter: number;
  readonly removedTerms: number;
}

/** Reads all of the last commit, and throws `STORAGE` at the first fault. Others may read and write meanwhile. */
export function verifyFolder(path: string, signal?: AbortSignal): Promise<Inventory> {
  return withFolder(path, 'verify', (folder) => verified(folder, signal, ({ inventory }) => inventory));
}

/** Replaces the data file with a compact copy in one step, unless something else has it open or has written to it. */
export function compactFolder(
  path: string,
  { filter = (_space, _key, value) => value, signal, tuning = DEFAULT_TUNING }: CompactOptions = {},
): Promise<Savings> {
  return withFolder(path, 'compact', (folder) => {
    const { environment, dataFile } = folder;
    if (!folder.isWritable) throw new TercetError('STORAGE', `There is no permission to write to ${path}.`);
    const checkAlone = (): void => {
      const others = environment.openers();
      others.splice(others.indexOf(process.pid), 1);
      if (others.length > 0) throw inUse(`${path} is open in process ${[...new Set(others)].join(' and ')}`);
    };
    const startId = environment.exclusively((nextId) => {
      checkAlone();
      removeDrafts(folder.path);
      return nextId;
    });

    return verified(folder, signal, ({ pages, header, inventory: { terms, used } }) =>
      withDraft(folder.path, paced(compacted({ pages, header, used }, filter, tuning), signal), (draft) =>
        environment.exclusively((nextId) => {
          checkAlone();
          if (nextId !== startId || !folder.isInPlace()) throw inUse(`${path} was written to meanwhile`);
          const [before, after] = [statSync(dataFile), statSync(draft)];
          if (before.uid !== after.uid || before.gid !== after.gid) chownSync(draft, before.uid, before.gid);
          chmodSync(draft, before.mode);
          renameSync(draft, dataFile);
          syncFolder(folder.path);
          // It belongs to the old file, which a process that is just opening it may still have.
          rmSync(join(folder.path, READERS_FILE));
          return { bytesBefore: before.size, bytesAfter: after.size, removedTerms: terms - used.size };
        }),
      ),
    );
  });
}

function inUse(cause: string): TercetError {
  return new TercetError('USAGE', `${cause}, so it is left as it is. Close it everywhere, and compact it then.`);
}

async function withFolder<Result>(
  path: string,
  action: string,
  work: (folder: OpenFolder) => Promise<Result>,
): Promise<Result> {
  try {
    if (!holdsDatabase(path)) throw new TercetError('USAGE', `There is no database at ${path}.`);
    const folder = OpenFolder.at(realpathSync(path));
    try {
      return await work(folder);
    } finally {
      await folder.environment.close();
    }
  } catch (error) {
    throw storageError(`${action} ${path}`, error);
  }
}

/** Lends the last commit, once it is known to be sound. */
async function verified<Result>(
  folder: OpenFolder,
  signal: AbortSignal | undefined,
  work: (commit: { pages: Pages; header: Header; inventory: Inventory }) => Result | Promise<Result>,
): Promise<Result> {
  folder.check('whole');
  const view = folder.environment.view();
  try {
    const header = Header.read(view, folder.path);
    const pages = pagesOf(view);
    const steps = verify(pages, header.roots);
    for (const pacer = new Pacer(); ; await pacer.pause(signal)) {
      const step = steps.next();
      if (step.done) return await work({ pages, header, inventory: step.value });
    }
  } finally {
    view.release();
  }
}

function pagesOf(view: BackendView): Pages {
  const cache = new PageCache(CACHE_BYTES);
  return {
    get generation() {
      return cache.generation;
    },
    read: (number, decode) => cache.read(view, number, decode),
  };
}

async function* paced(batches: Iterable<Changes>, signal: AbortSignal | undefined): AsyncGenerator<Changes> {
  const pacer = new Pacer();
  for (const batch of batches) {
    await pacer.pause(signal);
    yield batch;
  }
}
