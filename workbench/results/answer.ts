import { run, type JsonRow, type Notice, type Question } from '../api.js';

/** Browsers cannot scroll through many more. A download has them all. */
const MAX_ROWS = 500_000;

/** The rows of one run, as they arrive. It fires `change` for each batch, and at its end. */
export class Answer extends EventTarget {
  readonly rows: JsonRow[] = [];
  readonly warnings: Notice[] = [];
  boolean: boolean | undefined;
  state: 'running' | 'complete' | 'cut short' | 'cancelled' | 'failed' = 'running';
  error: Error | undefined;
  /** Settles at the end, whichever end that is. */
  readonly ended: Promise<void>;
  readonly #started = performance.now();
  #milliseconds: number | undefined;

  constructor(question: Question, signal: AbortSignal) {
    super();
    this.ended = this.#read(question, signal);
  }

  /** By the server's clock, if it came to its end. */
  get milliseconds(): number {
    return this.#milliseconds ?? performance.now() - this.#started;
  }

  async #read(question: Question, signal: AbortSignal): Promise<void> {
    try {
      for await (const { rows = [], warning, boolean, milliseconds } of run(question, signal)) {
        const room = MAX_ROWS - this.rows.length;
        this.rows.push(...rows.slice(0, room));
        if (rows.length > room) break;
        if (warning) this.warnings.push(warning);
        this.boolean ??= boolean;
        this.#milliseconds = milliseconds;
        this.dispatchEvent(new Event('change'));
      }
      this.state = this.#milliseconds === undefined ? 'cut short' : 'complete';
    } catch (error) {
      this.state = signal.aborted ? 'cancelled' : 'failed';
      if (!signal.aborted) this.error = error as Error;
    }
    this.#milliseconds = this.milliseconds;
    this.dispatchEvent(new Event('change'));
  }
}
