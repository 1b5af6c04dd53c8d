import type { Slot } from '../../plan/slot-expression.js';
import type { Term } from '../../terms/factory.js';
import { factsOf, type Facts } from '../../terms/facts.js';
import { UNBOUND } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import type { QueryTerms } from '../query-terms.js';
import { Vector, type Evaluator } from './vector.js';

export function slotEvaluator(slot: Slot, terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  return ({ columns, rows, count }) => {
    out.grow(count);
    const { kinds, values, ids } = out;
    const column = columns[slot];
    if (column === undefined) {
      kinds.fill(Kind.None, 0, count);
      ids.fill(UNBOUND, 0, count);
      return out;
    }
    for (let i = 0; i < count; i++) ids[i] = column[rows[i]];
    terms.readFacts(ids, count, kinds, values);
    return out;
  };
}

/** Queries of one shape share most of their constants, and reading a date takes as long as a small join. */
const knownFacts = new WeakMap<Term, Facts>();

function factsOfConstant(term: Term): Facts {
  let facts = knownFacts.get(term);
  if (facts === undefined) knownFacts.set(term, (facts = factsOf(term)));
  return facts;
}

/** Without a term, an error in every row. */
export function constantEvaluator(term: Term | undefined, terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  let filled = 0;
  return ({ count }) => {
    out.grow(count);
    if (filled === 0 && count > 0) out.setTerm(filled++, term, term && factsOfConstant(term));
    if (filled < count) out.repeatFirst((filled = count));
    return out;
  };
}
