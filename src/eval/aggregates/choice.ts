import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import type { Selection } from '../expressions/selection.js';
import { BYTES_PER_CELL, Vector, type Evaluator } from '../expressions/vector.js';
import type { HeldMemory } from '../held-memory.js';
import { compareCells } from '../ordering/compare-cells.js';
import type { QueryTerms } from '../query-terms.js';
import { groupOf, type Groups, type GroupState } from './group-state.js';

/**
 * The aggregates that choose one of a group's values. The standard defines `MIN` and `MAX` by ORDER BY, in which an
 * error comes first: so one error leaves `MIN` unbound, while `MAX` and `SAMPLE` pass over it.
 */
export class Choice implements GroupState {
  readonly #chosen: Vector;
  #failed = new Uint8Array(0);
  /** The sign that a better value has against the chosen one. */
  readonly #direction: number;
  readonly #evaluate: Evaluator;
  readonly #memory: HeldMemory;

  constructor(evaluate: Evaluator, name: 'min' | 'max' | 'sample', terms: QueryTerms, memory: HeldMemory) {
    this.#chosen = new Vector(terms);
    this.#direction = name === 'min' ? -1 : name === 'max' ? 1 : 0;
    this.#evaluate = evaluate;
    this.#memory = memory;
  }

  grow(groupCount: number): void {
    this.#failed = this.#memory.grow(this.#failed, groupCount);
    this.#memory.add(this.#chosen.grow(groupCount) * BYTES_PER_CELL);
  }

  add(selection: Selection, groups: Groups): void {
    const { rows, count } = selection;
    const cells = this.#evaluate(selection);
    const chosen = this.#chosen;
    const direction = this.#direction;
    for (let i = 0; i < count; i++) {
      const group = groupOf(groups, rows[i]);
      if (cells.kinds[i] === Kind.None) {
        if (direction < 0) this.#failed[group] = 1;
      } else if (chosen.kinds[group] === Kind.None) {
        chosen.copy(group, cells, i);
      } else if (direction !== 0 && compareCells(cells, i, chosen, group) * direction > 0) {
        chosen.copy(group, cells, i);
      }
    }
  }

  result(group: number): Id {
    return this.#failed[group] === 1 ? UNBOUND : this.#chosen.id(group);
  }
}
