import { messageOf, TercetError } from '../../terms/errors.js';

/** `action` completes "Could not". */
export function storageError(action: string, cause: unknown): TercetError {
  if (cause instanceof TercetError) return cause;
  return new TercetError('STORAGE', `Could not ${action}: ${messageOf(cause)}`, { cause });
}
