import { TercetError } from '../../terms/errors.js';

export function damaged(fault: string): TercetError {
  return new TercetError('STORAGE', `The database is damaged: ${fault}. Restore it from a backup.`);
}
