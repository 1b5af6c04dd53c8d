import { factsOf, type Facts } from '../../terms/facts.js';
import type { Term } from '../../terms/factory.js';
import { DEFAULT_GRAPH, UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { literalOfFacts } from '../../terms/values.js';
import { newColumn } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import type { Selection } from './selection.js';

/** In place of an id: the cell is an error, or a boolean or plain number that its kind and double describe in full. */
const COMPUTED = UNBOUND;

/** In place of an id: the cell holds the term itself. */
export const HELD = DEFAULT_GRAPH;

export const BYTES_PER_CELL = 16;

/** An expression's values for a selection, by position. The vector is good until the evaluator's next call. */
export type Evaluator = (selection: Selection) => Vector;

const NO_WORDS: Uint32Array = new Uint32Array(0);
const NO_DOUBLES: Float64Array = new Float64Array(0);

function newDoubles(length: number): Float64Array {
  const { buffer, byteOffset } = newColumn(2 * length + 1);
  return new Float64Array(buffer, byteOffset + (byteOffset % 8), length);
}

/** Values that needn't have ids. Every cell has a kind and a double, and an error has the kind `None`. */
export class Vector {
  kinds = NO_WORDS;
  values = NO_DOUBLES;
  /** An id, `COMPUTED` or `HELD`. New cells are `COMPUTED`, so a loop that only computes needn't write here. */
  ids = NO_WORDS;
  readonly #held: (Term | undefined)[] = [];
  readonly #terms: QueryTerms;

  constructor(terms: QueryTerms) {
    this.#terms = terms;
  }

  /** Makes room for `length` cells, keeping those that there are. Returns how many it added. */
  grow(length: number): number {
    const { kinds, values, ids } = this;
    if (length <= kinds.length) return 0;
    const capacity = Math.max(length, kinds.length * 2);
    this.kinds = newColumn(capacity);
    this.values = newDoubles(capacity);
    this.ids = newColumn(capacity);
    if (kinds.length > 0) {
      this.kinds.set(kinds);
      this.values.set(values);
      this.ids.set(ids);
    }
    return capacity - kinds.length;
  }

  term(i: number): Term | undefined {
    const id = this.ids[i];
    if (id === HELD) return this.#held[i];
    if (id !== COMPUTED) return this.#terms.term(id);
    return this.kinds[i] === Kind.None ? undefined : literalOfFacts(this.kinds[i], this.values[i]);
  }

  /** The cell must not be an error. */
  text(i: number): string {
    // The store keeps the terms that it has made, so this is quicker than cutting the text out of a key each time.
    return this.term(i)!.value;
  }

  /** Interns the value if it has no id. An error is `UNBOUND`. */
  id(i: number): Id {
    const id = this.ids[i];
    if (id > HELD) return id;
    if (id === HELD) return this.#terms.intern(this.#held[i]!);
    return this.kinds[i] === Kind.None ? UNBOUND : this.#terms.ofFacts(this.kinds[i], this.values[i]);
  }

  /** Like `id`, but it may give a term that has an id another one. Booleans and integers repeat too often for that. */
  anyId(i: number): Id {
    const kind = this.kinds[i];
    if (this.ids[i] > HELD || kind === Kind.None || kind === Kind.Boolean || kind === Kind.Integer) return this.id(i);
    return this.#terms.fresh(this.term(i)!, { kind: kind as Kind, value: this.values[i] });
  }

  setComputed(i: number, kind: number, value: number): void {
    this.kinds[i] = kind;
    this.values[i] = value;
    this.ids[i] = COMPUTED;
  }

  setError(i: number): void {
    this.setComputed(i, Kind.None, 0);
  }

  /** No answer is an error. */
  setTruth(i: number, truth: boolean | undefined): void {
    this.setComputed(i, truth === undefined ? Kind.None : Kind.Boolean, truth === true ? 1 : 0);
  }

  setTerm(i: number, term: Term | undefined, facts?: Facts): void {
    if (term === undefined) return this.setError(i);
    const { kind, value } = facts ?? factsOf(term);
    this.kinds[i] = kind;
    this.values[i] = value;
    this.#hold(i, term);
  }

  copy(i: number, source: Vector, from: number): void {
    this.kinds[i] = source.kinds[from];
    this.values[i] = source.values[from];
    if ((this.ids[i] = source.ids[from]) === HELD) this.#hold(i, source.#held[from]);
  }

  /** Makes the first `count` cells all like the first. */
  repeatFirst(count: number): void {
    this.kinds.fill(this.kinds[0], 1, count);
    this.values.fill(this.values[0], 1, count);
    this.ids.fill(this.ids[0], 1, count);
    if (this.ids[0] === HELD) this.#held.fill(this.#held[0], 1, (this.#held.length = count));
  }

  /** Copies cells `from[0]`, `from[1]` and so on to the first `count` cells. */
  gather(source: Vector, from: Uint32Array, count: number): void {
    const { kinds, values, ids } = this;
    const { kinds: sourceKinds, values: sourceValues, ids: sourceIds } = source;
    for (let i = 0; i < count; i++) {
      const at = from[i];
      kinds[i] = sourceKinds[at];
      values[i] = sourceValues[at];
      if ((ids[i] = sourceIds[at]) === HELD) this.#hold(i, source.#held[at]);
    }
  }

  #hold(i: number, term: Term | undefined): void {
    // Writing far past the end would turn the array into a dictionary.
    if (i >= this.#held.length) this.#held.length = this.kinds.length;
    this.ids[i] = HELD;
    this.#held[i] = term;
  }

  /** Roughly what the cell keeps alive besides itself. */
  heldBytes(i: number): number {
    return this.ids[i] === HELD ? 80 + 2 * this.#held[i]!.value.length : 0;
  }
}
