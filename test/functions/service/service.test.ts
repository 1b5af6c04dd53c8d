import { describe, expect, it } from 'vitest';
import { literal, quad, type OpenOptions, type Warning } from '../../../src/index.js';
import { ex, expectData, failure, numbered, prefixes, trig } from '../../database/support.js';
import { openTemporary } from '../../support/backends.js';
import { serveEndpoint, type EndpointBehaviour } from '../../support/endpoint.js';
import { expectSameRows } from '../../support/isomorphism.js';
import { serveRecorded } from '../../support/loopback.js';

type Data = string | ReturnType<typeof numbered>;

async function databaseOf(data: Data, options?: OpenOptions) {
  const db = await openTemporary('memory', { prefixes, ...options });
  await db.add(typeof data === 'string' ? trig(data) : data);
  return db;
}

/** In the texts that `select` takes, `<>` is the endpoint. */
async function federation(local: Data, remote: Data, behaviour?: EndpointBehaviour) {
  const endpoint = await serveEndpoint(await databaseOf(remote), behaviour);
  const db = await databaseOf(local, { network: [endpoint.origin], baseIRI: endpoint.url });
  return { db, endpoint };
}

async function canned(answer: Parameters<typeof serveRecorded>[0], options?: OpenOptions) {
  const { origin, requests } = await serveRecorded(answer);
  const db = await databaseOf(':a :p 1 .', { network: [origin], baseIRI: `${origin}/`, ...options });
  return { db, origin, requests };
}

const START = '{"head":{"vars":["s"]},"results":{"bindings":[';
const ROW = '{"s":{"type":"uri","value":"http://example.org/a"}}';
const wanting = (count: number, step = 1) =>
  Array.from({ length: count }, (_, i) => quad(ex(`s${i * step}`), ex('is'), ex('wanted')));

describe.each(['json', 'xml'] as const)('awkward values, with replies in %s', (format) => {
  const TEXTS = [
    'a & b < c + d # e',
    `"double" 'single' """`,
    'one\ntwo\r\n\tthree\\',
    'žluť 水 😀',
    '\\u0041 %41 ]]> }',
    ' ',
  ];
  const values = [...TEXTS.map((text) => literal(text)), literal('ü & "x"', 'de'), ex('ž?a=1&b=%20+2#c')];
  const holding = (property: string) => values.map((value, i) => quad(ex(`s${i}`), ex(property), value));

  it('go to a SERVICE as VALUES, and come back unchanged', async () => {
    const { db, endpoint } = await federation(holding('here'), [...holding('there'), ...numbered(300)], { format });
    const rows = await db.select(
      'SELECT ?far ?back { [] :here ?v SERVICE <> { ?far :there ?v, ?back } } ORDER BY ?far',
    );
    expect(rows).toEqual(values.map((back, i) => ({ far: ex(`s${i}`), back })));
    expect(endpoint.queries[0]).toContain('VALUES');
  });

  it('go unchanged as constants, in a short request and in a long one', async () => {
    const { db, endpoint } = await federation('', holding('there'), { format });
    for (const padding of ['', 'x'.repeat(10_000)]) {
      for (const [i, v] of values.entries()) {
        const text = 'SELECT ?far { SERVICE <> { ?far :there ?v FILTER(STR(?far) != ?padding) } }';
        expect(await db.select(text, { bindings: { v, padding } })).toEqual([{ far: ex(`s${i}`) }]);
      }
    }
    expect(new Set(endpoint.requests.map(({ method }) => method))).toEqual(new Set(['GET', 'POST']));
  });
});

describe('SERVICE', () => {
  const LOCAL = ':a :is 1 . :b :is 2 . :c :is 9 . [] :is 3 .';
  const REMOTE = ':a :p 1 ; :q :b . :b :p 2, 5 . :d :p 3 ; :q :a .';

  it.each([
    '?s :is ?n @ { ?s :p ?m }',
    '?s :is ?n @ { ?x :p ?m OPTIONAL { ?x :q ?s } }',
    '?s :is ?n @ { { ?x :p ?m OPTIONAL { ?x :q ?s } } ?s :p ?k }',
    '?s :is ?n @ { ?s :p ?m FILTER(!BOUND(?n)) }',
    '?s :is ?n @ { { ?s :p ?m } UNION { ?x :q ?y } }',
    '?s :is ?n @ { ?x :p ?m MINUS { ?x :q ?s } }',
    '?s :is ?n @ { SELECT ?s { ?s :p ?m } ORDER BY DESC(?m) LIMIT 2 }',
    '?s :is ?n @ { SELECT ?s (COUNT(*) AS ?k) { ?s :p ?n } GROUP BY ?s }',
    '?s :is ?n @ { SELECT DISTINCT ?s { ?s :p [] } }',
    '?s :is ?n @ { :b :p [] }',
    '?s :is ?n @ { ?s :q/:p ?__proto__ }',
    '?s :is ?n OPTIONAL { @ { ?s :p ?m } FILTER(?m > ?n) }',
    '?s :is ?n MINUS { @ { ?s :p ?n } }',
    '?s :is ?n FILTER EXISTS { @ { ?s :p ?m FILTER(?m > ?n) } }',
    'VALUES (?s ?n) { (:a UNDEF) (UNDEF 3) (UNDEF UNDEF) (<<( :a :p 1 )>> 1) } @ { ?s :p ?n }',
  ])('joins as the standard says: %s', async (pattern) => {
    const { db } = await federation(LOCAL, REMOTE);
    const stored = await databaseOf(`${LOCAL} :remote { ${REMOTE} }`);
    const expected = await stored.select(`SELECT * { ${pattern.replace('@', 'GRAPH :remote')} }`);
    expect(expected).not.toEqual([]);
    expectSameRows(await db.select(`SELECT * { ${pattern.replace('@', 'SERVICE <>')} }`), expected);
  });

  it('sends values in batches, and nothing for no rows', async () => {
    const { db, endpoint } = await federation(wanting(450, 3), numbered(3000));
    expect(await db.select('SELECT * { ?s :is :nothing SERVICE <> { ?s :p ?n } }')).toEqual([]);
    expect(await db.select('SELECT * { SERVICE <> { ?s :p ?n } ?s :is :wanted }')).toHaveLength(450);
    expect([endpoint.queries.length, endpoint.rows]).toEqual([3, 450]);
  });

  it('fetches a small result whole, rather than send many values', async () => {
    const { db, endpoint } = await federation(wanting(9000), numbered(7));
    expect(await db.select('SELECT * { ?s :is :wanted SERVICE <> { ?s :p ?n } }')).toHaveLength(7);
    expect(endpoint.queries.length).toBeLessThanOrEqual(10);
  });

  it('keeps a blank node one node across batches, and apart from those of other clauses', async () => {
    const { db } = await federation(wanting(300), ':s0 :p _:b . :s299 :p _:b . :s150 :p _:c .');
    const [{ n }] = await db.select('SELECT (COUNT(DISTINCT ?b) AS ?n) { ?s :is :wanted SERVICE <> { ?s :p ?b } }');
    expect(n.value).toBe('2');
    expect(await db.ask('ASK { SERVICE <> { :s0 :p ?b } SERVICE <> { :s299 :p ?b } }')).toBe(false);
  });

  it.each(['json', 'xml'] as const)('carries any text there and back, in %s', async (format) => {
    const texts = [
      'a&b=<c>+d#e%20',
      '"} DROP ALL # \'',
      'two\r\nlines\\',
      'žluť 水 😀',
      '\\u0041',
      ' ',
      'x'.repeat(3000),
    ];
    const quads = texts.map((text) => quad(ex('a'), ex('p'), literal(text)));
    const { db, endpoint } = await federation(quads, quads, { format });
    expect(await db.select('SELECT * { ?s :p ?text SERVICE <> { ?s :p ?text } }')).toHaveLength(texts.length);
    for (const text of texts)
      expect(await db.ask('ASK { SERVICE <> { ?s :p ?text } }', { bindings: { text } })).toBe(true);
    expect(new Set(endpoint.requests.map(({ method }) => method))).toEqual(new Set(['GET', 'POST']));
  });

  it('works in updates, views and plans, and tells querySync that it must wait', async () => {
    const { db, endpoint } = await federation('', ':a :p 1 .');
    const query = 'SELECT * FROM :v [ CONSTRUCT { ?s :q ?n } { SERVICE <> { ?s :p ?n } } ] { ?s :q ?n }';
    expect(String(await db.explain('ASK { SERVICE <> { ?s :p ?n } }'))).toContain(`SERVICE <${endpoint.url}>`);
    expect(() => db.querySync(query)).toThrow(failure('USAGE', /wait for a SERVICE/));
    expect(endpoint.queries).toEqual([]);
    expect(await db.select(query)).toHaveLength(1);
    await db.update('INSERT { ?s :q ?n } WHERE { SERVICE <> { ?s :p ?n } }');
    await expectData(db, ':a :q 1 .');
  });

  it('needs a variable endpoint to be bound to an IRI', async () => {
    const db = await databaseOf(':a :p 1 .');
    await expect(db.query('ASK { SERVICE ?e { ?s ?p ?o } }')).rejects.toEqual(
      failure('QUERY', /nothing binds its endpoint \?e/),
    );
    await expect(db.query('ASK { SERVICE ?e { ?s ?p ?o } :a :p ?e }')).rejects.toEqual(
      failure('QUERY', /must be an IRI/),
    );
    expect(await db.select('SELECT ?s { SERVICE SILENT ?e { ?s ?p ?o } :a :p ?e }')).toEqual([{}]);
  });
});

describe('a row cap', () => {
  it.each([
    { cap: 100, statesCap: false },
    { cap: 33, statesCap: true },
  ])('is paged past: %j', async (behaviour) => {
    const { db } = await federation(wanting(150), numbered(250), behaviour);
    const rows = await db.select('SELECT ?n { SERVICE <> { ?s :p ?n } } ORDER BY ?n');
    expect(rows.map(({ n }) => Number(n.value))).toEqual([...Array(250).keys()]);
    expect(await db.select('SELECT * { ?s :is :wanted SERVICE <> { ?s :p ?n } }')).toHaveLength(150);
    expect(await db.select('SELECT * { SERVICE <> { SELECT ?p { ?s ?p ?n } LIMIT 120 } }')).toHaveLength(120);
  });

  it('is an error where pages would not be right', async () => {
    const query = 'SELECT * { SERVICE <> { ?s ?p ?o } }';
    const { db } = await federation('', '[] :p 1 . '.repeat(30), { cap: 10 });
    await expect(db.select(query)).rejects.toEqual(failure('LIMIT', /at 10 rows.*blank nodes/));
    let reply = 0;
    const shifting = await canned(({ parameters }, response) => {
      const rows = Array(/LIMIT 1 /.test(parameters.get('query')!) ? 1 : 3).fill(ROW.replace('/a', `/${reply++}`));
      response.writeHead(200, { 'x-sparql-maxrows': 3 }).end(`${START}${rows}]}}`);
    });
    await expect(shifting.db.select(query)).rejects.toEqual(failure('LIMIT', /pages do not agree/));
    const partial = await canned((_, response) =>
      response.writeHead(200, { 'x-sql-state': 'S1TAT' }).end(`${START}]}}`),
    );
    await expect(partial.db.select(query)).rejects.toEqual(failure('TIMEOUT', /only part of the results/));
  });
});

describe('a failing endpoint', () => {
  it.each([
    [404, 'No such thing', /404.*No such thing/],
    [200, '<html><body>Maintenance</body></html>', /HTML page.*Maintenance/],
    [200, `${START}${`${ROW},`.repeat(20)}`, /cut short/],
    [200, '{"error":"busy"}', /no results.bindings.*busy/],
    [200, '', /empty/],
  ])('is named, or with SILENT leaves rows as they are: %i %s', async (status, text, cause) => {
    const warnings: Warning[] = [];
    const { db, origin } = await canned((_, response) => response.writeHead(status).end(text), {
      onWarning: (w) => warnings.push(w),
    });
    const error = await db.select('SELECT * { SERVICE <> { ?s ?p ?o } }').catch((thrown) => thrown);
    expect(error).toEqual(failure('NETWORK', `^SERVICE failed at ${origin}/: .*${cause.source}`));
    expect(await db.select('SELECT ?s ?x { ?s :p ?n SERVICE SILENT <> { ?s :q ?x } }')).toEqual([{ s: ex('a') }]);
    expect(await db.select('SELECT ?s { BIND(BNODE() AS ?b) SERVICE SILENT <> { ?s :q ?b } }')).toEqual([{}]);
    expect(warnings).toMatchObject([{ message: error.message }, { message: error.message }]);
  });
});

describe('the request', () => {
  it('is cancelled when the query has enough, is out of time or memory, or is aborted', async () => {
    const controller = new AbortController();
    const { db, requests } = await canned((_, response) => {
      response.write(`${START}${`${ROW},`.repeat(5000)}`);
      if (requests.length === 3) controller.abort();
    });
    const query = 'SELECT * { SERVICE SILENT <> { ?s ?p ?o } }';
    expect(await db.select('SELECT * { SERVICE <> { ?s ?p ?o } } LIMIT 2')).toHaveLength(2);
    await expect(db.select(query, { memoryLimit: 20_000 })).rejects.toEqual(failure('LIMIT', /memoryLimit/));
    await expect(db.select(query, { signal: controller.signal })).rejects.toEqual(failure('ABORTED'));
    await expect(db.select(query, { timeout: 100 })).rejects.toEqual(failure('TIMEOUT'));
    await Promise.all(requests.map(({ closed }) => closed));
  });
});
