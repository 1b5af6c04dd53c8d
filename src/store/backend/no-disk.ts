import { TercetError } from '../../terms/errors.js';
import type { Disk } from './backend.js';

function refuse(path: string): Promise<never> {
  const message = `This runtime has no files, so there can be no database at ${path}. Leave the path out to work in memory.`;
  return Promise.reject(new TercetError('USAGE', message));
}

/** Stands for `#disk` outside Node. */
export const disk: Disk = { open: refuse, create: refuse };
