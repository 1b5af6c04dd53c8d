import type { Task } from '../eval/batch.js';
import type { Execution } from '../eval/execution.js';
import { TercetError } from '../terms/errors.js';
import type { ViewGraph } from './view-graph.js';

const MIB = 1024 ** 2;
const DEFAULT_MAX_ROUNDS = 1000;

/** What doubles in each round would take all the memory, or hours, long before the last one. */
const DEFAULT_MAX_TERM_BYTES = 128 * MIB;
const DEFAULT_MAX_DERIVATIONS = 20_000_000;

/** One operation on a value can't be interrupted, so this holds whatever `maxRounds` is. */
const MAX_VALUE_LENGTH = MIB;

/** Ends a recursion that keeps making values, with a `LIMIT` error that names its views. */
export class Brake {
  private rounds = 0;
  private readonly bytesBefore: number;
  private readonly mostLength: number;

  constructor(
    private readonly views: readonly ViewGraph[],
    private readonly execution: Execution,
    private readonly maxRounds: number | undefined,
  ) {
    this.bytesBefore = execution.terms.bytes;
    this.mostLength = execution.terms.longest + MAX_VALUE_LENGTH;
  }

  countRound(): void {
    const limit = this.maxRounds ?? DEFAULT_MAX_ROUNDS;
    if (++this.rounds > limit) throw new TercetError('LIMIT', `It still grows after maxRounds, which is ${limit}.`);
  }

  *watch(work: Task<void>): Task<void> {
    try {
      for (const pause of work) {
        const excess = this.excess();
        if (excess) throw new TercetError('LIMIT', excess);
        yield pause;
      }
    } catch (error) {
      throw error instanceof TercetError && error.code === 'LIMIT' ? this.named(error) : error;
    }
  }

  private excess(): string | undefined {
    const { bytes, longest } = this.execution.terms;
    if (longest > this.mostLength) return 'One of them is over a million characters long, which no maxRounds allows.';
    if (this.maxRounds !== undefined) return undefined;
    const unset = 'the most while maxRounds is not set';
    if (bytes - this.bytesBefore > DEFAULT_MAX_TERM_BYTES)
      return `It has made ${DEFAULT_MAX_TERM_BYTES / MIB} MiB of them, ${unset}.`;
    const derivations = this.views.reduce((sum, { offered }) => sum + offered, 0);
    return derivations > DEFAULT_MAX_DERIVATIONS
      ? `It has derived triples ${DEFAULT_MAX_DERIVATIONS / 1e6} million times, ${unset}.`
      : undefined;
  }

  private named({ message }: TercetError): TercetError {
    const names = this.views.map(({ name }) => name).join(' and ');
    const canGoOn = this.execution.terms.longest <= this.mostLength;
    const advice = `Bound it with a FILTER${canGoOn ? ' or, if it does end, raise maxRounds' : ''}.`;
    const { span } = this.views[0].view;
    const { line, column } = (span && this.execution.settings.locate?.(span)) ?? {};
    return new TercetError('LIMIT', `The recursion of ${names} keeps making values. ${message} ${advice}`, {
      line,
      column,
    });
  }
}
