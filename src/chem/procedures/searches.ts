import type { StructureIndex } from '../index/structure-index.js';
import type { Hit } from '../index/segment.js';
import type { TextSource } from '../index/substructure-search.js';
import { fingerprintOf } from '../match/keys.js';
import { compileQuery, type QueryOptions } from '../match/query.js';
import { readStructure } from '../structure/read.js';
import type { StructureFormat } from '../structure/structure-error.js';

/** A search whose query has been read. */
export interface Search {
  /** Whether the best hits come first. */
  readonly isRanked: boolean;
  /** Batches of structures, a few milliseconds apart. */
  hits(index: StructureIndex, textOf: TextSource): Iterable<readonly Hit[]>;
}

const LARGEST_BATCH = 1024;

/** Without scores all hits tie, and so each can be given as it is found. */
export function substructureSearch(text: string, options: QueryOptions, isScored: boolean): Search {
  const query = compileQuery(text, options);
  return {
    isRanked: !isScored,
    *hits(index, textOf) {
      for (const batch of index.matching(query, textOf))
        yield isScored ? batch : batch.map(({ id }) => ({ id, score: 1 }));
    },
  };
}

export function similaritySearch(text: string, format: StructureFormat | undefined, cutoff: number): Search {
  const fingerprint = fingerprintOf(readStructure(text, { format }));
  return {
    isRanked: true,
    *hits(index) {
      // Batches start small, since each further hit may take another pass over the index.
      let [batch, size]: [Hit[], number] = [[], 1];
      for (const hit of index.similar(fingerprint, cutoff)) {
        if (batch.push(hit) < size) continue;
        yield batch;
        [batch, size] = [[], Math.min(Math.ceil(1.25 * size), LARGEST_BATCH)];
      }
      yield batch;
    },
  };
}
