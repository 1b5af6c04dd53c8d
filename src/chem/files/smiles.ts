import type { FileFormat } from '../../io/file-format.js';
import { checkSmiles } from '../structure/check-smiles.js';
import { bareSmiles } from '../structure/read.js';
import { StructureError } from '../structure/structure-error.js';
import { chem } from '../vocabulary.js';
import { type CompoundRecord, type Field, type PendingRecord, readRecords, type RecordSplitter } from './record.js';

const STRUCTURE_HEADING = /^[\w #-]*smiles[\w -]*$|^(?:smi|structure)$/i;
const NAME_HEADING = /^(?:name|title)$/i;
/** A line's first cell, with any ChemAxon extension, and the separator after it. */
const FIRST_CELL = /^("[^"]*"|[^\s,;]*(?: \|[^|]*\|)?)(?: *([\t,;])|( +)|$)/;

/** One compound a line: a SMILES, then perhaps a name and data, parted by tabs, spaces, commas or semicolons. */
export const smiles: FileFormat = {
  name: 'SMILES',
  mediaTypes: ['chemical/x-daylight-smiles'],
  extensions: ['smi', 'smiles', 'ism', 'can', 'cxsmiles'],
  recognize(start) {
    const splitter = new SmilesSplitter();
    // The last line may be cut short.
    const lines = start.split(/\r\n?|\n/, 20).filter((_, i, all) => i === 0 || i < all.length - 1);
    const records = lines.flatMap((text, i) => splitter.push(text, i + 1) ?? []);
    return records.length > 0 && records.every(isReadable);
  },
  read: (input) => readRecords(input, new SmilesSplitter()),
};

interface Header {
  readonly separator: string;
  readonly headings: readonly string[];
  readonly structureColumn: number;
}

class SmilesSplitter implements RecordSplitter {
  #header: Header | undefined;
  #atStart = true;

  push(text: string, line: number): PendingRecord | undefined {
    // Spreadsheets save empty rows as separators alone, and may name the separator first.
    if (/^[\s,;]*$|^\s*#|^sep=.$/.test(text)) return undefined;
    if (this.#atStart) {
      this.#atStart = false;
      this.#header = readHeader(text);
      if (this.#header) return undefined;
    }
    const header = this.#header;
    return { line, read: () => (header ? readRow(text, header) : readPlainLine(text.trim())) };
  }
}

function readHeader(text: string): Header | undefined {
  const separator = /[\t,;]/.exec(text)?.[0] ?? ' ';
  const headings = splitCells(text, separator);
  const structureColumn = headings.findIndex((heading) => STRUCTURE_HEADING.test(heading));
  if (structureColumn === -1 || isReadable({ read: () => readPlainLine(text.trim()) })) return undefined;
  return { separator, headings, structureColumn };
}

function readRow(text: string, { separator, headings, structureColumn }: Header): CompoundRecord {
  const cells = splitCells(text, separator);
  if (cells.slice(headings.length).some((cell) => cell !== '')) {
    if (headings.length === 1) return readPlainLine(text.trim());
    // An unquoted name in the last column may hold the separator.
    if (separator !== ' ' && !NAME_HEADING.test(headings[headings.length - 1])) {
      throw new StructureError(`It has ${cells.length} columns, but the header has ${headings.length}`);
    }
    cells.push(cells.splice(headings.length - 1).join(separator));
  }
  const nameColumn = headings.findIndex((heading) => NAME_HEADING.test(heading));
  const fields = headings
    .map((heading, column): Field => [heading || `column${column + 1}`, cells[column] ?? ''])
    .filter((_, column) => column !== structureColumn && column !== nameColumn);
  return compound(cells[structureColumn] ?? '', cells[nameColumn] ?? '', fields);
}

function readPlainLine(text: string): CompoundRecord {
  const [start, first, separator] = FIRST_CELL.exec(text) ?? [text, text];
  const [name = '', ...rest] = splitCells(text.slice(start.length), separator ?? '\t');
  return compound(
    unquote(first),
    name,
    rest.map((value, i) => [`column${i + 3}`, value]),
  );
}

function compound(text: string, name: string, fields: readonly Field[]): CompoundRecord {
  checkSmiles(bareSmiles(text), 'SMILES');
  return { structure: { property: chem.smiles, text }, name, fields };
}

function splitCells(text: string, separator: string): string[] {
  if (separator === ' ') return (text.match(/"(?:[^"]|"")*"(?!\S)|\S+(?: \|[^|]*\|)?/g) ?? []).map(unquote);
  const cell = new RegExp(`(?<=^|${separator})(?: *"(?:[^"]|"")*" *(?=${separator}|$)|[^${separator}]*)`, 'g');
  return (text.match(cell) ?? []).map((found) => unquote(found.trim()));
}

function unquote(cell: string): string {
  return /^".*"$/s.test(cell) ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}

function isReadable(record: Pick<PendingRecord, 'read'>): boolean {
  try {
    record.read();
    return true;
  } catch (thrown) {
    if (thrown instanceof StructureError) return false;
    throw thrown;
  }
}
