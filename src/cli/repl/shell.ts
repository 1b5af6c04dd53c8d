import { Database } from '../../database/database.js';
import type { Environment } from '../../database/environment.js';
import { previewText } from '../../io/decode.js';
import { openSource } from '../../io/source.js';
import type { Prefixes } from '../../io/writers/abbreviator.js';
import type { Invocation } from '../command.js';
import { isPlainFile } from '../faulty-line.js';

/** As Turtle and XML declare them. */
const DECLARATION =
  /(?:(?:^\s*|@)prefix\s+([a-z][\w-]*)?:\s*<|\bxmlns:([a-z][\w-]*)=["'])([a-z][\w+.-]*:[^\s<>"']*)[>"']/gim;

/** What lasts from one entry to the next. */
export class Shell {
  readonly environment: Environment;
  format = 'table';
  isDone = false;

  constructor(
    readonly db: Database,
    readonly invocation: Invocation,
  ) {
    this.environment = Database.environmentOf(db);
  }

  get prefixes(): Prefixes {
    return this.environment.settings().prefixes;
  }

  /** Takes over the prefixes at the top of a local file, but for the names that are in use. */
  async adoptPrefixes(file: string): Promise<void> {
    if (!isPlainFile(file)) return;
    const source = await openSource(file, {});
    const declared = Array.from(previewText(source).matchAll(DECLARATION), (match): [string, string] => [
      match[1] ?? match[2] ?? '',
      match[3],
    ]);
    await source.bytes.close();
    this.environment.declare({ prefixes: { ...Object.fromEntries(declared), ...this.prefixes } });
  }
}
