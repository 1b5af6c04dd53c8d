import { statSync } from 'node:fs';
import { decode } from '../io/decode.js';
import { openSource } from '../io/source.js';
import { TercetError } from '../terms/errors.js';
import { excerptOfLine } from './terminal/excerpt.js';

/** What `reportError` shows under an error in a data file. */
export const fileExcerpts = new WeakMap<TercetError, string>();

/** Whether it is local and can be read a second time, which a pipe can't. */
export function isPlainFile(file: string): boolean {
  return !/^https?:/i.test(file) && (statSync(file, { throwIfNoEntry: false })?.isFile() ?? false);
}

/** Reads a file again as far as the place of its error, for the sake of a caret. */
export async function findExcerpt(error: unknown, options: { encoding?: string; signal: AbortSignal }): Promise<void> {
  if (!(error instanceof TercetError)) return;
  const { file, line, column } = error;
  if (!file || !line || !column || !isPlainFile(file)) return;
  const source = await openSource(file, options);
  let first = 1;
  try {
    for await (const text of decode(source, options)) {
      // A chunk ends where a line does, and so its last piece is the next chunk's first line.
      const lines = text.split(/\r\n?|\n/);
      const content = lines[line - first];
      if (content) return void fileExcerpts.set(error, excerptOfLine(content, line, column));
      if ((first += lines.length - 1) > line) return;
    }
  } catch {
    // The encoding is what is wrong with it, and the error says so.
  } finally {
    await source.bytes.close();
  }
}
