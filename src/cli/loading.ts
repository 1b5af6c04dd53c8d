import { basename } from 'node:path';
import { counted } from '../common/wording.js';
import type { Database } from '../database/database.js';
import type { LoadOptions, LoadProgress } from '../database/options.js';
import { TercetError } from '../terms/errors.js';
import type { Invocation } from './command.js';
import { findExcerpt } from './faulty-line.js';
import { reportWarning } from './report.js';
import { clearStatus, showStatus } from './terminal/streams.js';

/** Loads paths, URLs and `-` for standard input, all or nothing, and gives the number of new quads. */
export async function loadFiles(
  db: Database,
  files: readonly string[],
  invocation: Invocation,
  options: LoadOptions = {},
): Promise<number> {
  const encoding = invocation.value('encoding');
  const { signal = invocation.signal } = options;
  async function loadInto(target: Pick<Database, 'load'>): Promise<number> {
    let total = 0;
    for (const file of files) {
      const { added } = await target.load(sourceOf(file, invocation), {
        ...options,
        lenient: invocation.has('lenient'),
        encoding,
        signal,
        onWarning: (warning) => reportWarning(warning),
        onProgress: (progress) => showStatus(status(file, progress)),
      });
      total += added;
    }
    return total;
  }
  const added = await db.transaction(loadInto).catch(async (error: unknown) => {
    await findExcerpt(error, { encoding, signal });
    throw error;
  });
  clearStatus();
  return added;
}

function sourceOf(file: string, invocation: Invocation): string | URL | AsyncIterable<Uint8Array> {
  if (file === '-') return process.stdin;
  if (!/^https?:\/\//i.test(file)) return file;
  if (invocation.has('offline')) throw new TercetError('NETWORK', `Cannot load ${file} with --offline.`);
  if (!URL.canParse(file)) throw invocation.misuse(`${file} is not a valid URL.`);
  return new URL(file);
}

function status(file: string, { quads, bytes, totalBytes }: LoadProgress): string {
  const percent = totalBytes ? `${Math.floor((100 * bytes) / totalBytes)}%, ` : '';
  return `Loading ${file === '-' ? 'standard input' : basename(file)}: ${percent}${counted(quads, 'quad')}`;
}
