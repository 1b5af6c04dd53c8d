import type { Batches } from '../../../eval/batch.js';
import type { HeldMemory } from '../../../eval/held-memory.js';
import type { Selector } from '../../../syntax/declaration.js';
import { messageOf } from '../../../terms/errors.js';

/** What to take from a reply. */
export interface Selection {
  readonly rows: Selector;
  /** Each runs on a row. */
  readonly cells: readonly Selector[];
  readonly prefixes: Readonly<Record<string, string>>;
}

/** Takes, for each of a row's cells, the values that were selected. */
export type RowSink = (cells: readonly (readonly string[])[]) => void;

/** Reads one reply. It throws plain errors, in words that are fit to show, for one that is malformed. */
export interface ReplyParser {
  write(text: string): void;
  /** Yields nothing but `PAUSE`. */
  end(): Batches;
}

/** A selection, compiled. */
export type Format = (sink: RowSink, memory: Pick<HeldMemory, 'add'>) => ReplyParser;

export class SelectorError extends Error {
  constructor(
    readonly selector: Selector,
    reason: string,
  ) {
    super(`${JSON.stringify(selector.text)} ${reason}`);
  }
}

export class MalformedReply extends Error {
  constructor(format: 'XML' | 'JSON', thrown: unknown) {
    super(`the reply is not well-formed ${format}: ${messageOf(thrown)}`);
  }
}
