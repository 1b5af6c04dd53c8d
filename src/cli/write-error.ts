import { messageOf, TercetError } from '../terms/errors.js';

const NO_ROOM = new Map([
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'the file is as large as the system allows'],
]);

/** For a failed write of a file or of standard output. */
export function writeError(target: string, cause: unknown, reason = messageOf(cause)): TercetError {
  const noRoom = NO_ROOM.get((cause as NodeJS.ErrnoException).code ?? '');
  if (noRoom)
    return new TercetError('STORAGE', `Cannot write ${target}: ${noRoom}. Make room, and try again.`, { cause });
  return new TercetError('USAGE', `Cannot write ${target}: ${reason}`, { cause });
}
