import { PAUSE, type Batch, type Batches } from '../batch.js';
import type { Operator } from './operator.js';

/** One run of a section. */
interface Run {
  readonly batches: Iterator<Batch>;
  step?: IteratorResult<Batch>;
}

/**
 * An operator calls its input, both to build and to run it, so a plan of thousands would fill the stack. Such a plan is
 * cut into sections. One that needs a batch from the next pauses, and a loop at the top fetches that batch for it.
 */
export class Sections {
  readonly #unbuilt: (() => void)[] = [];
  readonly #unclosed: Run[] = [];
  #wanted: Run | undefined;

  /** Stands for an operator, which is built only by `join`. */
  cut(build: () => Operator): Operator {
    let operator: Operator;
    this.#unbuilt.push(() => (operator = build()));
    return { run: (seed) => this.#ask(operator.run(seed)) };
  }

  /** Builds what was cut off below the top section, and gives the operator that runs them all. */
  join(top: Operator): Operator {
    while (this.#unbuilt.length > 0) this.#unbuilt.pop()!();
    return { run: (seed) => this.#serve(top.run(seed)) };
  }

  *#ask(batches: Batches): Batches {
    const run: Run = { batches: batches[Symbol.iterator]() };
    try {
      for (;;) {
        this.#wanted = run;
        yield PAUSE;
        if (run.step!.done) return;
        yield run.step!.value;
      }
    } finally {
      this.#unclosed.push(run);
    }
  }

  *#serve(batches: Batches): Batches {
    const waiting: Run[] = [{ batches: batches[Symbol.iterator]() }];
    try {
      for (;;) {
        const run = waiting.at(-1)!;
        const step = (run.step = run.batches.next());
        const wanted = this.#wanted;
        this.#wanted = undefined;
        this.#close();
        if (wanted) waiting.push(wanted);
        else if (!step.done && (step.value.length === 0 || waiting.length === 1)) yield step.value;
        else if (waiting.length > 1) waiting.pop();
        else return;
        // Even one row takes long to pass through so many operators.
        yield PAUSE;
      }
    } finally {
      this.#unclosed.push(waiting[0]);
      this.#close();
    }
  }

  #close(): void {
    while (this.#unclosed.length > 0) this.#unclosed.pop()!.batches.return?.();
  }
}
