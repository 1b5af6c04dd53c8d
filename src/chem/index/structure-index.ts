import type { Query } from '../match/query.js';
import { Segment } from './segment.js';
import { searchSimilar, type SimilarStructure } from './similarity-search.js';
import { searchSubstructure, type TextSource } from './substructure-search.js';
import { mergeSegments } from './write-segment.js';

/** Larger segments search no faster, and take long to merge. About ten megabytes. */
const LARGEST_MERGE = 32_768;

/** Segments that share no id. It never changes, so a search that is under way is not disturbed by a write. */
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

  /** Whether the literal has been indexed, be it readable or not. */
  has(id: number): boolean {
    return this.segments.some((segment) => segment.has(id));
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
      if (before > 2 * size || before + size > LARGEST_MERGE) break;
      size += before;
    }
    if (first < segments.length - 1) segments.push(new Segment(mergeSegments(segments.splice(first))));
    return new StructureIndex(segments);
  }

  /** See `searchSimilar`. */
  similar(fingerprint: Int32Array, cutoff: number): Generator<SimilarStructure, void> {
    return searchSimilar(this.segments, fingerprint, cutoff);
  }

  /** See `searchSubstructure`. */
  matching(query: Query, textOf: TextSource): Generator<number[], void> {
    return searchSubstructure(this.segments, query, textOf);
  }
}
