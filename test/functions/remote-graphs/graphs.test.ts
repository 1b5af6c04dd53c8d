import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { open, quad } from '../../../src/index.js';
import { ex, expectData, failure, numbered, prefixes } from '../../database/support.js';
import { serveEndpoint, type EndpointBehaviour } from '../../support/endpoint.js';
import { temporaryFolder } from '../../support/folders.js';
import { serveRecorded } from '../../support/loopback.js';
import { databaseOf, expectAsIfStored, LOCAL, QUERIES, REMOTE } from './support.js';

const FAR = ex('far').value;
const TURTLE = `PREFIX : <${prefixes['']}> ${REMOTE}`;

async function withEndpoint(behaviour?: EndpointBehaviour, data = REMOTE, local = LOCAL) {
  const remote = await databaseOf(`:ann :name "Not this graph" . :there { ${data} }`);
  const endpoint = await serveEndpoint(remote, behaviour);
  const db = await databaseOf(local, { graphs: { [FAR]: { endpoint: endpoint.url, graph: ex('there').value } } });
  return { db, remote, endpoint };
}

async function withFile(text = TURTLE) {
  const file = join(temporaryFolder(), 'far.ttl');
  writeFileSync(file, text);
  return { file, db: await databaseOf(LOCAL, { graphs: { [FAR]: { file } } }) };
}

describe('a graph that lives elsewhere answers as a stored one', () => {
  it.each(QUERIES)('%s', async (query) => {
    await expectAsIfStored((await withEndpoint()).db, query);
    await expectAsIfStored((await withFile()).db, query);
  });

  it('in a stored view, in updates and with bindings', async () => {
    const { db } = await withEndpoint({}, ':a :p 1 . :b :p 2', '');
    await db.defineView(ex('view').value, 'CONSTRUCT { ?s :q ?o } { GRAPH :far { ?s :p ?o } }');
    expect(await db.select('SELECT ?o FROM :view { ?s :q ?o }', { bindings: { s: ex('b') } })).toMatchObject([
      { o: { value: '2' } },
    ]);
    await db.update(`INSERT { ?s :r ?o } USING :far WHERE { ?s :p 1, ?o } ;
      WITH :far INSERT { GRAPH :w { ?s :r ?o } } WHERE { ?s :p 2, ?o } ;
      INSERT DATA { GRAPH :copy { :old :p 0 } } ; COPY :far TO :copy ; ADD :far TO :w`);
    await expectData(db, ':a :r 1 . :w { :b :r 2 . :a :p 1 . :b :p 2 } :copy { :a :p 1 . :b :p 2 }');
  });
});

describe('a document', () => {
  it('is read once by each query that names it, and by no other', async () => {
    const { origin, requests } = await serveRecorded((_, response) => response.end(TURTLE));
    const db = await databaseOf(LOCAL, { graphs: { [FAR]: { url: origin } } });
    expect(await db.select('SELECT ?g { GRAPH ?g { } }')).toEqual([{ g: ex('local') }]);
    expect(requests).toHaveLength(0);
    await expectAsIfStored(
      db,
      'SELECT * FROM :far FROM NAMEDV :v [ CONSTRUCT { ?h :in ?c } FROM :far { ?h :city ?c } ] { ?s :home ?h GRAPH :v { ?h :in ?c } }',
    );
    expect(requests).toHaveLength(1);
  });

  it('shows its current content, and its faults', async () => {
    const { db, file } = await withFile('<urn:a> <urn:p> 1 .');
    const query = 'SELECT * FROM :far { ?s ?p ?o }';
    expect(await db.select(query)).toHaveLength(1);
    expect(() => db.querySync(query)).toThrow(failure('USAGE', /wait for the graph <.*far>/));
    await expect(db.select(query, { memoryLimit: 100 })).rejects.toEqual(failure('LIMIT'));
    writeFileSync(file, '<urn:a> <urn:p> 1 .\noops');
    await expect(db.select(query)).rejects.toMatchObject({ code: 'PARSE', file, line: 2 });
  });
});

describe('an endpoint', () => {
  const many = Array.from({ length: 1000 }, (_, i) => `:s${i} :p ${i} ; :q "x${i}" .`).join(' ');

  it.each([
    ['SELECT ?s FROM :far { ?s :p ?n ; :q ?text FILTER(?n = 7) }', /SELECT \?s FROM <.*there> WHERE .*q> .*FILTER/],
    ['SELECT (SUM(?n) AS ?sum) { GRAPH :far { ?s :p ?n } }', /SUM/],
    [
      'SELECT ?s FROM :far { ?s :p ?n OPTIONAL { ?s :q ?text } } ORDER BY DESC(?n) LIMIT 1',
      /OPTIONAL.*ORDER BY.*LIMIT 1$/,
    ],
    ['ASK FROM :far { ?s :p ?n }', /LIMIT 1$/],
    [
      'SELECT (:shout(?text) AS ?loud) FROM :far { ?s :p ?n ; :q ?text FILTER(?n = 7 && :shout(?n) = "7!") }',
      /SELECT \?n \?text .*= 7/,
    ],
    ['SELECT * { :pick :is ?s GRAPH :far { ?s :p ?n } GRAPH :far { ?s :q ?text } }', /VALUES.*s7>.*p> .*q> /],
    ['SELECT * FROM :far FROM <urn:tercet:default> { :pick :is ?s . ?s :p ?n }', /VALUES.*s7>/],
  ])('gets the work of %s', async (query, sent) => {
    const { db, endpoint } = await withEndpoint({}, many, ':pick :is :s7 .');
    const answer = await db.query(query);
    expect(answer === true || (answer as unknown[]).length === 1).toBe(true);
    expect(endpoint.rows).toBe(1);
    expect(endpoint.queries).toContainEqual(expect.stringMatching(sent));
  });

  it.each([7, 100])('is paged if it silently cuts results short at %i rows', async (cap) => {
    const { db, remote } = await withEndpoint({ cap }, '');
    await remote.add(
      numbered(230).map(({ subject, predicate, object }) => quad(subject, predicate, object, ex('there'))),
    );
    for (const rest of ['?s ?n', '?p'].flatMap((shown) => [
      `${shown} FROM :far { ?s ?p ?n }`,
      `${shown} FROM :far { ?s ?p ?n } ORDER BY DESC(?n) OFFSET 3 LIMIT 150`,
    ])) {
      const [actual, expected] = [
        await db.select(`SELECT ${rest}`),
        await remote.select(`SELECT ${rest.replace(':far', ':there')}`),
      ];
      const spell = (rows: object[]) => rows.map((row) => JSON.stringify(row));
      expect(rest.includes('ORDER') ? spell(actual) : spell(actual).sort()).toEqual(
        rest.includes('ORDER') ? spell(expected) : spell(expected).sort(),
      );
    }
  });

  it('is asked for triples when it refuses a pattern', async () => {
    const { db, endpoint } = await withEndpoint({ refuses: /\+/ });
    await expectAsIfStored(db, 'SELECT * FROM :far { ?s :knows+ ?o }');
    expect(endpoint.rows).toBe(4);
  });

  it('is named when it fails, and shown in the plan without being asked', async () => {
    const { db, endpoint } = await withEndpoint({ refuses: /./ });
    const query = 'SELECT * FROM :far { ?s :knows+ ?o }';
    expect(String(await db.explain(query))).toMatch(/Call <.*far> .*knows/);
    expect(endpoint.queries).toEqual([]);
    await expect(db.query(query)).rejects.toEqual(
      failure('NETWORK', /graph <.*far> failed at .*\/sparql: .*400.*Not supported/),
    );
  });
});

describe('writing', () => {
  it('is refused, in whatever way', async () => {
    const { db } = await withFile();
    const size = db.size;
    const there = quad(ex('ann'), ex('knows'), ex('bob'), ex('far'));
    const updates = [
      'INSERT DATA { GRAPH :far { :a :p 1 } }',
      'DELETE WHERE { GRAPH :far { ?s ?p ?o } }',
      'INSERT { :a :p 1 GRAPH ?g { :a :p 1 } } WHERE { BIND(:far AS ?g) }',
      'DELETE { GRAPH ?g { ?s :knows ?o } } USING NAMED :far WHERE { GRAPH ?g { ?s :knows ?o } }',
      'CLEAR GRAPH :far',
      'DROP SILENT GRAPH :far',
      'CREATE GRAPH :far',
      'ADD :local TO :far',
      'MOVE :far TO :local',
    ];
    const writes = [
      ...updates.map((update) => () => db.update(update)),
      () => db.add(there),
      () => db.delete(there),
      () => db.load([there]),
      () => db.loadText('', { graph: FAR }),
      () => db.removeMatches(null, null, null, ex('far')),
      () => db.deleteGraph(FAR),
      () => db.transaction((tx) => tx.add(there)),
    ];
    for (const write of writes)
      await expect(Promise.resolve(write())).rejects.toEqual(failure('USAGE', /far> can't be changed/));
    expect(db.size).toBe(size);
  });
});

it.each([
  {},
  'far.ttl',
  { file: '' },
  { url: 'far.ttl' },
  { file: 'a', url: 'http://localhost/' },
  { endpoint: 'http://localhost/', graph: 'a b' },
])('refuses the location %j', (location) =>
  expect(open({ graphs: { [FAR]: location as never } })).rejects.toEqual(failure('USAGE', /"graphs" must be/)),
);
