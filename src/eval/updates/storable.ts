import type * as RDF from '@rdfjs/types';
import { TercetError } from '../../terms/errors.js';
import { literalFlaw } from '../../terms/flaws.js';
import { toNTriples } from '../../terms/n-triples.js';

/** SPARQL's grammar allows literals that no data file may hold, such as `"a"^^rdf:langString`. */
export function checkStorable<Item extends RDF.Term>(term: Item): Item {
  if (term.termType === 'Quad') checkStorable(term.object);
  const flaw = term.termType === 'Literal' && literalFlaw(term);
  if (flaw)
    throw new TercetError('QUERY', `Cannot insert ${toNTriples(term).slice(-200)}, which is not legal RDF: ${flaw}.`);
  return term;
}
