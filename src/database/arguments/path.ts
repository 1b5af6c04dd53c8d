import { pathOfFileUrl } from '#files';
import { show, usage } from './rules.js';

/** The folder of a database, given as a path or a `file:` URL. */
export function pathOf(location: unknown): string {
  if (location instanceof URL && location.protocol === 'file:') return pathOfFileUrl(location);
  if (typeof location === 'string' && location !== '') return location;
  throw usage(`A database's folder must be a path or a file: URL, but got ${show(location)}.`);
}
