/** Reads the forms in which the suites give answers, without the code under test. */
import { Readable } from 'node:stream';
import type * as RDF from '@rdfjs/types';
import { SaxesParser } from '@rubensworks/saxes';
import { RdfXmlParser } from 'rdfxml-streaming-parser';
import { factory } from '../../src/terms/factory.js';
import { readIri } from '../support/manifest.js';
import { Description, parseRdf, type Row } from '../support/rdf.js';

export interface Table {
  readonly variables: readonly string[];
  readonly rows: readonly Row[];
}

export type Results = Table | boolean;

/** A term in the JSON form, whose names the XML form shares. */
interface WrittenTerm {
  type: string;
  value: string | Record<string, WrittenTerm>;
  datatype?: string;
  'xml:lang'?: string;
  'its:dir'?: 'ltr' | 'rtl';
}

function termOf({ type, value, datatype, 'xml:lang': language, 'its:dir': direction }: WrittenTerm): RDF.Term {
  if (typeof value !== 'string') {
    const { subject, predicate, object } = rowOf(value);
    return factory.quad(subject as RDF.Quad_Subject, predicate as RDF.NamedNode, object as RDF.Quad_Object);
  }
  if (type === 'uri') return factory.namedNode(value);
  if (type === 'bnode') return factory.blankNode(value);
  if (language) return factory.literal(value, { language, direction });
  return factory.literal(value, datatype ? factory.namedNode(datatype) : undefined);
}

const rowOf = (written: Record<string, WrittenTerm>): Row =>
  Object.fromEntries(Object.entries(written).map(([name, term]) => [name, termOf(term)]));

export function parseJson(text: string): Results {
  const json = JSON.parse(text);
  return json.boolean ?? { variables: json.head.vars, rows: json.results.bindings.map(rowOf) };
}

interface XmlElement {
  readonly name: string;
  readonly attributes: Record<string, string>;
  readonly children: XmlElement[];
  text: string;
}

function xmlRoot(text: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  for (const event of ['text', 'cdata'] as const) parser.on(event, (chunk) => (open.at(-1)!.text += chunk));
  parser.write(text).close();
  return open[0].children[0];
}

/** The terms inside a `result` or a `triple`. */
function xmlTerms(parent: XmlElement): Record<string, WrittenTerm> {
  return Object.fromEntries(
    parent.children.map(({ name, attributes, children: [term] }) => [
      attributes.name ?? name,
      { ...term.attributes, type: term.name, value: term.name === 'triple' ? xmlTerms(term) : term.text },
    ]),
  );
}

export function parseXml(text: string): Results {
  const [head, body] = xmlRoot(text).children;
  if (body.name === 'boolean') return body.text.trim() === 'true';
  return {
    variables: head.children.filter(({ name }) => name === 'variable').map(({ attributes }) => attributes.name),
    rows: body.children.map((result) => rowOf(xmlTerms(result))),
  };
}

function tableOf(variables: string[], lines: string[][], read: (cell: string) => RDF.Term): Table {
  const bound = (cells: string[]) => cells.flatMap((cell, i) => (cell === '' ? [] : [[variables[i], read(cell)]]));
  return { variables, rows: lines.map((cells) => Object.fromEntries(bound(cells))) };
}

const linesOf = (text: string) => text.replace(/\r?\n$/, '').split(/\r?\n/);

function blankOr(read: (cell: string) => RDF.Term): (cell: string) => RDF.Term {
  return (cell) => (cell.startsWith('_:') ? factory.blankNode(cell.slice(2)) : read(cell));
}

export function parseTsv(text: string): Table {
  const [header, ...lines] = linesOf(text).map((line) => line.split('\t'));
  const variables = header.map((cell) => cell.slice(1));
  const read = blankOr((cell) => parseRdf(`<urn:s> <urn:p> ${cell} .`)[0].object);
  return tableOf(variables, lines, read);
}

/** CSV keeps only a term's text, so a cell is read as a string, quotes and all. */
export function parseCsv(text: string): Table {
  const [header, ...lines] = linesOf(text).map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/));
  const read = blankOr((cell) => factory.literal(cell));
  return tableOf(header, lines, read);
}

export async function readQuads(iri: string): Promise<RDF.Quad[]> {
  const text = readIri(iri);
  if (iri.endsWith('.rdf'))
    return Readable.from([text])
      .pipe(new RdfXmlParser({ baseIRI: iri }))
      .toArray();
  return parseRdf(text, iri, iri.endsWith('.nq') ? 'application/n-quads' : undefined);
}

/** SPARQL 1.0's tests describe their results in RDF. */
function fromResultSet(graph: Description): Results {
  const RS = 'http://www.w3.org/2001/sw/DataAccess/tests/result-set#';
  const [boolean] = graph.objects(`${RS}boolean`);
  if (boolean) return boolean.value === 'true';
  const index = (solution: RDF.Term) => Number(graph.one(solution, `${RS}index`)?.value ?? 0);
  const entry = (binding: RDF.Term) => [graph.one(binding, `${RS}variable`)!.value, graph.one(binding, `${RS}value`)];
  return {
    variables: graph.objects(`${RS}resultVariable`).map(({ value }) => value),
    rows: graph
      .objects(`${RS}solution`)
      .sort((a, b) => index(a) - index(b))
      .map((solution) => Object.fromEntries(graph.all(solution, `${RS}binding`).map(entry))),
  };
}

/** By a file's extension. */
export const resultFormats = {
  srx: { name: 'xml', parse: parseXml },
  srj: { name: 'json', parse: parseJson },
  tsv: { name: 'tsv', parse: parseTsv },
  csv: { name: 'csv', parse: parseCsv },
} as const;

export const extensionOf = (iri: string) => iri.slice(iri.lastIndexOf('.') + 1);

export const formatOf = (iri: string) => resultFormats[extensionOf(iri) as keyof typeof resultFormats] ?? undefined;

export async function readResults(iri: string): Promise<Results> {
  return formatOf(iri)?.parse(readIri(iri)) ?? fromResultSet(new Description(await readQuads(iri)));
}
