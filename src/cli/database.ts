import { chem } from '../chem/plugin.js';
import { counted } from '../common/wording.js';
import { openRules } from '../database/arguments/option-rules.js';
import { checkOptions } from '../database/arguments/rules.js';
import type { Database } from '../database/database.js';
import { open } from '../database/open.js';
import type { OpenOptions } from '../database/options.js';
import type { IndexProgress } from '../functions/procedures/unstable.js';
import { TercetError } from '../terms/errors.js';
import type { Invocation, Option } from './command.js';
import { readConfig } from './config.js';
import { loadFiles } from './loading.js';
import { undoCreation } from './new-folder.js';
import { clearStatus, showStatus } from './terminal/streams.js';

export const configOption: Option = {
  name: 'config',
  value: 'FILE',
  help: 'Options for open (default: tercet.config.js)',
};

/** For the commands that work only on a folder. */
export const folderOption: Option = { name: 'db', value: 'FOLDER', help: 'The database' };

export function folderOf(invocation: Invocation): string {
  const folders = [...invocation.values('db'), ...invocation.operands];
  if (folders.length !== 1) throw invocation.misuse('Name one database, with --db FOLDER.');
  return folders[0];
}

/** The options of every command that opens a database. */
export const databaseOptions: readonly Option[] = [
  { name: 'db', value: 'FOLDER', help: 'The database. Without it, one in memory' },
  { name: 'data', short: 'd', value: 'FILE', repeatable: true, help: 'Load this file or URL first' },
  { name: 'lenient', help: 'Skip and report bad lines in N-Triples and N-Quads' },
  { name: 'encoding', value: 'NAME', help: 'The encoding of files that are not Unicode' },
  { name: 'prefix', value: 'NAME=IRI', repeatable: true, help: 'Declare a prefix, for queries and output' },
  { name: 'offline', help: 'Refuse all use of the network' },
  configOption,
];

/** The options of `open`: those of the configuration, and over them those of the arguments. */
export async function openOptions(invocation: Invocation): Promise<OpenOptions> {
  const config = await readConfig(invocation.value('config'));
  const options: OpenOptions = {
    ...config,
    network: invocation.has('offline') ? false : (config.network ?? true),
    prefixes: { ...config.prefixes, ...invocation.pairs('prefix') },
    ...(invocation.has('files') && { files: invocation.values('files') }),
  };
  checkOptions(options, openRules, 'open');
  const { plugins = [] } = options;
  if (plugins.some((plugin) => plugin.name === 'chem')) return options;
  return { ...options, plugins: [chem({ onProgress: showIndexing }), ...plugins] };
}

function showIndexing({ done, total }: IndexProgress): void {
  if (done === total) clearStatus();
  else showStatus(`Indexing ${counted(total, 'structure')}: ${Math.floor((100 * done) / total)}%`);
}

export interface Use {
  readonly options: OpenOptions;
  /** Whether the command writes, and so may create the database. */
  readonly creates?: boolean;
  /** The files to load first. By default, those of `--data`. */
  readonly data?: readonly string[];
}

/**
 * Opens the database that the arguments name, loads `--data`, and closes it when the work is done. A failure leaves no
 * empty database behind, which later queries would take for the data.
 */
export async function withDatabase(
  invocation: Invocation,
  { options, creates = false, data = invocation.values('data') }: Use,
  work: (db: Database) => Promise<void>,
): Promise<void> {
  const folder = invocation.value('db');
  const undo = folder === undefined ? undefined : undoCreation(folder);
  if (undo && !creates && data.length === 0) {
    throw new TercetError(
      'USAGE',
      `There is no database at ${folder}. Make one with "tercet load --db ${folder} FILE".`,
    );
  }
  const db = await open(folder, options);
  try {
    if (data.length > 0) await loadFiles(db, data, invocation);
    await work(db);
  } catch (error) {
    await db.close();
    await undo?.();
    throw error;
  }
  await db.close();
}
