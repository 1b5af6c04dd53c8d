import type * as RDF from '@rdfjs/types';
import { decodeQuad } from '../../eval/forms/template.js';
import type { RoutineContext } from '../../eval/routine.js';
import { GRAPH, type QuadSource } from '../../store/quad-source.js';
import { TercetError } from '../../terms/errors.js';
import type { Term } from '../../terms/factory.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../../terms/ids.js';

/** A call's `match`. `checkOpen` throws once the snapshot may be gone. */
export function* matchQuads(
  pattern: readonly (RDF.Term | null | undefined)[],
  context: RoutineContext,
  checkOpen: () => void,
): Iterable<RDF.Quad> {
  checkOpen();
  if (pattern.some((term) => term !== undefined && term !== null && typeof term.termType !== 'string')) {
    throw new TercetError('USAGE', 'match() takes RDF/JS terms, such as namedNode(iri), and null for any term.');
  }
  const { execution } = context;
  const ids = [UNBOUND, UNBOUND, UNBOUND, UNBOUND];
  let bound = 0;
  for (let position = 0; position < GRAPH; position++) {
    const term = pattern[position];
    if (!term || term.termType === 'Variable') continue;
    ids[position] = execution.terms.find(term as Term);
    if (ids[position] === UNBOUND) return;
    bound |= 1 << position;
  }
  const [source, graph] = graphOf(pattern[GRAPH], context);
  if (!source) return;
  const cursor = source.cursor(bound);
  for (let found = cursor.seek(ids); found; found = cursor.next()) {
    execution.check();
    const { columns, start, end } = cursor;
    for (let row = start; row < end; row++) {
      const at = (position: number): Id => ids[position] || columns[position][row];
      yield decodeQuad(execution.terms, at(0), at(1), at(2), graph || at(GRAPH));
      checkOpen();
    }
  }
}

/** What to read, and the graph to name in the quads: `UNBOUND` for each row's own. */
function graphOf(
  name: RDF.Term | null | undefined,
  { graph, dataset, execution }: RoutineContext,
): [QuadSource | undefined, Id] {
  if (!name) return [graph, DEFAULT_GRAPH];
  if (name.termType === 'DefaultGraph') return [dataset.defaultGraph, DEFAULT_GRAPH];
  if (name.termType === 'Variable') return [dataset.namedGraphs(), UNBOUND];
  const id = execution.terms.find(name as Term);
  return [id === UNBOUND ? undefined : dataset.namedGraph(id), id];
}
