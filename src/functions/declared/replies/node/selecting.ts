import { PAUSE, type Task } from '../../../../eval/batch.js';
import type { Format, RowSink } from '../format.js';

/** What a selection has found, and how much more memory it holds, since it was last asked. */
export interface Found {
  rows: Parameters<RowSink>[0][];
  bytes: number;
  done: boolean;
}

export function* parseAll(parser: ReturnType<Format>, chunks: readonly string[]): Task<void> {
  for (const chunk of chunks) {
    parser.write(chunk);
    yield PAUSE;
  }
  yield* parser.end();
}

/** Runs a format on a whole reply, a slice at a time, and touches nothing of the query. */
export class Selecting {
  #found: Found = { rows: [], bytes: 0, done: false };
  readonly #steps: Iterator<unknown>;

  constructor(format: Format, chunks: readonly string[]) {
    const parser = format((row) => this.#found.rows.push(row), { add: (bytes) => (this.#found.bytes += bytes) });
    this.#steps = parseAll(parser, chunks);
  }

  /** Works to the end, or up to the first pause at which it has found enough. */
  run(isEnough?: (found: Found) => boolean): Found {
    const found: Found = (this.#found = { rows: [], bytes: 0, done: false });
    while (!found.done && !isEnough?.(found)) found.done = this.#steps.next().done === true;
    return found;
  }
}
