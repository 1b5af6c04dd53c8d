import type { Quad } from '@rdfjs/types';
import type { Database } from '../database/database.js';
import type { Row } from '../eval/forms/select.js';
import { inChunks } from '../io/chunks.js';
import { findFormat } from '../io/formats.js';
import type { Solutions } from '../io/results/solutions.js';
import { resultFormats, writeResults } from '../io/results/write.js';
import { quadFormats, writeQuads } from '../io/write.js';
import type { Query } from '../syntax/request.js';
import { TercetError } from '../terms/errors.js';
import type { Request } from './request.js';
import { note, print } from './terminal/streams.js';
import { writeTable } from './terminal/table.js';
import { counted, elapsedSince } from './terminal/text.js';

export interface AnswerOptions {
  /** What `formatFor` gave. */
  readonly format: string;
  readonly spreadsheet: boolean;
}

const makesGraph = (form: Query['form']): boolean => form === 'construct' || form === 'describe';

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
  request: Request,
  { format, spreadsheet }: AnswerOptions,
): Promise<void> {
  const { text, options, parsed } = request;
  const { prefixes } = parsed;
  const start = performance.now();
  let count = 0;

  if (parsed.form === 'ask') {
    const answer = await db.ask(text, options);
    return print(writeResults(answer, { format: format === 'table' ? 'tsv' : format }));
  }
  if (parsed.form !== 'select' && findFormat(quadFormats, format)) {
    return print(writeQuads(inChunks(db.stream<Quad>(text, options)), { format, prefixes }), options.signal);
  }
  // A quad serves as a row, whose variables are its positions.
  const variables = parsed.form === 'select' ? parsed.variables : ['subject', 'predicate', 'object'];
  const solutions: Solutions = { variables, rows: inChunks(db.stream<Row>(text, options), () => count++) };
  if (format !== 'table') return print(writeResults(solutions, { format, spreadsheet }), options.signal);

  const { isTTY, columns } = process.stdout;
  await print(writeTable(solutions, { prefixes, width: (isTTY && columns) || undefined }), options.signal);
  if (isTTY) note(`${counted(count, 'row')} in ${elapsedSince(start)}`);
}
