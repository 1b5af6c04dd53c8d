import { describe, expect, it } from 'vitest';
import { literal, type TableFunction } from '../../../src/index.js';
import { ex, failure, never } from '../../database/support.js';
import { database, integer, iri, listed, PEOPLE, table, withService } from './support.js';

/** Echoes each age with the sum of all. */
const shares = (ages: number[]) => [...new Set(ages)].map((age) => ({ age, sum: ages.reduce((a, b) => a + b) }));

async function remote() {
  const { db, requests } = await withService(({ parameters }) =>
    shares(JSON.parse(parameters.get('rows') ?? '').flatMap(({ age }: { age?: number }) => age ?? [])),
  );
  const declaration = `FUNCTION :total (?age -> ?sum ?age) TABLE api:total [ "rows" -> POST DATA ]
    -> json "$[*]" :: "$.sum" "xs:integer" "$.age" "xs:integer"`;
  return { db, declaration, calls: requests };
}

async function plugged() {
  const calls: unknown[] = [];
  const total: TableFunction = {
    iri: iri('total'),
    inputs: ['age'],
    outputs: ['sum', 'age'],
    call(rows) {
      calls.push(rows);
      const ages = rows.flatMap(({ age }) => (age ? Number(age.value) : []));
      return shares(ages).map(({ age, sum }) => ({ age: integer(age), sum: integer(sum) }));
    },
  };
  return { db: await database({ tableFunctions: [total] }, PEOPLE), declaration: '', calls };
}

describe.each([
  ['at a service', remote],
  ['of a plugin', plugged],
])('a table function %s', (_, setUp) => {
  const AGES = '?p :age ?a; :in ?t';
  const CALL = 'BIND(:total(?a) AS (?s ?a))';
  const BY_TEAM = 'BIND(:total(?a) OVER (PARTITION BY ?t) AS (?s ?a))';

  it.each([
    [`?p ?s { ${AGES} ${CALL} }`, ['ann 115', 'bob 115', 'cy 115', 'di 115'], 1],
    [`(COUNT(*) AS ?n) { ${AGES} BIND(:total(?a) AS ?s) }`, ['12'], 1],
    [`DISTINCT ?s { ${AGES} BIND ?s ?a AS :total(?a) }`, ['115'], 1],
    [`?p ?s { ${AGES} ${BY_TEAM} }`, ['ann 55', 'bob 55', 'cy 60', 'di 60'], 2],
    [`?t (MAX(?s) AS ?m) { ${AGES} ${CALL} } GROUP BY ?t`, ['blue 60', 'red 55'], 2],
    [`?t ?s { ${AGES} ${CALL} } GROUP BY ?t ?s`, ['blue 60', 'red 55'], 2],
    [`?a (MAX(?s) AS ?m) { ${AGES} ${CALL} } GROUP BY ?a`, ['25 115', '30 115', '35 115'], 1],
    [`?t (MAX(?s) AS ?m) { ?p :age ?a ${CALL} ?p :in ?t } GROUP BY ?t`, ['blue 115', 'red 115'], 1],
    [`?t (MAX(?s) AS ?m) { { SELECT * { ${AGES} ${CALL} } } } GROUP BY ?t`, ['blue 115', 'red 115'], 1],
    [`?t (MAX(?s) AS ?m) { ${AGES} BIND(:total(?a) OVER () AS (?s ?a)) } GROUP BY ?t`, ['blue 115', 'red 115'], 1],
    [`?s { ${AGES} ${CALL} FILTER(?p = :ann) }`, ['115'], 1],
    [`?s { ${AGES} ${CALL} ?p :name "Ann" }`, ['115'], 1],
    [`?s { ?p :name "Ann" OPTIONAL { ${AGES} ${CALL} } }`, ['115'], 1],
    [`?s { { ${AGES} FILTER(?a > 25) } ${CALL} }`, ['65', '65'], 1],
    ['?p ?s { ?p :in :blue OPTIONAL { ?p :name []; :age ?a } BIND(:total(?a) AS ?s) }', ['cy 35', 'di 35'], 1],
    ['DISTINCT ?s { ?p :name [] BIND(:total(2) AS ?s) }', ['6'], 1],
    [`?s { ?p :none ?a ${CALL} }`, [], 0],
    [`?p { ?p :name [] FILTER EXISTS { ?q :age ?a ${CALL} FILTER(?s = 115) } }`, ['ann', 'bob', 'cy'], 1],
  ])('runs once for each partition of SELECT %s', async (query, rows, count) => {
    const { db, declaration, calls } = await setUp();
    expect(table(await db.select(`${declaration} SELECT ${query}`))).toEqual(rows);
    expect(calls).toHaveLength(count);
  });

  it('gets the rows that reach a pattern function around it', async () => {
    const { db, declaration, calls } = await setUp();
    const rows = await db.select(`${declaration} FUNCTION :share (?who -> ?s) { ?who :age ?a ${CALL} }
      SELECT ?t (MAX(?sum) AS ?m) { ?p :in ?t BIND(:share(?p) AS ?sum) } GROUP BY ?t`);
    expect([table(rows), calls.length]).toEqual([['blue 60', 'red 55'], 2]);
  });

  it('refuses an input that is not bound before it', async () => {
    const { db, declaration } = await setUp();
    const query = `${declaration} SELECT * { BIND(:total(?a) AS ?s) ?p :age ?a }`;
    await expect(db.select(query)).rejects.toEqual(failure('QUERY', /:total can't run.*\?a/));
  });
});

describe('the request of a table function', () => {
  const posted = async (parameters: string, format: string, where: string, bindings = {}) => {
    const { db, requests } = await withService(() => (format === 'json' ? '[]' : '<none/>'));
    const selectors = format === 'json' ? '"$[*]" :: "$"' : '"//row" :: "."';
    await db.select(
      `FUNCTION :f (?title ?other -> ?y) TABLE api:f [ ${parameters} ] -> ${format} ${selectors} "xs:string"
      SELECT ?y { ${where} }`,
      { bindings },
    );
    expect(requests.every(({ method }) => method === 'POST')).toBe(true);
    return requests.map(({ parameters }) => Object.fromEntries(parameters));
  };
  const ROWS = `VALUES (?a ?b) { ("Dune" 1) ("Dune" 1) (:x UNDEF) ("<&+#\\"\\r\\né"@fr 0.50) (true "1"^^:unit) }
    BIND(:f(?a ?b) AS ?y)`;

  it('holds the rows as XML', async () => {
    const dune = '<row><title type="xs:string">Dune</title><other type="xs:integer">1</other></row>';
    const data =
      `<data>${dune}${dune}<row><title type="xs:anyURI">http://example.org/x</title></row>` +
      '<row><title type="xs:string" xml:lang="fr">&lt;&amp;+#"&#13;\né</title><other type="xs:decimal">0.50</other></row>' +
      '<row><title type="xs:boolean">true</title><other type="http://example.org/unit">1</other></row></data>';
    expect(await posted('"data" -> POST DATA', 'xml', ROWS)).toEqual([{ data }]);
  });

  it('holds the rows as JSON', async () => {
    const [{ data }] = await posted('"data" -> POST DATA', 'json', ROWS);
    expect(JSON.parse(data)).toEqual([
      { title: 'Dune', other: 1 },
      { title: 'Dune', other: 1 },
      { title: 'http://example.org/x' },
      { title: '<&+#"\r\né', other: 0.5 },
      { title: true, other: '1' },
    ]);
  });

  it('aggregates each partition, in its order', async () => {
    const parameters =
      '"all" -> GROUP_CONCAT(?title; SEPARATOR=",") "n" -> COUNT(*) "team" -> ?other "max" -> MAX(?title) + 1';
    const where = '?p :age ?a; :in ?t BIND(:f(?a ?t) OVER (PARTITION BY ?t ORDER BY DESC(?a)) AS ?y)';
    expect((await posted(parameters, 'xml', where)).sort((a, b) => a.all.localeCompare(b.all))).toEqual([
      { all: '30,25', n: '2', team: iri('red'), max: '31' },
      { all: '35,25', n: '2', team: iri('blue'), max: '36' },
    ]);
  });

  it('refuses a parameter that differs between its rows', async () => {
    await expect(posted('"t" -> ?title', 'xml', ROWS)).rejects.toEqual(failure('QUERY', /differs between its rows/));
  });

  it('refuses a character that XML cannot carry', async () => {
    const request = posted('"data" -> POST DATA', 'xml', 'BIND(:f(?a 1) AS ?y)', { a: '\u0001' });
    await expect(request).rejects.toEqual(failure('QUERY', /U\+0001/));
  });
});

describe("a plugin's table function", () => {
  const withCall = (call: TableFunction['call']) =>
    database({ tableFunctions: [{ iri: iri('f'), inputs: ['x'], outputs: ['y'], call }] }, `${PEOPLE} :g { :a :b 1 }`);
  const QUERY = 'SELECT DISTINCT ?y { ?p :age ?a BIND(:f(?a) OVER (ORDER BY ?a) AS ?y) }';

  it('gets its rows in order, and needs no promise', async () => {
    const db = await withCall((rows) => [{ y: literal(rows.map(({ x }) => x.value).join()) }, {}]);
    expect(listed(db.querySync(QUERY) as never)).toEqual(['25,25,30,35', '-']);
  });

  it('may be asynchronous, and reads the active graph', async () => {
    const db = await withCall(async function* (_, { match }) {
      for (const { object } of match(null, ex('b'))) yield { y: object };
    });
    expect(table(await db.select('SELECT * { GRAPH ?g { BIND(:f(0) AS ?y) } }'))).toEqual(['g 1']);
    const view = 'FROM NAMED :v [ CONSTRUCT { ?p :b ?a } FROM <urn:tercet:default> { ?p :age ?a } ]';
    const rows = await db.select(`SELECT DISTINCT ?y ${view} { GRAPH :v { :ann :b ?a BIND(:f(?a) AS ?y) } }`);
    expect(table(rows)).toEqual(['25', '30', '35']);
  });

  it('is told when the query ends', async () => {
    let given: AbortSignal | undefined;
    const db = await withCall((_, { signal }) => ((given = signal), never));
    await expect(db.select(QUERY, { timeout: 30 })).rejects.toEqual(failure('TIMEOUT'));
    expect(given?.aborted).toBe(true);
  });

  it.each([
    [() => JSON.parse('{'), /:f failed: .*JSON/],
    [() => 7, /must give its rows as/],
    [() => [integer(1)], /must be an object, as in \{ y \}/],
    [() => [{ y: 7 }], /value for y/],
  ])('that goes wrong is named', async (call, message) => {
    await expect((await withCall(call as never)).select(QUERY)).rejects.toEqual(failure('QUERY', message));
  });

  it.each([{ inputs: undefined }, { outputs: [] }, { inputs: ['x', 'x'] }, { call: undefined }, { iri: 'f' }])(
    'is refused with %o',
    async (change) => {
      const definition = { iri: iri('f'), inputs: [], outputs: ['y'], call: () => [], ...change };
      await expect(database({ tableFunctions: [definition as never] })).rejects.toEqual(
        failure('USAGE', /table function/),
      );
    },
  );
});
