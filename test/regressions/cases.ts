/** Small cases with known answers. Data, queries and answers may all use `:`, `rdf:` and `xsd:` undeclared. */
import type { Quad } from '@rdfjs/types';
import { describe, expect, it } from 'vitest';
import { parse } from '../../src/syntax/parse.js';
import type { Query, Update } from '../../src/syntax/request.js';
import { namespaces } from '../../src/terms/vocabulary.js';
import { storeOf } from '../reference/evaluator/dataset.js';
import { answer, updated } from '../reference/evaluator/requests.js';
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

function expectAnswer(actual: unknown, { expected, ordered }: Case): void {
  if (typeof expected === 'boolean') expect(actual).toBe(expected);
  else if (typeof expected === 'string') expectSameQuads(actual as Quad[], parseRdf(prologue + expected));
  else expectSameRows(actual as Row[], parseRows(expected), { ordered });
}

function referenceAnswer({ data = '', update = '', query }: Case): unknown {
  const store = updated(parse(prologue + update, {}) as Update, storeOf(parseRdf(prologue + data)));
  const result = answer(parse(prologue + query, {}) as Query, store);
  if (typeof result === 'boolean' || Array.isArray(result)) return result;
  return result.chosen.map(({ solution }) => Object.fromEntries(solution));
}

export function describeCases(kind: string, cases: readonly Case[]): void {
  describeBackends(kind, (openDatabase) => {
    for (const each of cases) {
      it(each.name, async () => {
        const db = await openDatabase();
        if (each.data) await db.loadText(prologue + each.data, { format: 'trig' });
        if (each.update) await db.update(prologue + each.update);
        expectAnswer(await db.query(prologue + each.query), each);
      });
    }
  });

  // Random queries are judged by the reference evaluator, so it must get the known answers too.
  describe(`${kind} (reference evaluator)`, () => {
    for (const each of cases) it(each.name, () => expectAnswer(referenceAnswer(each), each));
  });
}
