import { readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { afterAll, expect, it } from 'vitest';
import { literal, namedNode, open, type Database, type Quad, type Row } from '../../src/index.js';
import { expectSameQuads, expectSameRows } from '../support/isomorphism.js';
import { parseRdf } from '../support/rdf.js';
import { describeShared, sharedPath } from '../support/shared.js';

type JsonTerm = { type: string; value: string; datatype?: string; 'xml:lang'?: string };

const termOf = ({ type, value, datatype, 'xml:lang': language }: JsonTerm) =>
  type === 'uri' ? namedNode(value) : literal(value, language ?? (datatype ? namedNode(datatype) : undefined));

describeShared('the use cases of vSPARQL', () => {
  const names = readdirSync(sharedPath('cases/views')).filter((name) => !name.includes('.'));
  const databases = new Map<string, Database>();
  afterAll(() => Promise.all([...databases.values()].map((db) => db.close())));

  async function databaseOf(graphs: Record<string, string>) {
    const key = JSON.stringify(graphs);
    if (!databases.has(key)) {
      const db = await open();
      for (const [graph, file] of Object.entries(graphs)) await db.load(sharedPath(`data/views/${file}`), { graph });
      databases.set(key, db);
    }
    return databases.get(key)!;
  }

  it.for(names)('%s gives its known answer', { timeout: 60_000 }, async (name) => {
    const read = (file: string) => readFileSync(sharedPath(`cases/views/${name}/${file}`));
    const { graphs, expectedCount } = JSON.parse(read('case.json').toString());
    const answer = await (await databaseOf(graphs)).query(read('query.rq').toString());
    expect(answer).toHaveLength(expectedCount);
    if ('variables' in (answer as object)) {
      const { bindings } = JSON.parse(read('expected.json').toString()).results as {
        bindings: Record<string, JsonTerm>[];
      };
      const rows = bindings.map((row) =>
        Object.fromEntries(Object.entries(row).map(([key, term]) => [key, termOf(term)])),
      );
      expectSameRows(answer as Row[], rows);
    } else expectSameQuads(answer as Quad[], parseRdf(gunzipSync(read('expected.nt.gz')).toString()));
  });
});
