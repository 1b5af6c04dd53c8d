import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { OpenOptions } from '../database/options.js';
import { messageOf, TercetError } from '../terms/errors.js';

const DEFAULT_FILES = ['tercet.config.js', 'tercet.config.mjs'];

/** The options of `open` that the named module, or the current folder's configuration, default-exports. */
export async function readConfig(named: string | undefined): Promise<OpenOptions> {
  const file = named ?? DEFAULT_FILES.find((name) => existsSync(name));
  if (file === undefined) return {};
  if (!existsSync(file)) throw new TercetError('USAGE', `Cannot read ${file}: there is no such file.`);
  let options: unknown;
  try {
    options = await ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
  } catch (cause) {
    throw new TercetError('USAGE', `Cannot load ${file}: ${messageOf(cause)}`, { cause });
  }
  if (typeof options === 'object' && options !== null && !Array.isArray(options)) return options;
  throw new TercetError('USAGE', `${file} must export the options of open, as in: export default { plugins: [] };`);
}
