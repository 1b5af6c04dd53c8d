import type { Term } from '../../terms/factory.js';
import { FIRST_LOCAL_ID, type Id } from '../../terms/ids.js';
import type { Execution } from '../execution.js';
import { HeldMemory } from '../held-memory.js';
import type { QueryTerms } from '../query-terms.js';

/** A shorter text is part of the estimate for its row. */
const LONG_TEXT = 256;

/** Decodes the terms of results. The store makes a long term anew each time, so here each is made once, and counted. */
export class ResultTerms {
  readonly #terms: QueryTerms;
  readonly #memory: HeldMemory;
  #long: Map<Id, Term> | undefined;

  constructor(execution: Execution) {
    this.#terms = execution.terms;
    this.#memory = new HeldMemory(execution);
  }

  term(id: Id): Term {
    const known = this.#long?.get(id);
    if (known !== undefined) return known;
    const term = this.#terms.term(id);
    if (term.value.length > LONG_TEXT && id < FIRST_LOCAL_ID) {
      this.#memory.add(2 * term.value.length);
      (this.#long ??= new Map()).set(id, term);
    }
    return term;
  }

  /** Says that the results so far have been handed on. */
  release(): void {
    this.#long = undefined;
    this.#memory.release();
  }
}
