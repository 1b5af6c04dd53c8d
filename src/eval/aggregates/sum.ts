import { UNBOUND, type Id } from '../../terms/ids.js';
import { isNumericKind, Kind } from '../../terms/kind.js';
import { numericOf } from '../../terms/values.js';
import { Decimal } from '../../terms/xsd/decimal.js';
import { numericLiteral } from '../../terms/xsd/numeric.js';
import { POWERS_OF_TEN, scaleOf, unitsAt } from '../expressions/kernels/short-decimals.js';
import type { Selection } from '../expressions/selection.js';
import type { Evaluator, Vector } from '../expressions/vector.js';
import type { HeldMemory } from '../held-memory.js';
import type { QueryTerms } from '../query-terms.js';
import { groupOf, type Groups, type GroupState } from './group-state.js';

/** In place of a group's widest kind: it has met something that is not a number. */
const FAILED = 255;

const BYTES_PER_OVERFLOW = 128;

/**
 * `SUM` and `AVG`. A group's total is in three parts: a whole number of units at some decimal scale, what overflowed
 * from that, and the floating numbers. Floats are added as doubles and rounded once, so their order hardly matters.
 */
export class Sum implements GroupState {
  /** The numeric kinds are numbered in the order of promotion. */
  #widest = new Uint8Array(0);
  #counts = new Float64Array(0);
  #units = new Float64Array(0);
  #scales = new Uint8Array(0);
  #floating = new Float64Array(0);
  readonly #overflow = new Map<number, Decimal>();
  readonly #evaluate: Evaluator;
  readonly #average: boolean;
  readonly #terms: QueryTerms;
  readonly #memory: HeldMemory;

  constructor(evaluate: Evaluator, average: boolean, terms: QueryTerms, memory: HeldMemory) {
    this.#evaluate = evaluate;
    this.#average = average;
    this.#terms = terms;
    this.#memory = memory;
  }

  grow(groupCount: number): void {
    const memory = this.#memory;
    this.#widest = memory.grow(this.#widest, groupCount);
    this.#counts = memory.grow(this.#counts, groupCount);
    this.#units = memory.grow(this.#units, groupCount);
    this.#scales = memory.grow(this.#scales, groupCount);
    this.#floating = memory.grow(this.#floating, groupCount);
  }

  add(selection: Selection, groups: Groups): void {
    const { rows, count } = selection;
    // Nothing can mend a total that has failed.
    if (groups === undefined && this.#widest[0] === FAILED) return;
    const cells = this.#evaluate(selection);
    const { kinds, values } = cells;
    const widest = this.#widest;
    for (let i = 0; i < count; i++) {
      const group = groupOf(groups, rows[i]);
      const kind = isNumericKind(kinds[i]) ? kinds[i] : FAILED;
      if (kind > widest[group]) widest[group] = kind;
      this.#counts[group]++;
      if (kind === Kind.Integer || kind === Kind.Decimal) {
        const scale = this.#scales[group];
        const units = kind === Kind.Integer && scale === 0 ? values[i] : unitsAt(values[i], scale);
        const total = this.#units[group] + units;
        if (Math.abs(total) <= Number.MAX_SAFE_INTEGER) this.#units[group] = total;
        else this.#rescale(group, values[i]);
      } else if (kind === Kind.Float || kind === Kind.Double) {
        this.#floating[group] += values[i];
      } else if (kind !== FAILED) {
        this.#addBig(group, cells, i);
      }
    }
  }

  /** Adds a short decimal that doesn't fit the group's units as they are. */
  #rescale(group: number, value: number): void {
    const scale = Math.max(this.#scales[group], scaleOf(value));
    const before = this.#units[group] * POWERS_OF_TEN[scale - this.#scales[group]];
    const total = before + unitsAt(value, scale);
    if (Number.isSafeInteger(before) && Number.isSafeInteger(total)) {
      this.#units[group] = total;
      this.#scales[group] = scale;
    } else {
      this.#setOverflow(group, this.#exactTotal(group).plus(Decimal.fromNumber(value)));
    }
  }

  #addBig(group: number, cells: Vector, i: number): void {
    this.#setOverflow(group, this.#exactTotal(group).plus(numericOf(cells.term(i)!)!.value as Decimal));
  }

  #setOverflow(group: number, total: Decimal): void {
    if (!this.#overflow.has(group)) this.#memory.add(BYTES_PER_OVERFLOW);
    this.#overflow.set(group, total);
    this.#units[group] = 0;
    this.#scales[group] = 0;
  }

  #exactTotal(group: number): Decimal {
    const units = new Decimal(BigInt(this.#units[group]), this.#scales[group]);
    return this.#overflow.get(group)?.plus(units) ?? units;
  }

  result(group: number): Id {
    const kind = this.#widest[group];
    const count = this.#counts[group];
    const terms = this.#terms;
    if (kind === FAILED) return UNBOUND;
    if (count === 0) return terms.integer(0);
    if (kind >= Kind.Float) {
      const exact = this.#units[group] !== 0 || this.#overflow.has(group) ? this.#exactTotal(group).toNumber() : 0;
      const value = (this.#floating[group] + exact) / (this.#average ? count : 1);
      return terms.ofFacts(kind, kind === Kind.Float ? Math.fround(value) : value);
    }
    const whole = kind < Kind.Decimal && !this.#average;
    if (whole && !this.#overflow.has(group)) return terms.integer(this.#units[group]);
    const total = this.#exactTotal(group);
    const value = this.#average ? total.dividedBy(new Decimal(BigInt(count)))! : total;
    return terms.intern(numericLiteral({ type: whole ? 'integer' : 'decimal', value }));
  }
}
