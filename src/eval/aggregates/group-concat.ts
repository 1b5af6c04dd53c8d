import { factsOf } from '../../terms/facts.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { asLimitError } from '../expressions/call.js';
import type { Selection } from '../expressions/selection.js';
import type { Evaluator } from '../expressions/vector.js';
import type { HeldMemory } from '../held-memory.js';
import type { QueryTerms } from '../query-terms.js';
import { groupOf, type Groups, type GroupState } from './group-state.js';

/** A joined string keeps a node for each of its parts until it is read. */
const BYTES_PER_PART = 64;

/** Joins the `STR` of the values into a simple string. A value that has none spoils its group. */
export class GroupConcat implements GroupState {
  /** Undefined before a group's first value, and null once it is spoilt. */
  readonly #texts: (string | undefined | null)[] = [];
  readonly #evaluate: Evaluator;
  readonly #separator: string;
  readonly #terms: QueryTerms;
  readonly #memory: HeldMemory;

  constructor(evaluate: Evaluator, separator: string, terms: QueryTerms, memory: HeldMemory) {
    this.#evaluate = evaluate;
    this.#separator = separator;
    this.#terms = terms;
    this.#memory = memory;
  }

  grow(groupCount: number): void {
    while (this.#texts.length < groupCount) this.#texts.push(undefined);
  }

  add(selection: Selection, groups: Groups): void {
    const cells = this.#evaluate(selection);
    const texts = this.#texts;
    let characters = 0;
    try {
      for (let i = 0; i < selection.count; i++) {
        const group = groupOf(groups, selection.rows[i]);
        const kind = cells.kinds[i];
        const before = texts[group];
        if (before === null || kind === Kind.None || kind === Kind.BlankNode || kind === Kind.TripleTerm) {
          texts[group] = null;
          continue;
        }
        const text = cells.text(i);
        texts[group] = before === undefined ? text : before + this.#separator + text;
        characters += text.length + this.#separator.length;
      }
    } catch (error) {
      throw asLimitError(error);
    }
    this.#memory.add(2 * characters + selection.count * BYTES_PER_PART);
  }

  result(group: number, shown: boolean): Id {
    const text = this.#texts[group];
    if (text === null) return UNBOUND;
    const term = factory.literal(text ?? '');
    return shown ? this.#terms.fresh(term, factsOf(term)) : this.#terms.intern(term);
  }
}
