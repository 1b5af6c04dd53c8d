import type { Warning } from '../database/options.js';
import { messageOf, TercetError, type ErrorCode } from '../terms/errors.js';
import { fileExcerpts } from './faulty-line.js';
import { excerpt } from './terminal/excerpt.js';
import { note } from './terminal/streams.js';

export const exitStatuses: readonly { status: number; codes: readonly ErrorCode[]; meaning: string }[] = [
  { status: 1, codes: ['QUERY'], meaning: 'The query cannot run, or something else failed' },
  { status: 2, codes: ['USAGE'], meaning: 'A wrong argument, or a file that cannot be read' },
  { status: 3, codes: ['SYNTAX'], meaning: 'A malformed query or update' },
  { status: 4, codes: ['PARSE'], meaning: 'A malformed data file' },
  { status: 5, codes: ['STORAGE'], meaning: 'The database is damaged or newer, or the disk is full' },
  { status: 6, codes: ['NETWORK'], meaning: 'A request failed or was not allowed' },
  { status: 7, codes: ['TIMEOUT', 'LIMIT'], meaning: 'A time or memory limit was reached' },
  { status: 130, codes: ['ABORTED'], meaning: 'Interrupted' },
];

/** Tells the user what went wrong, with a caret under the place in `text`, and gives the exit status for it. */
export function reportError(error: unknown, text?: string): number {
  note(`tercet: ${messageOf(error)}`);
  if (!(error instanceof TercetError)) return 1;
  const { code, line, column } = error;
  if (text !== undefined && code !== 'PARSE' && line && column) note(excerpt(text, line, column));
  const inFile = fileExcerpts.get(error);
  if (inFile) note(inFile);
  return statusOf(code);
}

export function statusOf(code: ErrorCode): number {
  return exitStatuses.find(({ codes }) => codes.includes(code))?.status ?? 1;
}

export function reportWarning({ message, line, column }: Warning, text?: string): void {
  note(`tercet: warning: ${message}`);
  if (text !== undefined && line && column) note(excerpt(text, line, column));
}
