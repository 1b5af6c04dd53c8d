import type { Slot } from '../../plan/slot-expression.js';
import { gather, newColumn } from '../batch.js';
import { HeldMemory } from '../held-memory.js';
import type { QueryTerms } from '../query-terms.js';
import { KeyTable, rowsWithNewNumbers } from '../tables/key-table.js';
import { narrow } from './selection.js';
import { BYTES_PER_CELL, Vector, type Evaluator } from './vector.js';

/** A memo starts afresh at this size. */
const MAX_BYTES = 8 * 1024 ** 2;
const BYTES_PER_ID = BYTES_PER_CELL + 32;

/** Where ids hardly repeat a memo is pure cost, so after such a selection it sits out the next few. */
const MIN_SAMPLE = 1024;
const MIN_HIT_RATE = 1 / 64;
const SKIPPED_SELECTIONS = 7;

/** Runs an evaluator that depends on nothing but one slot once for each distinct id. */
export function memoize(evaluate: Evaluator, slot: Slot, terms: QueryTerms): Evaluator {
  // It is bounded, and never more than a saving, so it is not held against the query.
  const memory = new HeldMemory({ reserve: () => {} });
  const out = new Vector(terms);
  let known = new Vector(terms);
  let numbering: KeyTable | undefined;
  let bytes = 0;
  let selectionsToSkip = 0;

  return (selection) => {
    if (selectionsToSkip-- > 0) return evaluate(selection);
    const { rows, count } = selection;
    if (numbering === undefined || bytes > MAX_BYTES) {
      numbering = new KeyTable(1, memory);
      known = new Vector(terms);
      bytes = 0;
    }
    const column = selection.columns[slot];
    const knownCount = numbering.size;
    const numbers = numbering.add([column === undefined ? newColumn(count) : gather(column, rows, count)], count);
    const unknown = newColumn(numbering.size - knownCount);
    const unknownCount = unknown.length === 0 ? 0 : rowsWithNewNumbers(numbers, knownCount, unknown);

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
    out.gather(known, numbers, count);
    return out;
  };
}
