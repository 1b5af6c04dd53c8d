import type { NamedNode, Quad } from '@rdfjs/types';
import type { FileInput } from '../../io/file-format.js';
import { rdf, rdfs, xsd } from '../../terms/vocabulary.js';
import { StructureError } from '../structure/structure-error.js';
import { chem, FIELD_NAMESPACE } from '../vocabulary.js';

export type Field = readonly [name: string, value: string];

/** One compound of a file. */
export interface CompoundRecord {
  /** Missing from a record that has only data. */
  readonly structure?: { readonly property: NamedNode; readonly text: string } | undefined;
  readonly name: string;
  readonly fields: readonly Field[];
}

/** A record that is yet to be read. Reading throws a `StructureError` if it is bad. */
export interface PendingRecord {
  /** Where its structure starts in the file, counted from 1. */
  readonly line: number;
  read(): CompoundRecord;
}

/** Cuts a file's lines into records. */
export interface RecordSplitter {
  /** Returns the record that this line completes, if any. */
  push(text: string, line: number): PendingRecord | undefined;
  end?(): PendingRecord | undefined;
}

/** The quads of a file's compounds. A compound is the file's IRI with the record's number as its fragment. */
export async function* readRecords(input: FileInput, splitter: RecordSplitter): AsyncIterable<Quad[]> {
  let line = 0;
  let number = 0;
  const add = (quads: Quad[], record: PendingRecord | undefined): void => {
    if (!record) return;
    number++;
    try {
      for (const quad of quadsOf(record.read(), number, input)) quads.push(quad);
    } catch (cause) {
      if (!(cause instanceof StructureError)) throw cause;
      const place = { line: record.line + (cause.molfileLine ?? 1) - 1, cause };
      input.skip(input.error(`Record ${number}: ${cause.message}`, place));
    }
  };

  let unfinished = '';
  for await (const chunk of input.text({ invalidLine: 'latin1' })) {
    const lines = (unfinished + chunk).split(/\r\n?|\n/);
    unfinished = lines.pop() ?? '';
    const quads: Quad[] = [];
    for (const text of lines) add(quads, splitter.push(text, ++line));
    yield quads;
  }
  const quads: Quad[] = [];
  if (unfinished !== '') add(quads, splitter.push(unfinished, line + 1));
  add(quads, splitter.end?.());
  yield quads;
}

function quadsOf({ structure, name, fields }: CompoundRecord, number: number, { factory, baseIRI }: FileInput): Quad[] {
  const compound = baseIRI ? factory.namedNode(`${baseIRI.replace(/#.*/s, '')}#${number}`) : factory.blankNode();
  const quads = [factory.quad(compound, rdf.type, chem.Compound)];
  if (structure) quads.push(factory.quad(compound, structure.property, factory.literal(structure.text)));
  if (name !== '') quads.push(factory.quad(compound, rdfs.label, factory.literal(name)));
  for (const [field, value] of fields) {
    if (value.trim() === '') continue;
    const datatype = numberType(value.trim());
    const object = datatype ? factory.literal(value.trim(), datatype) : factory.literal(value);
    quads.push(factory.quad(compound, factory.namedNode(FIELD_NAMESPACE + encodeURIComponent(field)), object));
  }
  return quads;
}

/** Digits with a leading zero are a code, such as a catalogue number. */
function numberType(text: string): NamedNode | undefined {
  const parts = /^[+-]?(?:(?:0|[1-9]\d*)(\.\d*)?|(\.\d+))([eE][+-]?\d+)?$/.exec(text);
  if (!parts) return undefined;
  if (parts[3]) return Number.isFinite(Number(text)) ? xsd.double : undefined;
  return (parts[1] ?? parts[2]) ? xsd.decimal : xsd.integer;
}
