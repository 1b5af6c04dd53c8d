import { MAX_BLOCK_ROWS } from './tree/nodes.js';
import type { TreeShape } from './tree/tree-writer.js';

/** Sizes that are no part of the stored format. Tests shrink them, so that a few quads make deep trees and spills. */
export interface Tuning extends TreeShape {
  /** How many bytes of decoded pages a store keeps. */
  readonly cacheBytes: number;
  /** How many bytes of decoded pages a transaction holds before it writes them out. */
  readonly spillBytes: number;
  /** How many quads a load sorts at a time. */
  readonly runRows: number;
}

export const DEFAULT_TUNING: Tuning = {
  blockRows: MAX_BLOCK_ROWS,
  // A full directory fits in one of LMDB's 4 kB pages.
  fanOut: 63,
  cacheBytes: 384 << 20,
  spillBytes: 32 << 20,
  runRows: 1 << 21,
};
