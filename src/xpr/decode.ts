import type { Quad, Quad_Graph, Quad_Predicate, Quad_Subject } from '@rdfjs/types';
import type { Chunks } from '../eval/forms/chunks.js';
import type { QueryTerms } from '../eval/query-terms.js';
import { factory, type Term } from '../terms/factory.js';
import type { Id } from '../terms/ids.js';
import { isNode, isSame, type Item } from './match/graph.js';
import type { Path } from './path.js';
import type { Matches } from './search/walk.js';

const ITEMS_PER_CHUNK = 4096;
const MOST_CACHED_TERMS = 1 << 14;

/** Turns matches into terms. A chunk ends at each pause, so that no path waits for a later one that is hard to find. */
export function* decodePaths(matches: Matches, terms: QueryTerms, graph: Quad_Graph): Chunks<Path> {
  const cache = new Map<Id, Term>();
  const termOf = (id: Id): Term => {
    let term = cache.get(id);
    if (!term) cache.set(id, (term = terms.term(id)));
    return term;
  };
  const decode = (item: Item): Term | Quad => {
    if (isNode(item)) return termOf(item);
    const [subject, predicate, object] = item.map(termOf);
    return factory.quad(subject as Quad_Subject, predicate as Quad_Predicate, object, graph);
  };

  // Matches come depth first, so each has most of its items in common with the one before.
  const decoded: (Term | Quad)[] = [];
  let previous: readonly Item[] = [];
  let chunk: Path[] = [];
  let items = 0;
  for (const match of matches) {
    if (match.length > 0) {
      const path: Path = { nodes: [], arcs: [] };
      for (let i = 0; i < match.length; i++) {
        if (i >= previous.length || !isSame(match[i], previous[i])) decoded[i] = decode(match[i]);
        if (i % 2 === 0) path.nodes.push(decoded[i]);
        else path.arcs.push(decoded[i] as Quad);
      }
      previous = match;
      chunk.push(path);
      if ((items += match.length) < ITEMS_PER_CHUNK) continue;
    }
    if (chunk.length > 0) yield chunk;
    yield [];
    [chunk, items] = [[], 0];
    if (cache.size > MOST_CACHED_TERMS) cache.clear();
  }
  yield chunk;
}
