import type { Query } from '../match/query.js';
import { type Hit, lowerBound, Segment } from './segment.js';
import { searchSimilar } from './similarity-search.js';
import { searchSubstructure, type TextSource } from './substructure-search.js';
import { mergeSegments } from './write-segment.js';

/** The most structures in a segment: a second's work, and a megabyte. Larger ones search hardly any faster. */
export const SEGMENT_SIZE = 4096;

/** Some segments. It never changes, so a search that is under way is not disturbed by a write. */
export class StructureIndex {
  readonly segments: readonly Segment[];

  constructor(segments: readonly Segment[] = []) {
    this.segments = segments;
  }

  /** How many structures can be searched. */
  get size(): number {
    return this.segments.reduce((sum, { ids }) => sum + ids.length, 0);
  }

  /** The ids of the structures that could not be read. */
  get unreadable(): number[] {
    return this.segments.flatMap(({ unreadable }) => [...unreadable]);
  }

  /** Those of some ascending ids that have not been indexed, neither as readable nor as unreadable. */
  lacking(ids: Uint32Array): Uint32Array {
    const found = new Uint8Array(ids.length);
    for (const { sortedIds } of this.segments) {
      let at = lowerBound(ids, sortedIds[0]);
      for (let own = 0; own < sortedIds.length && at < ids.length;) {
        if (sortedIds[own] === ids[at]) found[at] = 1;
        if (sortedIds[own] < ids[at]) own++;
        else at++;
      }
    }
    return ids.filter((_, at) => found[at] === 0);
  }

  /**
   * The index with one more segment, of ids that it lacks. The last segments are merged while they are of like size, so
   * that many small writes leave few segments. The others stay the same objects, which tells a store what to rewrite.
   */
  with(bytes: Uint8Array): StructureIndex {
    const segments = [...this.segments, new Segment(bytes)];
    let first = segments.length - 1;
    let size = segments[first].sortedIds.length;
    for (; first > 0; first--) {
      const before = segments[first - 1].sortedIds.length;
      if (before > 2 * size || before + size > SEGMENT_SIZE) break;
      size += before;
    }
    if (first < segments.length - 1) segments.push(new Segment(mergeSegments(segments.splice(first))));
    return new StructureIndex(segments);
  }

  /** See `searchSimilar`. */
  similar(fingerprint: Int32Array, cutoff: number, expected = Infinity): Generator<Hit, void> {
    return searchSimilar(this.segments, fingerprint, cutoff, expected);
  }

  /** See `searchSubstructure`. */
  matching(query: Query, textOf: TextSource): Generator<Hit[], void> {
    return searchSubstructure(this.segments, query, textOf);
  }
}
