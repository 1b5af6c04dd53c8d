import type { Steps } from '../../common/steps.js';

/** Between the steps of an edit the trees are half made, so whoever needs them before its end runs the rest. */
export class UnfinishedEdit<Result> {
  /** Gives the result, or throws what the edit threw. */
  private outcome: (() => Result) | undefined;

  constructor(private readonly steps: Steps<Result>) {}

  /** Tells whether there are more. */
  step(): boolean {
    if (this.outcome) return false;
    try {
      const step = this.steps.next();
      if (step.done) this.outcome = () => step.value;
    } catch (error) {
      this.outcome = () => {
        throw error;
      };
    }
    return !this.outcome;
  }

  finish(): Result {
    while (!this.outcome) this.step();
    return this.outcome();
  }
}
