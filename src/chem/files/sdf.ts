import type { FileFormat } from '../../io/file-format.js';
import { checkMolfile, COUNTS_LINE, findCountsLine, isMolfileEnd } from '../structure/check-molfile.js';
import { excerpt, StructureError } from '../structure/structure-error.js';
import { chem } from '../vocabulary.js';
import { type CompoundRecord, type Field, type PendingRecord, readRecords, type RecordSplitter } from './record.js';

/** SD files, and molfiles, which are SD files of one record. */
export const sdf: FileFormat = {
  name: 'SDF',
  mediaTypes: ['chemical/x-mdl-sdfile', 'chemical/x-mdl-molfile'],
  extensions: ['sdf', 'sd', 'mol'],
  recognize(start) {
    const lines = start.split(/\r\n?|\n/, 8);
    const counts = findCountsLine(lines);
    // RDF may hold a molfile in a long string.
    return counts !== -1 && !lines.slice(0, counts).some((line) => /"""|'''|^<\?xml|xmlns/.test(line));
  },
  read: (input) => readRecords(input, new SdfSplitter()),
};

class SdfSplitter implements RecordSplitter {
  #lines: string[] = [];
  #firstLine = 1;

  push(text: string, line: number): PendingRecord | undefined {
    if (this.#lines.length === 0) this.#firstLine = line;
    if (text.trim() === '$$$$') return this.end();
    this.#lines.push(text);
    return undefined;
  }

  end(): PendingRecord | undefined {
    const lines = this.#lines;
    this.#lines = [];
    while (lines.length > 0 && isBlank(lines[lines.length - 1])) lines.pop();
    if (lines.length === 0) return undefined;
    // Editors and `cat` add or drop blank lines before a record, whose own first line is often blank.
    let line = this.#firstLine;
    let counts = findCountsLine(lines);
    for (; counts > COUNTS_LINE && isBlank(lines[0]); counts--, line++) lines.shift();
    for (; counts !== -1 && counts < COUNTS_LINE; counts++, line--) lines.unshift('');
    return { line, read: () => readRecord(lines) };
  }
}

function readRecord(lines: readonly string[]): CompoundRecord {
  const end = lines.findIndex(isMolfileEnd) + 1 || lines.length;
  const molfile = lines.slice(0, end);
  const hasAtoms = checkMolfile(molfile) > 0;
  return {
    structure: hasAtoms ? { property: chem.molfile, text: `${molfile.join('\n')}\n` } : undefined,
    name: lines[0].trim(),
    fields: readFields(lines, end),
  };
}

/** A field is a header such as `> <name>`, then lines up to a blank one. Values with blank lines of their own occur. */
function readFields(lines: readonly string[], start: number): Field[] {
  const fields: { name: string; value: string[] }[] = [];
  for (let index = start; index < lines.length; index++) {
    const line = lines[index];
    const name = fieldName(line, index === start || isBlank(lines[index - 1]));
    if (name !== undefined) fields.push({ name, value: [] });
    else if (isMolfileEnd(line)) throw new StructureError('Another molfile follows without a "$$$$" line', index + 1);
    else if (fields.length > 0) fields[fields.length - 1].value.push(line);
    else if (!isBlank(line)) {
      throw new StructureError(`Expected a field such as "> <name>", or "$$$$", but found ${excerpt(line)}`, index + 1);
    }
  }
  return fields.map(({ name, value }) => [name, value.join('\n').trimEnd()]);
}

/** A value may start with `>` too, as in `>100`. */
function fieldName(line: string, afterBlank: boolean): string | undefined {
  if (!afterBlank) return /^>\s+<([^<>]+)>\s*$/.exec(line)?.[1];
  return (/^>[^<]*<(.+)>/.exec(line) ?? /^>.*\b(DT\d+)/.exec(line))?.[1];
}

function isBlank(line: string): boolean {
  return line.trim() === '';
}
