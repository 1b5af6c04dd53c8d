import type { Term } from '@rdfjs/types';
import { factory } from '../../terms/factory.js';
import { isBareNumber, spell } from '../writers/spell.js';
import { valueIn, writeRows, type Solutions } from './solutions.js';

export interface SeparatedOptions {
  /** In CSV and TSV, puts `'` before text that a spreadsheet would run as a formula. Numbers are left alone. */
  readonly spreadsheet?: boolean;
}

const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/;

export function csvSolutions({ variables, rows }: Solutions, options: SeparatedOptions): AsyncIterable<string> {
  const cell = (term: Term | undefined): string => {
    if (!term) return '';
    const text = options.spreadsheet ? asText(plainText(term)) : plainText(term);
    // Spreadsheets in many countries split at semicolons, which could start a cell with a formula.
    return (options.spreadsheet ? /[",;\t\r\n]/ : /[",\r\n]/).test(text) ? quoted(text) : text;
  };
  return writeRows(rows, {
    start: `${variables.join(',')}\r\n`,
    row: (row) => `${variables.map((variable) => cell(valueIn(row, variable))).join(',')}\r\n`,
  });
}

export function tsvSolutions({ variables, rows }: Solutions, options: SeparatedOptions): AsyncIterable<string> {
  const cell = (term: Term | undefined): string => {
    if (term?.termType !== 'Literal') return term ? spell(term) : '';
    if (isBareNumber(term)) return term.value;
    if (!options.spreadsheet) return spell(term);
    // A spreadsheet takes the quotes off, so the mark goes inside them.
    const { value, language, direction, datatype } = term;
    return spell(factory.literal(asText(value), language ? { language, direction } : datatype));
  };
  return writeRows(rows, {
    start: `${variables.map((variable) => `?${variable}`).join('\t')}\n`,
    row: (row) => `${variables.map((variable) => cell(valueIn(row, variable))).join('\t')}\n`,
  });
}

function plainText(term: Term): string {
  if (term.termType === 'BlankNode') return spell(term);
  if (term.termType !== 'Quad') return term.value;
  const object = term.object.termType === 'Literal' ? quoted(term.object.value) : plainText(term.object);
  return `<<( ${plainText(term.subject)} ${plainText(term.predicate)} ${object} )>>`;
}

function quoted(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

function asText(text: string): string {
  return FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
}
