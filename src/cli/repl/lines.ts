import { createInterface, type CompleterResult, type Interface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { note } from '../terminal/streams.js';
import { History } from './history.js';

/** What `next` gives when Ctrl-C has dropped the entry. */
export const DISCARDED = Symbol('discarded');

const PROMPT = 'tercet> ';
const FURTHER_PROMPT = '   ...> ';

/** Lines that were pasted or piped together arrive within this many milliseconds of each other. */
const TOGETHER = 30;

export interface LineHandlers {
  /** `before` is the entry's earlier lines. */
  complete(line: string, before: string): Promise<CompleterResult>;
  interrupt(): void;
}

/** Standard input, a line at a time. On a terminal it has prompts, history and completion. */
export class Lines {
  readonly isTerminal = Boolean(process.stdin.isTTY && process.stdout.isTTY);
  readonly history: History | undefined;
  readonly #readline: Interface;
  readonly #waiting: (string | typeof DISCARDED)[] = [];
  #before: readonly string[] = [];
  #ended = false;
  #wake: (() => void) | undefined;

  constructor(handlers: LineHandlers) {
    this.history = this.isTerminal ? new History() : undefined;
    this.#readline = createInterface({
      input: process.stdin,
      crlfDelay: Infinity,
      terminal: this.isTerminal,
      ...(this.history && {
        output: process.stdout,
        ...this.history.readlineOptions,
        completer: (line: string, done: (error: null, result: CompleterResult) => void) =>
          void handlers
            .complete(line, this.#before.join('\n'))
            .catch((): CompleterResult => [[], line])
            .then((result) => done(null, result)),
      }),
    });
    this.#readline.on('line', (line) => this.#arrive(line.replace(/^\ufeff/, '')));
    this.#readline.on('history', (list) => this.history?.restore(list));
    this.#readline.on('SIGINT', () => handlers.interrupt());
    this.#readline.on('close', () => {
      this.#ended = true;
      if (this.isTerminal && this.#wake) process.stdout.write('\n');
      this.#wake?.();
    });
  }

  /** Waits for a line, and leaves it for `take`. `before` is the entry so far. Undefined at the end of the input. */
  async peek(before: readonly string[]): Promise<string | typeof DISCARDED | undefined> {
    this.#before = before;
    if (this.#waiting.length === 0 && !this.#ended) {
      this.#readline.setPrompt(before.length === 0 ? PROMPT : FURTHER_PROMPT);
      if (this.isTerminal) this.#readline.prompt(true);
      await new Promise<void>((resolve) => (this.#wake = resolve));
      this.#wake = undefined;
    }
    return this.#waiting[0];
  }

  take(): void {
    this.#waiting.shift();
  }

  /** Whether another line came with the last one. */
  async hasMore(): Promise<boolean> {
    if (this.#waiting.length === 0 && !this.#ended) await sleep(TOGETHER);
    return this.#waiting.length > 0;
  }

  /** Drops what has been typed of the entry. */
  discard(): void {
    const wasEmpty = this.#readline.line === '' && this.#before.length === 0;
    this.#readline.write(null, { ctrl: true, name: 'e' });
    this.#readline.write(null, { ctrl: true, name: 'u' });
    process.stdout.write('^C\n');
    if (wasEmpty) note('To leave, press Ctrl-D or type .exit.');
    this.#arrive(DISCARDED);
  }

  /** Drops the lines that were typed ahead. */
  dropWaiting(): void {
    this.#waiting.length = 0;
  }

  close(): void {
    this.dropWaiting();
    this.#readline.close();
    // A pipe that is still open would keep the process alive.
    process.stdin.destroy();
  }

  #arrive(line: string | typeof DISCARDED): void {
    this.#waiting.push(line);
    this.#wake?.();
  }
}
