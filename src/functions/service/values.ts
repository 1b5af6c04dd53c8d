/** Turns a call's inputs into VALUES blocks that find the same solutions on real servers as the standard says. */
import type { Batch } from '../../eval/batch.js';
import type { Pattern } from '../../syntax/algebra.js';
import { distinctOf } from '../../syntax/build.js';
import { withSpeltDatatype, writeIri, writeLiteral } from '../../syntax/write/terms.js';
import { factory, type Term } from '../../terms/factory.js';
import { xsd } from '../../terms/vocabulary.js';
import type { Endpoint } from './endpoint.js';

/** Not round, so that a reply with a row for each value does not look like one at a row cap. */
export const VALUES_PER_REQUEST = 199;
const NOTHING = factory.namedNode('urn:tercet:nothing');

/** The values of the inputs numbered `from` up to `to`. */
export interface ValuesBatch {
  readonly values: Pattern;
  readonly from: number;
  readonly to: number;
}

/**
 * `inputs` has a column for each variable. Undefined if some value can't be written. A blank node that is not the
 * endpoint's matches nothing, and is left out.
 */
export function valuesOf(inputs: Batch, variables: readonly string[], endpoint: Endpoint): ValuesBatch[] | undefined {
  const { terms } = endpoint.execution;
  const batches: ValuesBatch[] = [];
  for (let from = 0, to = 0; from < inputs.length; from = to) {
    const rows: Term[][] = [];
    let hasOnlyIris = true;
    for (; to < inputs.length && rows.length < VALUES_PER_REQUEST; to++) {
      const given = inputs.columns.map((column) => terms.term((column as Uint32Array)[to]));
      if (!given.every(isWritable)) return undefined;
      const row = given.map((term) => (term.termType === 'BlankNode' ? endpoint.iriOf(term) : term));
      if (!row.every((term) => term !== undefined)) continue;
      rows.push(...spellingsOf(row));
      hasOnlyIris &&= given.every(({ termType }) => termType === 'NamedNode');
    }
    if (rows.length === 0) continue;
    // Virtuoso substitutes a lone row: it then misses its own blank nodes, and echoes 7 where it holds "7"^^xsd:int.
    if (rows.length === 1 && !hasOnlyIris) rows.push(variables.map(() => NOTHING));
    const values: Pattern = { type: 'values', variables, rows };
    batches.push({ values: rows.flat().some(isString) ? distinctOf(values, variables) : values, from, to });
  }
  return batches;
}

export function noValues(variables: readonly string[]): ValuesBatch {
  return { values: { type: 'values', variables, rows: [variables.map(() => NOTHING)] }, from: 0, to: 0 };
}

const isString = (term: Term): boolean => term.termType === 'Literal' && term.datatype.equals(xsd.string);

/** To servers from before RDF 1.1, Virtuoso among them, `"a"` and `"a"^^xsd:string` differ. On others, DISTINCT drops one. */
function spellingsOf(row: readonly Term[]): Term[][] {
  return row.reduce<Term[][]>(
    (starts, term) => {
      const spellings = isString(term) ? [term, withSpeltDatatype(term.value)] : [term];
      return starts.flatMap((start) => spellings.map((spelling) => [...start, spelling]));
    },
    [[]],
  );
}

/** Triple terms would be a syntax error to most servers. */
function isWritable(term: Term): boolean {
  try {
    if (term.termType === 'NamedNode') writeIri(term.value);
    else if (term.termType === 'Literal') writeLiteral(term);
    return term.termType !== 'Quad';
  } catch {
    return false;
  }
}
