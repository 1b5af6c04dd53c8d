import type { Pattern } from '../../syntax/algebra.js';
import { certainVariables } from '../../syntax/variables.js';
import { bindableVariables, guessRows } from './bindable.js';
import { selectionOf, type Selection } from './selection.js';

/** The work for one set of values in a batch, and for one row of a pattern that nothing narrows. */
const VALUE_COST = 100;
const ROW_COST = 1000;

/**
 * What the planner knows of a pattern at an endpoint, whose variables are the first arguments. Nothing is known of its
 * size, so the costs favour sending values along, which `RemoteJoin` gives up when it learns better.
 */
export class RemoteCallee {
  readonly selection: Selection;
  readonly #bindable: readonly boolean[];
  readonly #certain: readonly boolean[];
  readonly #rows: number;

  constructor(pattern: Pattern, variables: readonly string[]) {
    this.selection = selectionOf(pattern, variables);
    const [bindable, certain] = [bindableVariables(pattern), certainVariables(pattern)];
    this.#bindable = this.selection.variables.map((variable) => bindable.has(variable));
    this.#certain = this.selection.variables.map((variable) => certain.has(variable));
    this.#rows = Math.max(1, guessRows(pattern));
  }

  reads(index: number): boolean {
    return this.#bindable[index];
  }

  alwaysBinds(index: number): boolean {
    return this.#certain[index];
  }

  estimate(bound: readonly boolean[]): { rows: number; cost: number } {
    const isNarrowed = this.#bindable.some((bindable, index) => bindable && bound[index]);
    return isNarrowed ? { rows: 2, cost: VALUE_COST } : { rows: this.#rows, cost: this.#rows * ROW_COST };
  }
}
