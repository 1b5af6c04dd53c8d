import type { FileFormat } from '../../io/file-format.js';
import { checkSmiles } from '../structure/check-smiles.js';
import { bareSmiles } from '../structure/read.js';
import { StructureError } from '../structure/structure-error.js';
import { chem } from '../vocabulary.js';
import { endsInQuotes, splitCells, unquote } from './cells.js';
import { type CompoundRecord, type Field, type PendingRecord, readRecords, type RecordSplitter } from './record.js';

/** The surer one first: beside "smiles", a column called "molecule" holds names. */
const STRUCTURE_HEADINGS = [/^[\w #.(-]*smiles[\w .()-]*$/i, /^(?:smi|structure|mol|molecule)$/i];
const NAME_HEADING = /^(?:name|title)$/i;
/** A line's first cell, with any ChemAxon extension, and the separator after it. */
const FIRST_CELL = /^("[^"]*"|[^\s,;]*(?: \|[^|]*\|)?)(?: *([\t,;])|( +)|$)/;
/** A quote that is open for longer is a stray one, which must not swallow the rest of the file. */
const MOST_LINES_IN_ROW = 100;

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
    const found = records.map((record) => hasStructure(() => record.read()));
    // Some records may be bad. But RDF can list SMILES too, though never from its first line.
    return splitter.header
      ? found.includes(true)
      : found[0] === true && 2 * found.filter(Boolean).length >= found.length;
  },
  read: (input) => readRecords(input, new SmilesSplitter()),
};

interface Header {
  readonly text: string;
  readonly separator: string;
  readonly headings: readonly string[];
  readonly structureColumn: number;
}

class SmilesSplitter implements RecordSplitter {
  header: Header | undefined;
  #atStart = true;
  /** A row whose quoted cell holds line breaks, as far as it has come. */
  #open: { readonly text: string; readonly first: number; readonly last: number } | undefined;

  push(text: string, line: number): PendingRecord | undefined {
    const { header } = this;
    if (header && this.#open) return this.#row(`${this.#open.text}\n${text}`, this.#open.first, line, header);
    // Spreadsheets save empty rows as separators alone, and may name the separator first.
    if (/^[\s,;]*$|^sep=.$/.test(text) || this.#isComment(text)) return undefined;
    // Files that were joined each bring their header.
    if (header) return text.trim() === header.text ? undefined : this.#row(text, line, line, header);
    if (!this.#atStart) return { line, read: () => readPlainLine(text) };
    this.#atStart = false;
    this.header = readHeader(text);
    return this.header ? undefined : { line, read: () => readFirstLine(text) };
  }

  end(): PendingRecord | undefined {
    const open = this.#open;
    this.#open = undefined;
    const read = (): never => {
      throw new StructureError(`A quote opens a cell, and is still open at the end of line ${open?.last}`);
    };
    return open && { line: open.first, read };
  }

  /** In a table, "#" also heads a column of numbers, and starts values such as "#12". */
  #isComment(text: string): boolean {
    const { header } = this;
    if (!/^\s*#/.test(text)) return false;
    if (!header) return !(this.#atStart && /^#[\t,;]/.test(text) && readHeader(text));
    return header.separator === ' ' || !hasStructure(() => readRow(text, header));
  }

  #row(text: string, first: number, last: number, header: Header): PendingRecord | undefined {
    this.#open = endsInQuotes(text, header.separator) ? { text, first, last } : undefined;
    if (!this.#open) return { line: first, read: () => readRow(text, header) };
    return last - first < MOST_LINES_IN_ROW ? undefined : this.end();
  }
}

function readHeader(text: string): Header | undefined {
  if (hasStructure(() => readPlainLine(text))) return undefined;
  const marks = ['\t', ',', ';'].filter((mark) => text.includes(mark));
  const isOneHeading = /^\s*(?:canonical|isomeric) smiles\s*$/i.test(text);
  for (const separator of marks.length > 0 ? marks : [isOneHeading ? '\t' : ' ']) {
    const headings = splitCells(text, separator);
    for (const pattern of STRUCTURE_HEADINGS) {
      const structureColumn = headings.findIndex((heading) => pattern.test(heading));
      if (structureColumn !== -1) return { text: text.trim(), separator, headings, structureColumn };
    }
  }
  return undefined;
}

function readRow(text: string, { separator, headings, structureColumn }: Header): CompoundRecord {
  if (headings.length === 1) return readPlainLine(text);
  const cells = splitCells(text, separator);
  if (cells.slice(headings.length).some((cell) => cell !== '')) {
    // An unquoted name in the last column may hold the separator.
    const endsInName = NAME_HEADING.test(headings[headings.length - 1]) || (separator === ' ' && headings.length === 2);
    if (!endsInName) throw new StructureError(`It has ${cells.length} columns, but the header has ${headings.length}`);
    cells.push(cells.splice(headings.length - 1).join(separator));
  }
  const nameColumn = headings.findIndex((heading) => NAME_HEADING.test(heading));
  const name = cells[nameColumn] ?? '';
  const fields = headings
    .map((heading, column): Field => [heading || `column${column + 1}`, cells[column] ?? ''])
    .filter((_, column) => column !== structureColumn && column !== nameColumn);
  // Catalogues leave the cell empty for a compound with no known structure.
  return cells[structureColumn] === '' ? { name, fields } : compound(cells[structureColumn] ?? '', name, fields);
}

function readFirstLine(text: string): CompoundRecord {
  try {
    return readPlainLine(text);
  } catch (thrown) {
    if (!(thrown instanceof StructureError)) throw thrown;
    const advice = 'If this line is a header, call one column "smiles". If it is a title, put "#" before it';
    throw new StructureError(`${thrown.message} ${advice}`);
  }
}

function readPlainLine(line: string): CompoundRecord {
  const text = line.trim();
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

function hasStructure(read: () => CompoundRecord): boolean {
  try {
    return read().structure !== undefined;
  } catch (thrown) {
    if (thrown instanceof StructureError) return false;
    throw thrown;
  }
}
