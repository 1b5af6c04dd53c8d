import type { Quad } from '@rdfjs/types';
import { counted } from '../common/wording.js';
import type { Database } from '../database/database.js';
import type { Row } from '../eval/forms/select.js';
import { inChunks, type Chunks } from '../io/chunks.js';
import { findFormat } from '../io/formats.js';
import type { Solutions } from '../io/results/solutions.js';
import { resultFormats, writeResults } from '../io/results/write.js';
import { quadFormats, writeQuads } from '../io/write.js';
import type { Prefixes } from '../io/writers/abbreviator.js';
import { makesGraph, type Query } from '../syntax/request.js';
import { TercetError } from '../terms/errors.js';
import { TRIPLE_POSITIONS } from '../terms/positions.js';
import type { Request } from './request.js';
import { note, print } from './terminal/streams.js';
import { writeTable } from './terminal/table.js';
import { elapsedSince } from './terminal/text.js';

export interface AnswerOptions {
  /** What `formatFor` gave. */
  readonly format: string;
  readonly spreadsheet: boolean;
  /** Whether to tell how many results there were, and how long they took. */
  readonly timed: boolean;
}

/** The format that an answer will have: the one asked for, if it suits the query, or else the default. */
export function formatFor(form: Query['form'], asked: string | undefined): string {
  if (asked === undefined) {
    if (makesGraph(form)) return process.stdout.isTTY ? 'ttl' : 'nt';
    return process.stdout.isTTY ? 'table' : 'tsv';
  }
  const formats = makesGraph(form)
    ? [...quadFormats, ...resultFormats.filter(({ name }) => name === 'CSV' || name === 'TSV')]
    : resultFormats;
  const format = asked === 'table' ? asked : findFormat(formats, asked)?.extensions[0];
  if (format) return format;
  const names = ['table', ...formats.map(({ extensions }) => extensions[0])].join(', ');
  throw new TercetError('USAGE', `The answer to ${form.toUpperCase()} cannot be "${asked}". Choose from ${names}.`);
}

/** Runs a query, and prints its answer as it comes. */
export async function printAnswer(
  db: Database,
  { text, options, parsed }: Request,
  { format, spreadsheet, timed }: AnswerOptions,
): Promise<void> {
  const { prefixes } = parsed;
  const start = performance.now();
  if (parsed.form === 'ask') {
    await print(writeResults(await db.ask(text, options), { format: format === 'table' ? 'tsv' : format }));
    if (timed) note(`Answered in ${elapsedSince(start)}`);
    return;
  }

  let count = 0;
  const results = <Item extends Row | Quad>(): Chunks<Item> => inChunks(db.stream<Item>(text, options), () => count++);
  if (parsed.form !== 'select' && findFormat(quadFormats, format)) {
    await print(writeQuads(results<Quad>(), { format, prefixes }), options.signal);
  } else {
    // A quad serves as a row, whose variables are its positions.
    const variables = parsed.form === 'select' ? parsed.variables : TRIPLE_POSITIONS;
    const solutions: Solutions = { variables, rows: results<Row>() };
    if (format === 'table') await printTable(solutions, prefixes, options.signal);
    else await print(writeResults(solutions, { format, spreadsheet }), options.signal);
  }
  if (timed) note(`${counted(count, parsed.form === 'select' ? 'row' : 'triple')} in ${elapsedSince(start)}`);
}

/** On a terminal, it is cut to fit. */
export function printTable(solutions: Solutions, prefixes: Prefixes, signal: AbortSignal | undefined): Promise<void> {
  const { isTTY, columns } = process.stdout;
  return print(writeTable(solutions, { prefixes, width: (isTTY && columns) || undefined }), signal);
}
