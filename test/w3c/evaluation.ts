/** Runs one evaluation test of a manifest through the public API. */
import { text as collect } from 'node:stream/consumers';
import type * as RDF from '@rdfjs/types';
import { expect } from 'vitest';
import { writeResults } from '../../src/io/results/write.js';
import type { Pattern } from '../../src/syntax/algebra.js';
import { parse } from '../../src/syntax/parse.js';
import { factory } from '../../src/terms/factory.js';
import { xsd } from '../../src/terms/vocabulary.js';
import type { Database } from '../support/backends.js';
import { expectSameQuads, expectSameRows } from '../support/isomorphism.js';
import { fileOf, type ManifestEntry, MF, readIri } from '../support/manifest.js';
import { allQuads, type Row, spellRow } from '../support/rdf.js';
import { numbersByValue } from './exceptions.js';
import { formatOf, readQuads, readResults, type Results } from './results.js';

const QT = 'http://www.w3.org/2001/sw/DataAccess/tests/test-query#';
const UT = 'http://www.w3.org/2009/sparql/tests/test-update#';
const LABEL = 'http://www.w3.org/2000/01/rdf-schema#label';

/** A file, and the graph that it fills. */
interface Source {
  readonly iri: string;
  readonly graph?: string;
}

function sourcesOf({ manifest }: ManifestEntry, node: RDF.Term | undefined, namespace: string): Source[] {
  return [
    ...manifest.all(node, `${namespace}data`).map(({ value }) => ({ iri: value })),
    ...manifest.all(node, `${namespace}graphData`).map((data) => ({
      iri: (manifest.one(data, `${UT}graph`) ?? data).value,
      graph: (manifest.one(data, LABEL) ?? data).value,
    })),
  ];
}

async function load(db: Database, sources: readonly Source[]): Promise<void> {
  for (const { iri, graph } of sources) await db.load(fileOf(iri), { baseIRI: iri, graph });
}

function isOrdered(pattern: Pattern): boolean {
  if (pattern.type === 'slice' || pattern.type === 'distinct' || pattern.type === 'reduced') {
    return isOrdered(pattern.input);
  }
  return pattern.type === 'project' && pattern.input.type === 'orderBy';
}

function respellNumber(term: RDF.Term): RDF.Term {
  if (term.termType !== 'Literal') return term;
  const isNumber = [xsd.decimal, xsd.float, xsd.double].some((datatype) => datatype.equals(term.datatype));
  const value = Number(term.value);
  return isNumber && Number.isFinite(value) ? factory.literal(String(value), term.datatype) : term;
}

const respellNumbers = (row: Row, columns: readonly string[] = []): Row =>
  Object.fromEntries(
    Object.entries(row).map(([name, term]) => [name, columns.includes(name) ? respellNumber(term) : term]),
  );

const distinct = (rows: readonly Row[]) => new Map(rows.map((row) => [spellRow(row), row])).values();

function expectSameResults(entry: ManifestEntry, actual: Results, expected: Results, ordered: boolean): void {
  if (typeof expected === 'boolean' || typeof actual === 'boolean') return expect(actual).toBe(expected);
  expect(actual.variables.toSorted()).toEqual(expected.variables.toSorted());
  const [got, wanted] = [actual, expected].map(({ rows }) =>
    rows.map((row) => respellNumbers(row, numbersByValue[entry.id])),
  );
  if (entry.manifest.one(entry.node, `${MF}resultCardinality`)?.value === `${MF}LaxCardinality`) {
    // REDUCED may drop any number of duplicates.
    expect(got.length).toBeLessThanOrEqual(wanted.length);
    expectSameRows(distinct(got), distinct(wanted));
  } else {
    expectSameRows(got, wanted, { ordered });
  }
}

function written(answer: Results, format: string): Promise<string> {
  const results = typeof answer === 'boolean' ? answer : { ...answer, rows: [answer.rows] };
  return collect(writeResults(results, { format }));
}

export async function runQueryTest(entry: ManifestEntry, db: Database): Promise<void> {
  const baseIRI = entry.manifest.one(entry.action, `${QT}query`)!.value;
  const text = readIri(baseIRI);
  const query = parse(text, { baseIRI });
  if (query.form === 'update') throw new Error('The query was read as an update.');

  // FROM chooses among stored graphs, so the files that it names are stored under their IRIs.
  const sources = sourcesOf(entry, entry.action, QT);
  for (const { value: iri } of query.dataset.map((clause) => clause.iri)) {
    if (!sources.some(({ graph }) => graph === iri)) sources.push({ iri, graph: iri });
  }
  await load(db, sources);

  const result = entry.result!.value;
  if (query.form === 'construct' || query.form === 'describe') {
    return expectSameQuads(await db.construct(text, { baseIRI }), await readQuads(result));
  }
  const rows = query.form === 'select' ? await db.select(text, { baseIRI }) : undefined;
  const answer = rows ? { variables: rows.variables, rows } : await db.ask(text, { baseIRI });

  // An answer that is expected in a result format goes through Tercet's writer for that format.
  const format = formatOf(result);
  const actual = format ? format.parse(await written(answer, format.name)) : answer;
  expectSameResults(entry, actual, await readResults(result), isOrdered(query.pattern));
}

export async function runUpdateTest(entry: ManifestEntry, db: Database): Promise<void> {
  const baseIRI = entry.manifest.one(entry.action, `${UT}request`)!.value;
  await load(db, sourcesOf(entry, entry.action, UT));
  await db.update(readIri(baseIRI), { baseIRI });

  const expected = [];
  for (const { iri, graph } of sourcesOf(entry, entry.result, UT)) {
    for (const quad of await readQuads(iri)) {
      expected.push(graph ? factory.quad(quad.subject, quad.predicate, quad.object, factory.namedNode(graph)) : quad);
    }
  }
  expectSameQuads(await allQuads(db), expected);
}
