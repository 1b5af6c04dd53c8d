/** Small cases with known answers. Data, queries and answers may all use `:`, `rdf:` and `xsd:` undeclared. */
import { expect, it } from 'vitest';
import { namespaces } from '../../src/terms/vocabulary.js';
import { describeBackends } from '../support/backends.js';
import { expectSameQuads, expectSameRows } from '../support/isomorphism.js';
import { parseRdf, type Row } from '../support/rdf.js';

export interface Case {
  readonly name: string;
  /** The rule that decides the answer. Query and Update are the SPARQL 1.1 recommendations. */
  readonly why?: string;
  /** Where another engine's users met the fault. */
  readonly report?: string;
  /** TriG. */
  readonly data?: string;
  /** Runs before the query. */
  readonly update?: string;
  readonly query: string;
  readonly ordered?: boolean;
  /** Rows of terms in Turtle's spelling for SELECT, Turtle for CONSTRUCT, or a boolean for ASK. */
  readonly expected: readonly Readonly<Record<string, string>>[] | string | boolean;
}

const prologue = `PREFIX : <http://example.org/> PREFIX rdf: <${namespaces.rdf}> PREFIX xsd: <${namespaces.xsd}>\n`;

/** The rows are parsed as one document, so that they share blank nodes. */
function parseRows(rows: readonly Readonly<Record<string, string>>[]): Row[] {
  const statements = rows.flatMap(Object.values).map((term) => `:s :p ${term} .`);
  const quads = parseRdf(prologue + statements.join('\n'));
  return rows.map((row) => Object.fromEntries(Object.keys(row).map((name) => [name, quads.shift()!.object])));
}

export function describeCases(kind: string, cases: readonly Case[]): void {
  describeBackends(kind, (openDatabase) => {
    for (const { name, data, update, query, ordered, expected } of cases) {
      it(name, async () => {
        const db = await openDatabase();
        if (data) await db.loadText(prologue + data, { format: 'trig' });
        if (update) await db.update(prologue + update);
        const text = prologue + query;
        if (typeof expected === 'boolean') expect(await db.ask(text)).toBe(expected);
        else if (typeof expected === 'string') expectSameQuads(await db.construct(text), parseRdf(prologue + expected));
        else expectSameRows(await db.select(text), parseRows(expected), { ordered });
      });
    }
  });
}
