/**
 * - `SYNTAX`: a query, update or path is not in the language.
 * - `PARSE`: a data file is malformed.
 * - `QUERY`: a query is well-formed, but can't run.
 * - `NETWORK`: a request was not allowed, or failed.
 * - `LIMIT`, `TIMEOUT`, `ABORTED`: a stated limit, the `timeout`, the `signal`.
 * - `STORAGE`: the disk is full, or the files are damaged, newer or not a database.
 * - `USAGE`: a wrong argument, a closed or read-only database.
 */
export type ErrorCode =
  | 'SYNTAX'
  | 'PARSE'
  | 'QUERY'
  | 'NETWORK'
  | 'LIMIT'
  | 'TIMEOUT'
  | 'ABORTED'
  | 'STORAGE'
  | 'USAGE';

export interface ErrorDetails {
  readonly line?: number;
  readonly column?: number;
  readonly file?: string;
  readonly cause?: unknown;
}

/** Everything that Tercet throws. */
export class TercetError extends Error {
  override readonly name = 'TercetError';
  readonly code: ErrorCode;
  /** Where in the query or file the fault is, counted from 1. */
  declare readonly line?: number;
  declare readonly column?: number;
  /** The data file that the fault is in. */
  declare readonly file?: string;

  constructor(code: ErrorCode, message: string, { line, column, file, cause }: ErrorDetails = {}) {
    super(message, cause === undefined ? undefined : { cause });
    this.code = code;
    if (line !== undefined) this.line = line;
    if (column !== undefined) this.column = column;
    if (file !== undefined) this.file = file;
  }
}

/** The message of whatever a library or a user's callback threw. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
