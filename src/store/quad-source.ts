import type { Id } from '../terms/ids.js';
import type { KindSet } from '../terms/kind.js';

export const SUBJECT = 0;
export const PREDICATE = 1;
export const OBJECT = 2;
export const GRAPH = 3;

/** A place in a quad. Patterns, keys and columns are all indexed by it. */
export type Position = 0 | 1 | 2 | 3;

/** A set of positions, with bit `1 << position` for each. */
export type PositionSet = number;

/** Four ids by position, `UNBOUND` where any will do. */
export type IdPattern = ArrayLike<Id>;

/**
 * A fixed set of quads that can be read in sorted ranges: one graph, a merge of graphs, or several named graphs.
 * A source of one graph or of a merge holds each triple once, and ignores the graph position.
 */
export interface QuadSource {
  /** Whether `count` and `countDistinct` are exact. If not, they are upper bounds, so 0 still means none. */
  readonly exact: boolean;
  /**
   * The free positions, in the order that they sort a cursor's rows. It starts with `first` where some index has that.
   * Subject, predicate and object each can with nothing bound; subject and object can with the predicate alone.
   */
  order(bound: PositionSet, first?: Position): readonly Position[];
  /**
   * A reusable cursor for patterns with these positions bound. Its rows come in `order(bound, first)`.
   * @param constants A hint: the bound positions that are the same in every seek, so that the seeks can stay close together.
   */
  cursor(bound: PositionSet, first?: Position, constants?: PositionSet): QuadCursor;
  /** Reads no more than the blocks at the two ends of the range. */
  count(pattern: IdPattern): number;
  /** How many ids the matches have at `position`, which must be able to come first in their order. */
  countDistinct(pattern: IdPattern, position: Position): number;
  /** The ids at a free position of up to `most` matches, evenly spread. Only sources that can do so cheaply have this. */
  sample?(pattern: IdPattern, position: Position, most: number): Id[];
  /** Of one predicate, or of all for `UNBOUND`. Cached, since every plan asks. */
  statistics(predicate: Id): PredicateStatistics;
}

export interface PredicateStatistics {
  readonly quads: number;
  readonly subjects: number;
  readonly objects: number;
  /** Holds the kind of every object, and perhaps more. */
  readonly objectKinds: KindSet;
}

/**
 * Reads the matches of a pattern as runs: rows `start` to `end` of `columns`. A run is never empty, and its arrays
 * never change, so readers may keep them. After a method has returned false, only `seek` may be called.
 */
export interface QuadCursor {
  /** By position. Only those of free positions may be read. */
  readonly columns: readonly Uint32Array[];
  readonly start: number;
  readonly end: number;
  /** Moves to the first run of a pattern's matches, if it has any. Cheapest just after the pattern sought last. */
  seek(pattern: IdPattern): boolean;
  /** Moves to the next run of the same pattern. */
  next(): boolean;
  /** Moves forwards to the matches that have `id` or more in the first free position, without reading those between. */
  skipTo(id: Id): boolean;
}
