import type { Slot } from '../../plan/slot-expression.js';
import { UNBOUND } from '../../terms/ids.js';
import { newColumn } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import { Numbering } from './numbering.js';
import { narrow } from './selection.js';
import { BYTES_PER_CELL, Vector, type Evaluator } from './vector.js';

/** A memo starts afresh at this size, so it needn't count against the query's memory. */
const MAX_BYTES = 8 * 1024 ** 2;
const BYTES_PER_ID = BYTES_PER_CELL + 32;

/** Where ids hardly repeat a memo is pure cost, so after such a selection it sits out the next few. */
const MIN_SAMPLE = 1024;
const MIN_HIT_RATE = 1 / 64;
const SKIPPED_SELECTIONS = 7;

/** Runs an evaluator that depends on nothing but one slot once for each distinct id. */
export function memoize(evaluate: Evaluator, slot: Slot, terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  let known = new Vector(terms);
  let numbering: Numbering | undefined;
  let bytes = 0;
  let selectionsToSkip = 0;

  return (selection) => {
    if (selectionsToSkip-- > 0) return evaluate(selection);
    const { rows, count } = selection;
    if (numbering === undefined || bytes > MAX_BYTES) {
      numbering = new Numbering();
      known = new Vector(terms);
      bytes = 0;
    }
    const column = selection.columns[slot];
    const numbers = newColumn(count);
    const unknown = newColumn(count);
    const knownCount = numbering.size;
    let unknownCount = 0;
    for (let i = 0; i < count; i++) {
      const number = (numbers[i] = numbering.of(column === undefined ? UNBOUND : column[rows[i]], 0));
      if (number === knownCount + unknownCount) unknown[unknownCount++] = i;
    }

    if (count >= MIN_SAMPLE && count - unknownCount < count * MIN_HIT_RATE) selectionsToSkip = SKIPPED_SELECTIONS;
    if (unknownCount > 0) {
      const results = evaluate(narrow(selection, unknown, unknownCount));
      known.grow(numbering.size);
      for (let i = 0; i < unknownCount; i++) {
        known.copy(knownCount + i, results, i);
        bytes += BYTES_PER_ID + results.heldBytes(i);
      }
      if (unknownCount === count) return results;
    }
    out.grow(count);
    for (let i = 0; i < count; i++) out.copy(i, known, numbers[i]);
    return out;
  };
}
