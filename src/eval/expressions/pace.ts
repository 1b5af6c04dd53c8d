import type { SlotExpression } from '../../plan/slot-expression.js';
import type { BuiltIn } from '../../syntax/expression.js';
import type { Term } from '../../terms/factory.js';
import { BATCH_SIZE, PAUSE, type Batch, type Task } from '../batch.js';
import type { Execution } from '../execution.js';
import { sliceRows } from '../rows.js';
import { casts } from './library/casts.js';
import { Postponement, type AwaitedValues } from './postponement.js';

/** Those that can take milliseconds, or megabytes, for one row of a long text. */
// oxfmt-ignore
const SLOW: ReadonlySet<BuiltIn> = new Set([
  'regex', 'replace', 'strsubst', 'concat', 'substr', 'ucase', 'lcase', 'encode_for_uri',
  'md5', 'sha1', 'sha256', 'sha384', 'sha512',
] as const);

const MANY_ARGUMENTS = 32;
const QUICK_ROWS = 64;
const MOST_GROWTH = 32;
const MILLISECONDS_PER_PART = 8;

/** How many rows may be evaluated before it is known how long one takes. One call of a plugin may take any time. */
function untimedRows(expression: SlotExpression): number {
  if (!('args' in expression)) return QUICK_ROWS;
  if (expression.type === 'function' && !casts.has(expression.iri)) return 0;
  const isSlow =
    (expression.type === 'builtIn' && SLOW.has(expression.name)) || expression.args.length > MANY_ARGUMENTS;
  return fewestUntimedRows(expression.args, isSlow ? 1 : QUICK_ROWS);
}

function fewestUntimedRows(expressions: readonly SlotExpression[], most: number): number {
  return expressions.reduce((fewest, expression) => Math.min(fewest, untimedRows(expression)), most);
}

/**
 * Expressions can't pause, and any of them is slow on long enough terms. So they get a batch in parts: as many rows as
 * have lately taken a few milliseconds.
 */
export class Pace {
  readonly #execution: Execution;
  /** The most rows that need no `inParts`. */
  readonly #atOnce: number;
  #rows: number;

  /** @param callsPlugin Whether the work also gives the expressions' values to a plugin. */
  constructor(expressions: readonly SlotExpression[], execution: Execution, callsPlugin = false) {
    this.#execution = execution;
    this.#atOnce = fewestUntimedRows(expressions, callsPlugin ? 0 : Infinity);
    this.#rows = Math.max(this.#atOnce, 1);
  }

  /** Whether the batch can be done at once, without `inParts`. */
  allows({ length }: Batch): boolean {
    return length <= this.#atOnce;
  }

  /**
   * `start` is the number of the part's first row in the batch. The work must evaluate all of a part before it keeps
   * anything of it, since a `Postponement` has it done again.
   */
  *inParts(batch: Batch, work: (part: Batch, start: number) => void): Task<void> {
    const awaited: AwaitedValues = new Map();
    /** Up to here a row at a time, to find the one that has to wait. */
    let singlyTo = 0;
    for (let start = 0; start < batch.length;) {
      if (start > 0 || singlyTo > 0) yield PAUSE;
      const end = start < singlyTo ? start + 1 : Math.min(start + this.#rows, batch.length);
      const began = performance.now();
      const postponed = this.#attempt(() => work(sliceRows(batch, start, end), start), start, awaited);
      if (postponed) {
        singlyTo = end;
        if (end - start === 1) awaited.set(postponed.call, yield* this.#waitFor(postponed));
        continue;
      }
      const fitting = ((end - start) * MILLISECONDS_PER_PART) / (performance.now() - began);
      // A row whose value was waited for says nothing of how long others take.
      this.#rows = awaited.size > 0 ? 1 : Math.ceil(Math.min(fitting, this.#rows * MOST_GROWTH, BATCH_SIZE));
      awaited.clear();
      start = end;
    }
  }

  #attempt(work: () => void, start: number, awaited: AwaitedValues): Postponement | undefined {
    const execution = this.#execution;
    execution.labelledNodes.firstRow = start;
    execution.awaited = execution.canWait ? awaited : undefined;
    try {
      work();
      return undefined;
    } catch (error) {
      if (error instanceof Postponement) return error;
      throw error;
    } finally {
      execution.labelledNodes.firstRow = 0;
      execution.awaited = undefined;
    }
  }

  *#waitFor({ value }: Postponement): Task<Term | undefined> {
    const waiting = new AbortController();
    try {
      return yield* this.#execution.wait(value(waiting.signal), 'a function');
    } finally {
      waiting.abort();
    }
  }
}
