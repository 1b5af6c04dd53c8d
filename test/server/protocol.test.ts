import { Readable } from 'node:stream';
import { SparqlEndpointFetcher } from 'fetch-sparql-endpoint';
import { describe, expect, it, onTestFinished } from 'vitest';
import { namedNode, open } from '../../src/index.js';
import { parseRdf } from '../support/rdf.js';
import { EX, queryPath, served } from './support.js';

const DATA = ':ada :name "Ada"@en ; :born 1815 . GRAPH :g { :bob :name "Bob" }';
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
const TURTLE = { 'content-type': 'text/turtle' };

describe('negotiation', () => {
  it.each([
    ['SELECT * {}', undefined, 'application/sparql-results+json'],
    ['SELECT * {}', 'text/csv;q=0.5, application/sparql-results+xml', 'application/sparql-results+xml'],
    ['SELECT * {}', 'text/*', 'text/csv; charset=utf-8'],
    ['SELECT * {}', 'application/sparql-results+json;q=0, */*', 'application/sparql-results+xml'],
    ['ASK {}', 'application/json', 'application/json'],
    ['DESCRIBE :ada', '*/*', 'text/turtle; charset=utf-8'],
    ['DESCRIBE :ada', 'application/ld+json;profile="a,b";q=0.9, text/turtle;q=0.1', 'application/ld+json'],
  ])('answers %s for %s with %s', async (text, accept, type) => {
    const { query } = await served(DATA);
    expect((await query(text, accept ? { accept } : {})).headers['content-type']).toBe(type);
  });

  it('lets a link choose the format', async () => {
    const { send } = await served(DATA);
    expect((await send(`${queryPath('SELECT ?o { ?s :born ?o }')}&format=csv`)).text).toBe('o\r\n1815\r\n');
  });
});

describe('errors', () => {
  it('gives the place of a syntax error, as text or JSON', async () => {
    const { query } = await served();
    expect(await query('SELECT * {\n  ?s ?p }')).toMatchObject({
      status: 400,
      text: expect.stringContaining('line 2, column 9'),
    });
    const { text } = await query('SELECT * {\n  ?s ?p }', { accept: 'application/sparql-results+json' });
    expect(JSON.parse(text).error).toMatchObject({ code: 'SYNTAX', line: 2, column: 9 });
  });

  it.each([
    [406, queryPath('ASK {}'), { headers: { accept: 'image/png' } }],
    [400, queryPath('CLEAR ALL'), {}],
    [400, '/sparql?query=', {}],
    [400, '/sparql?query=ASK%7B%22%FF%22%3Fp%3Fo%7D', {}],
    [400, `${queryPath('ASK {}')}&default-graph-uri=a%20b`, {}],
    [403, '/sparql', { headers: FORM, body: 'update=CLEAR+ALL' }],
    [403, '/store?default', { method: 'DELETE' }],
    [403, '/store?default', { headers: TURTLE, body: '<a> <b> <c> .' }],
    [404, '/nothing', {}],
    [404, `/store?graph=${EX}none`, {}],
    [405, '/sparql', { method: 'PATCH' }],
    [413, '/sparql', { headers: FORM, body: `query=${' '.repeat(5e6)}` }],
    [413, '/sparql', { headers: { ...FORM, 'transfer-encoding': 'chunked' }, body: `query=${' '.repeat(5e6)}` }],
  ])('answers %i to %s, and changes nothing', async (status, path, sent) => {
    const { db, send } = await served(DATA);
    expect((await send(path, sent)).status).toBe(status);
    expect(db.size).toBe(3);
  });
});

describe('the graph store', () => {
  it.each([
    [400, TURTLE, '<a> <b> <c> . <a> <b>'],
    [400, { 'content-type': 'application/trig' }, '<other> { <a> <b> <c> }'],
    [400, { 'content-type': 'multipart/form-data; boundary=x' }, 'no parts'],
    [413, TURTLE, ' '.repeat(2000)],
    [415, { 'content-type': 'image/png' }, 'x'],
  ])('keeps a graph whose replacement fails with %i', async (status, headers, body) => {
    const { db, send } = await served(DATA, { writable: true, maxBody: 1000 });
    expect((await send(`/store?graph=${EX}g`, { method: 'PUT', headers, body })).status).toBe(status);
    expect([db.size, db.countQuads(null, null, null, namedNode(`${EX}g`))]).toEqual([3, 1]);
  });

  it('keeps an empty graph, under a name that is not ASCII', async () => {
    const { send } = await served('', { writable: true });
    const path = `/store?graph=${encodeURIComponent(`${EX}図`)}`;
    expect((await send(path, { method: 'PUT', headers: TURTLE })).headers.location).toBe(`${EX}%E5%9B%B3`);
    expect(await send(path)).toMatchObject({ status: 200, text: '' });
  });

  it('gives and takes a whole dataset', async () => {
    const [source, target] = [await served(DATA), await served('', { writable: true })];
    const { text, headers } = await source.send('/store');
    await target.send('/store', { headers: { 'content-type': headers['content-type']! }, body: text });
    expect(await target.db.ask('ASK { :ada :born 1815 GRAPH :g { :bob ?p ?o } }')).toBe(true);
  });
});

it('describes the service', async () => {
  const described = async (writable: boolean) => {
    const { send, url } = await served('', { writable });
    return parseRdf((await send('/sparql')).text).map(({ object }) => object.value.replace(url, '').replace(/.*#/, ''));
  };
  const json = 'http://www.w3.org/ns/formats/SPARQL_Results_JSON';
  expect(await described(true)).toEqual(expect.arrayContaining(['Service', 'sparql', 'SPARQL11Update', json]));
  expect(await described(false)).not.toContain('SPARQL11Update');
});

it.each(['GET', 'POST'] as const)('works with fetch-sparql-endpoint, by %s', async (method) => {
  const endpoint = `${(await served(DATA, { writable: true })).url}sparql`;
  const client = new SparqlEndpointFetcher({ method });
  const all = async (stream: Promise<NodeJS.ReadableStream>) => Readable.from(await stream).toArray();
  await client.fetchUpdate(endpoint, `INSERT DATA { <${EX}ada> <${EX}died> 1852 }`);
  expect(await client.fetchAsk(endpoint, 'ASK { ?s :died 1852 }')).toBe(true);
  expect(await all(client.fetchBindings(endpoint, 'SELECT ?o { ?s :name ?o }'))).toMatchObject([
    { o: { value: 'Ada', language: 'en' } },
  ]);
  expect(await all(client.fetchTriples(endpoint, 'DESCRIBE :ada'))).toHaveLength(3);
});

it("answers another database's SERVICE", async () => {
  const { url } = await served(DATA);
  const db = await open({ network: [url], prefixes: { '': EX } });
  onTestFinished(() => db.close());
  await db.update('INSERT DATA { :me :admires :ada, :nobody }');
  const rows = await db.select(`SELECT ?born { :me :admires ?who SERVICE <${url}sparql> { ?who :born ?born } }`);
  expect(rows.map(({ born }) => born.value)).toEqual(['1815']);
});
