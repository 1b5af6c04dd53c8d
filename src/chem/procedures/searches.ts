import type { StructureIndex } from '../index/structure-index.js';
import type { Hit } from '../index/segment.js';
import type { TextSource } from '../index/substructure-search.js';
import { fingerprintOf } from '../match/keys.js';
import { compileQuery, type QueryOptions } from '../match/query.js';
import { readStructure } from '../structure/read.js';
import type { StructureFormat } from '../structure/structure-error.js';
import { ConfirmingAside } from './confirming-aside.js';

/** A search whose query has been read. */
export interface Search {
  /** Whether the best hits come first. */
  readonly isRanked: boolean;
  /** Batches of structures, a few milliseconds apart. The caller may stop at `topn` compounds. */
  hits(index: StructureIndex, textOf: TextSource, topn: number): Iterable<readonly Hit[]>;
  /** Lets it use other threads, if it has a use for them. The caller must then wait between batches for what is pending. */
  workAside?(signal: AbortSignal): Pick<ConfirmingAside, 'pending'> | undefined;
}

const LARGEST_BATCH = 1024;

/** Without scores all hits tie, and so each can be given as it is found. */
export function substructureSearch(text: string, options: QueryOptions, isScored: boolean): Search {
  const query = compileQuery(text, options);
  let confirming: ConfirmingAside | undefined;
  return {
    isRanked: !isScored,
    workAside(signal) {
      if (query.some(({ confirms }) => confirms)) confirming = new ConfirmingAside(query, text, options, signal);
      return confirming;
    },
    *hits(index, textOf) {
      for (const batch of index.matching(confirming?.query ?? query, textOf))
        yield isScored ? batch : batch.map(({ id }) => ({ id, score: 1 }));
    },
  };
}

export function similaritySearch(text: string, format: StructureFormat | undefined, cutoff: number): Search {
  const fingerprint = fingerprintOf(readStructure(text, { format }));
  return {
    isRanked: true,
    *hits(index, _, topn) {
      const size = Math.min(topn + 1, LARGEST_BATCH);
      let batch: Hit[] = [];
      // There is room for ties, and for compounds that have several structures.
      for (const hit of index.similar(fingerprint, cutoff, 3 * (topn + 1))) {
        if (batch.push(hit) < size) continue;
        yield batch;
        batch = [];
      }
      yield batch;
    },
  };
}
