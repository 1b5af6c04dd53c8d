import { UNBOUND, type Id } from '../../terms/ids.js';
import type { Execution } from '../execution.js';
import { customResult, runCustom } from '../expressions/call.js';
import type { Accumulator, CustomAggregate } from '../expressions/custom.js';
import type { Selection } from '../expressions/selection.js';
import type { Evaluator } from '../expressions/vector.js';
import type { HeldMemory } from '../held-memory.js';
import { groupOf, type Groups, type GroupState } from './group-state.js';

/** A guess, since what a plugin's accumulator holds can't be known. */
const BYTES_PER_ACCUMULATOR = 128;

/** A plugin's aggregate, with an accumulator for each group. */
export class CustomState implements GroupState {
  readonly #accumulators: Accumulator[] = [];
  readonly #iri: string;
  readonly #start: CustomAggregate;
  readonly #args: readonly Evaluator[];
  readonly #execution: Execution;
  readonly #memory: HeldMemory;

  constructor(iri: string, args: readonly Evaluator[], execution: Execution, memory: HeldMemory) {
    const start = execution.settings.aggregates?.get(iri);
    if (start === undefined) {
      throw execution.error(`There is no aggregate <${iri}>. Check its IRI, or add a plugin that defines it.`);
    }
    this.#iri = iri;
    this.#start = start;
    this.#args = args;
    this.#execution = execution;
    this.#memory = memory;
  }

  #run<Result>(run: () => Result): Result {
    return runCustom(this.#iri, run, this.#execution);
  }

  grow(groupCount: number): void {
    while (this.#accumulators.length < groupCount) {
      this.#memory.add(BYTES_PER_ACCUMULATOR);
      this.#accumulators.push(this.#run(this.#start));
    }
  }

  add(selection: Selection, groups: Groups): void {
    const vectors = this.#args.map((evaluate) => evaluate(selection));
    for (let i = 0; i < selection.count; i++) {
      const args = vectors.map((vector) => vector.term(i));
      if (!args.every((arg) => arg !== undefined)) continue;
      this.#run(() => this.#accumulators[groupOf(groups, selection.rows[i])].add(...args));
    }
  }

  result(group: number): Id {
    const term = this.#run(() => customResult(this.#accumulators[group].result(), this.#execution));
    return term === undefined ? UNBOUND : this.#execution.terms.intern(term);
  }
}
