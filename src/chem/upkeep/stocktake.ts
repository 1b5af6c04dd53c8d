import type { IdReader, PluginSpace, WritablePluginSpace } from '../../functions/procedures/unstable.js';
import { SEGMENT_FORMAT } from '../index/segment.js';
import type { StructurePath } from './structure-path.js';

/** About this many structures can be indexed by a search before anyone notices. */
const MOST_NEW_TRIPLES = 128;
const MOST_NEW_TERMS = 1024;

/** The size of a database at a moment when all its structures were in the stored index. */
export interface Stocktake {
  /** Those of the structure path. */
  readonly triples: number;
  readonly terms: number;
}

const KEY = `stocktake/${SEGMENT_FORMAT}`;

export function takeStock(reader: IdReader, path: StructurePath): Stocktake {
  return { triples: path.countTriples(reader), terms: reader.firstUncommittedId };
}

/**
 * Whether enough has changed to look through all structures for new ones. A small write thus costs a few counts, and no
 * second commit. New terms give away structures that have replaced others.
 */
export function isDue(now: Stocktake, space: PluginSpace): boolean {
  if (now.triples === 0) return false;
  const bytes = space.get(KEY);
  if (!bytes) return true;
  const last = JSON.parse(new TextDecoder().decode(bytes)) as Stocktake;
  return (
    Math.abs(now.triples - last.triples) >= MOST_NEW_TRIPLES ||
    now.terms - last.terms >= MOST_NEW_TERMS + now.triples / 16
  );
}

export function record(stocktake: Stocktake, space: WritablePluginSpace): void {
  space.set(KEY, new TextEncoder().encode(JSON.stringify(stocktake)));
}
