import type { Batches } from '../../eval/batch.js';
import type { Routine, RoutineContext, RoutineInputs } from '../../eval/routine.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import { CallRun } from './call-run.js';
import type { CallSite } from './call-site.js';
import type { CallEstimate } from './definitions.js';
import type { Library } from './library.js';

/** A plugin's procedure or property function, as the planner and the call operator see it. */
export class PluginRoutine implements Routine {
  readonly name: string;
  readonly followsArcs: boolean | undefined;
  /** The warnings that have been given. */
  readonly warned = new Set<string>();

  constructor(
    readonly site: CallSite,
    readonly plugin: string | undefined,
    readonly library: Library,
  ) {
    this.name = site.name;
    this.followsArcs = site.followsArcs;
  }

  unmetNeed(bound: readonly boolean[]): string | undefined {
    const { site } = this;
    const missing = site.args.find(({ mode }, i) => mode === 'input' && !bound[i])?.label;
    const need = missing ?? this.#ask('needs', () => site.needs?.(this.#given(bound)));
    return need === undefined ? undefined : `nothing binds ${need}`;
  }

  reads(index: number): boolean {
    return this.site.args[index].mode !== 'output';
  }

  alwaysBinds(index: number): boolean {
    return this.site.args[index].mode !== 'optional';
  }

  estimate(bound: readonly boolean[]): CallEstimate {
    return this.#ask('estimate', () => {
      const { rows, cost } = this.site.estimate(this.#given(bound));
      if ([rows, cost].every((amount) => Number.isFinite(amount) && amount >= 0)) return { rows, cost };
      throw new Error('it must give { rows, cost }, as finite numbers of 0 or more');
    });
  }

  run(inputs: RoutineInputs, context: RoutineContext): Batches {
    return new CallRun(this, inputs, context).batches();
  }

  #given(bound: readonly boolean[]): boolean[] {
    return bound.map((isBound, i) => isBound && this.reads(i));
  }

  #ask<Answer>(method: string, ask: () => Answer): Answer {
    try {
      return ask();
    } catch (cause) {
      throw new TercetError('QUERY', `${method}() of ${this.name} failed: ${messageOf(cause)}`, { cause });
    }
  }
}
