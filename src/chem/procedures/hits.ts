import type { TermIds } from '../../functions/procedures/unstable.js';
import type { Hit } from '../index/segment.js';
import type { Catalogue } from '../upkeep/indexer.js';
import type { Search } from './searches.js';

type Batches = Iterable<readonly Hit[]>;

/** The graph's compounds that a search finds, each once and with its best score. An empty batch is a pause. */
export function compoundHits(search: Search, topn: number, catalogue: Catalogue, terms: TermIds): Batches {
  const hits = bestFirst(search, topn, catalogue, terms);
  return topn === Infinity ? hits : firstFew(hits, topn, terms);
}

function* bestFirst(search: Search, topn: number, { index, compounds }: Catalogue, terms: TermIds): Batches {
  const best = new Map<number, number>();
  for (const structures of search.hits(index, (id) => (compounds.has(id) ? terms.text(id) : undefined), topn)) {
    const hits: Hit[] = [];
    for (const { id: structure, score } of structures) {
      compounds.forEachWith(structure, (id) => {
        const before = best.get(id);
        if (before === undefined && search.isRanked) hits.push({ id, score });
        if (before === undefined || before < score) best.set(id, score);
      });
    }
    yield hits;
  }
  if (!search.isRanked) yield Array.from(best, ([id, score]) => ({ id, score })).sort((a, b) => b.score - a.score);
}

/** Ties go by IRI. */
function* firstFew(batches: Batches, count: number, terms: TermIds): Batches {
  const hits: Hit[] = [];
  for (const batch of batches) {
    for (const hit of batch) hits.push(hit);
    if (hits.length > count && hits[hits.length - 1].score < hits[count - 1].score) break;
    yield [];
  }
  const least = hits.at(count - 1)?.score ?? 0;
  yield hits
    .filter(({ score }) => score >= least)
    .map((hit) => ({ ...hit, name: terms.text(hit.id) }))
    .sort((a, b) => b.score - a.score || (a.name < b.name ? -1 : 1))
    .slice(0, count);
}
