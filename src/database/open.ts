import { openStore } from '../store/open-store.js';
import { openRules } from './arguments/option-rules.js';
import { isLocation, storeLocation } from './arguments/location.js';
import { checkOptions, usage } from './arguments/rules.js';
import { Database } from './database.js';
import { Environment } from './environment.js';
import { Hooks } from './hooks.js';
import { printTermsReadably } from './inspect.js';
import type { OpenOptions } from './options.js';

/** Opens a new database in memory. */
export function open(options?: OpenOptions): Promise<Database>;
/** Opens the database in a folder, which is created if it is missing. Without a path the database is in memory. */
export function open(path: string | URL | undefined, options?: OpenOptions): Promise<Database>;
/** Opens a database in memory that starts as a copy of a snapshot: see `Database.snapshot`. */
export function open(snapshot: Uint8Array | ArrayBuffer, options?: OpenOptions): Promise<Database>;
export async function open(first?: unknown, second?: OpenOptions): Promise<Database> {
  const optionsFirst = !isLocation(first);
  if (optionsFirst && second !== undefined) throw usage('open() takes a path or a snapshot, and then the options.');
  const location = optionsFirst ? {} : storeLocation(first);
  const options = (optionsFirst ? (first as OpenOptions) : second) ?? {};
  checkOptions(options, openRules, 'open');
  const environment = new Environment(options);
  printTermsReadably();
  const store = await openStore({ ...location, readOnly: options.readOnly });
  const hooks = new Hooks(store, environment);
  const database = new Database(store, environment, hooks);
  try {
    for (const plugin of options.plugins ?? []) await hooks.open(plugin);
  } catch (error) {
    await database.close();
    throw error;
  }
  return database;
}
