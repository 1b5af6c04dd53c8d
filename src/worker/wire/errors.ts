/** `structuredClone` keeps neither an error's class nor its fields. */
import { messageOf, TercetError, type ErrorCode } from '../../terms/errors.js';

export interface PackedError {
  readonly message: string;
  /** Only a `TercetError` has these. */
  readonly fields?: { readonly code: ErrorCode };
  readonly cause?: string;
}

export function packError(error: unknown): PackedError {
  const message = messageOf(error);
  if (!(error instanceof TercetError)) return { message };
  const plain = Object.entries(error).filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value));
  const cause = error.cause === undefined ? undefined : messageOf(error.cause);
  return { message, fields: { ...Object.fromEntries(plain), code: error.code }, cause };
}

export function unpackError({ message, fields, cause }: PackedError): Error {
  if (!fields) return new Error(message);
  const details = cause === undefined ? {} : { cause: new Error(cause) };
  return Object.assign(new TercetError(fields.code, message, details), fields);
}
