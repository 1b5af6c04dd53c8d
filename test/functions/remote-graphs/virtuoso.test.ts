import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startVirtuoso } from '../../../bench/virtuoso-server.js';
import { literal, xsd } from '../../../src/index.js';
import { ex, prefixes } from '../../database/support.js';
import { temporaryPrefix } from '../../support/locations.js';
import { describeVirtuoso } from '../../support/shared.js';
import { databaseOf, expectAsIfStored, LOCAL, QUERIES, REMOTE } from './support.js';

const CAP = 4000;
/** More than Virtuoso will sort for an OFFSET. */
const MANY = 12_345;
const TEXTS = ['a & b < c + d # e', '"quoted" \'twice\'', 'two\nlines\\', 'žluťoučký 水 😀', '\\u0041 %41'];

describeVirtuoso('Virtuoso', () => {
  const folder = mkdtempSync(temporaryPrefix);
  let server: Awaited<ReturnType<typeof startVirtuoso>>;

  beforeAll(async () => {
    server = await startVirtuoso({ folder, sparql: { ResultSetMaxRows: CAP } });
    const graphs = {
      people: REMOTE,
      many: Array.from({ length: MANY }, (_, i) => `:s${i} :p ${i} ; :q [] .`).join('\n'),
      typed: `:a :v "a"^^<${xsd.string.value}> . :b :v "b" . :c :v "7"^^<http://www.w3.org/2001/XMLSchema#int> .`,
      texts: TEXTS.map((text, i) => `:t${i} :text ${JSON.stringify(text)} .`).join('\n'),
    };
    for (const [name, text] of Object.entries(graphs)) {
      writeFileSync(join(folder, `${name}.ttl`), `@prefix : <${prefixes['']}> . ${text}`);
      await server.load(join(folder, `${name}.ttl`), ex(name).value);
    }
  }, 120_000);

  afterAll(async () => {
    await server?.stop();
    rmSync(folder, { recursive: true });
  });

  const reading = (graph: string, local = LOCAL) =>
    databaseOf(local, {
      network: [new URL(server.endpoint).origin],
      http: { retries: 0 },
      graphs: { [ex('far').value]: { endpoint: server.endpoint, graph: ex(graph).value } },
    });

  it.each(QUERIES)('answers %s', async (query) => expectAsIfStored(await reading('people'), query));

  it('is paged past its row cap, blank nodes and all', async () => {
    const db = await reading('many');
    for (const pattern of ['GRAPH :far { ?s :p ?o }', `SERVICE <${server.endpoint}> { GRAPH :many { ?s :q ?o } }`]) {
      const rows = await db.select(`SELECT * { ${pattern} }`);
      expect([rows.length, new Set(rows.map(({ o }) => o.value)).size]).toEqual([MANY, MANY]);
    }
    const last = await db.select('SELECT ?n FROM :far { ?s :p ?n } ORDER BY DESC(?n) LIMIT 9000');
    expect(last.map(({ n }) => Number(n.value))).toEqual(Array.from({ length: 9000 }, (_, i) => MANY - 1 - i));
    expect(await db.select(`SELECT * FROM :far { ?s :p ?n FILTER(?n < ${CAP}) }`)).toHaveLength(CAP);
  });

  it('joins batches of values', async () => {
    const db = await reading('many', Array.from({ length: 500 }, (_, i) => `:s${i * 3} :is ${i * 3} .`).join(' '));
    for (const pattern of ['?s :is ?m GRAPH :far { ?s :p ?n }', '[] :is ?n GRAPH :far { ?s :p ?n }']) {
      expect(await db.select(`SELECT * { ${pattern} }`)).toHaveLength(500);
    }
  });

  it.each([
    ['"a", "b"', ['a', 'b']],
    ['"a"', ['a']],
    ['7', []],
  ])('joins %s by term, though it compares in its own way', async (values, subjects) => {
    const db = await reading('typed', `:local :v ${values} .`);
    const rows = await db.select('SELECT ?s { :local :v ?v GRAPH :far { ?s :v ?v } } ORDER BY ?s');
    expect(rows).toEqual(subjects.map((name) => ({ s: ex(name) })));
  });

  it('gets and gives text unchanged', async () => {
    const db = await reading('texts', TEXTS.map((text) => `:local :text ${JSON.stringify(text)} .`).join(' '));
    const joined = await db.select('SELECT ?text { :local :text ?text GRAPH :far { ?s :text ?text } } ORDER BY ?s');
    expect(joined).toEqual(TEXTS.map((text) => ({ text: literal(text) })));
    for (const text of TEXTS)
      expect(await db.ask('ASK FROM :far { ?s :text ?text }', { bindings: { text } })).toBe(true);
  });
});
