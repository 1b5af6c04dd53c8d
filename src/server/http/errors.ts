import { messageOf, TercetError, type ErrorCode } from '../../terms/errors.js';

const STATUSES: Record<ErrorCode, number> = {
  SYNTAX: 400,
  PARSE: 400,
  QUERY: 400,
  USAGE: 400,
  NETWORK: 502,
  LIMIT: 503,
  TIMEOUT: 503,
  ABORTED: 503,
  STORAGE: 500,
};

/** A request that is refused for what it is as HTTP. */
export class HttpError extends TercetError {
  constructor(
    readonly status: number,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    super(status === 413 ? 'LIMIT' : 'USAGE', message);
  }
}

export interface Failure {
  readonly code: ErrorCode | 'INTERNAL';
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export function statusOf(error: unknown): number {
  if (error instanceof HttpError) return error.status;
  return error instanceof TercetError ? STATUSES[error.code] : 500;
}

export function failureOf(error: unknown): Failure {
  if (!(error instanceof TercetError)) return { code: 'INTERNAL', message: messageOf(error) };
  const { code, message, line, column } = error;
  return { code, message, line, column };
}
