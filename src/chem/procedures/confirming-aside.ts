import { aside, canWorkAside } from '../aside.js';
import type { Pattern, Query, QueryOptions } from '../match/query.js';
import { isHard } from '../structure/hardness.js';

/** Has a search's hard candidates confirmed on another thread. The search stays at one until its answer has come. */
export class ConfirmingAside {
  readonly query: Query;
  /** What the search waits for. */
  pending: Promise<void> | undefined;
  #answer: { readonly isConfirmed: boolean | undefined } | undefined;

  constructor(
    query: Query,
    private readonly text: string,
    private readonly options: QueryOptions,
    private readonly signal: AbortSignal,
  ) {
    this.query = query.map((pattern, index) => ({ ...pattern, confirms: this.#confirming(pattern, index) }));
  }

  #confirming({ confirms }: Pattern, index: number): Pattern['confirms'] {
    if (!confirms) return undefined;
    return (structure) => {
      const answer = this.#answer;
      this.#answer = undefined;
      if (answer || !canWorkAside() || !isHard(structure)) return answer?.isConfirmed ?? confirms(structure);
      this.pending ??= this.#ask(structure, index);
      return undefined;
    };
  }

  async #ask(structure: string, pattern: number): Promise<void> {
    const options = { ...this.options, deadline: undefined };
    // The signal ends the search too.
    const asking = aside(['confirms', structure, this.text, options, pattern], this.signal).catch(() => false);
    this.#answer = { isConfirmed: await asking };
    this.pending = undefined;
  }
}
