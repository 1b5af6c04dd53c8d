import type { Term } from '@rdfjs/types';
import type { Chunks } from '../chunks.js';

export type ResultRow = Readonly<Record<string, Term | undefined>>;

/** The answer to a SELECT query. */
export interface Solutions {
  readonly variables: readonly string[];
  readonly rows: Chunks<ResultRow>;
}

/** A variable's value. An unbound `?constructor` must not find what every object inherits. */
export function valueIn(row: ResultRow, variable: string): Term | undefined {
  return Object.hasOwn(row, variable) ? row[variable] : undefined;
}

interface Layout {
  readonly start: string;
  row(row: ResultRow): string;
  readonly between?: string;
  readonly end?: string;
}

/** Writes a piece for each chunk. The start waits for the first, so a query that fails at once has written nothing. */
export async function* writeRows(rows: Chunks<ResultRow>, layout: Layout): AsyncIterable<string> {
  const { start, between = '', end = '' } = layout;
  let started = false;
  for await (const chunk of rows) {
    if (chunk.length === 0) continue;
    yield (started ? between : start) + chunk.map((row) => layout.row(row)).join(between);
    started = true;
  }
  yield started ? end : start + end;
}
