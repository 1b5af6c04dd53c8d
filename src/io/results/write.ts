import { TercetError } from '../../terms/errors.js';
import { findFormat, listFormats, type FormatNames } from '../formats.js';
import { jsonAnswer, jsonSolutions } from './json.js';
import { csvSolutions, tsvSolutions, type SeparatedOptions } from './separated.js';
import type { Solutions } from './solutions.js';
import { xmlAnswer, xmlSolutions } from './xml.js';

export interface ResultOptions extends SeparatedOptions {
  /** A media type or an extension. */
  readonly format: string;
}

export interface ResultFormat extends FormatNames {
  solutions(solutions: Solutions, options: SeparatedOptions): AsyncIterable<string>;
  answer(answer: boolean): string;
}

export const resultFormats: readonly ResultFormat[] = [
  {
    name: 'SPARQL JSON',
    mediaTypes: ['application/sparql-results+json', 'application/json'],
    extensions: ['json', 'srj'],
    solutions: jsonSolutions,
    answer: jsonAnswer,
  },
  {
    name: 'SPARQL XML',
    mediaTypes: ['application/sparql-results+xml', 'application/xml', 'text/xml'],
    extensions: ['xml', 'srx'],
    solutions: xmlSolutions,
    answer: xmlAnswer,
  },
  // The standard gives CSV and TSV no form for ASK.
  {
    name: 'CSV',
    mediaTypes: ['text/csv'],
    extensions: ['csv'],
    solutions: csvSolutions,
    answer: (answer) => `${answer}\r\n`,
  },
  {
    name: 'TSV',
    mediaTypes: ['text/tab-separated-values'],
    extensions: ['tsv'],
    solutions: tsvSolutions,
    answer: (answer) => `${answer}\n`,
  },
];

/** Writes the answer to a SELECT or ASK query in one of the W3C's result formats. */
export async function* writeResults(results: Solutions | boolean, options: ResultOptions): AsyncIterable<string> {
  const format = findFormat(resultFormats, options.format);
  if (!format) {
    const known = listFormats(resultFormats);
    throw new TercetError('USAGE', `Cannot write query results as "${options.format}". The formats are ${known}.`);
  }
  if (typeof results === 'boolean') yield format.answer(results);
  else yield* format.solutions(results, options);
}
