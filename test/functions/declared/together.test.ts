import { describe, expect, it } from 'vitest';
import { failure, prefixes } from '../../database/support.js';
import { serveEndpoint } from '../../support/endpoint.js';
import { range } from '../procedures/support.js';
import { database, PEOPLE, table, withService } from './support.js';

const FUNCTIONS = `
  FUNCTION :friend (?a -> ?b) { ?a :knows ?b }
  FUNCTION :shout (?x -> ?y) SERVICE api:shout [ "v" -> ?x ] -> json "$" :: "$.v" "xs:string"
  FUNCTION :sum (?x -> ?y) TABLE api:sum [ "v" -> SUM(?x) ] -> json "$" :: "$.v" "xs:integer"
`;
const setUp = (data = PEOPLE, options = {}) =>
  withService(({ parameters }) => ({ v: parameters.get('v')?.toUpperCase() }), data, options);
const DATA = 'FROM <urn:tercet:default>';

describe('functions in views', () => {
  it.each([
    ['?p :in [] BIND(:friend(?p) AS ?v)', ['cy']],
    ['?p :name ?n BIND(:shout(?n) AS ?v)', ['BOB']],
    ['?p :age ?a BIND(:sum(?a) AS ?v)', ['115']],
    ['?p :name ?n BIND(rowNumber() OVER (ORDER BY ?n) AS ?v)', ['2']],
  ])('give the whole view, whatever is asked of it: %s', async (where, values) => {
    const { db } = await setUp();
    const inline = `${FUNCTIONS} SELECT ?v FROM :v [ CONSTRUCT { ?p :has ?v } ${DATA} { ${where} } ] { :bob :has ?v }`;
    expect(table(await db.select(inline))).toEqual(values);
    await db.defineView(`${prefixes['']}stored`, `${FUNCTIONS} CONSTRUCT { ?p :has ?v } { ${where} }`);
    const stored = 'SELECT ?v { GRAPH :stored { :bob :has ?v } }';
    expect(table(await db.select(stored, { bindings: { a: 1, n: 1, b: 1 } }))).toEqual(values);
  });

  it('see all of a view that they read', async () => {
    const { db } = await setUp();
    const rows = await db.select(`${FUNCTIONS} SELECT ?n ?s FROM :v [ CONSTRUCT { ?p :has ?a } ${DATA} { ?p :age ?a } ]
      { ?p :has ?a BIND(rowNumber() OVER (ORDER BY ?p) AS ?n) BIND(:sum(?a) AS ?s) VALUES ?p { :cy } }`);
    expect(table(rows)).toEqual(['3 115']);
  });

  it('may name a stored view, in the body or by an argument', async () => {
    const { db } = await setUp();
    const reader = (graph: string) => `FUNCTION :read (?g -> ?v) { GRAPH ${graph} { :ann :has ?v } }`;
    await db.defineView(`${prefixes['']}ages`, 'CONSTRUCT { ?p :has ?a } { ?p :age ?a }');
    await db.defineView(`${prefixes['']}outer`, `${reader(':ages')} CONSTRUCT { :x :y ?v } { BIND(:read(0) AS ?v) }`);
    expect(table(await db.select(`${reader('?g')} SELECT * { BIND(:read(:ages) AS ?v) }`))).toEqual(['30']);
    expect(table(await db.select('SELECT ?v FROM :outer { :x :y ?v }'))).toEqual(['30']);
  });

  const recursion = (step: string) => `${FUNCTIONS} SELECT ?y FROM :r [
    CONSTRUCT { ?a :knows ?b } ${DATA} { ?a :knows ?b } UNION
    CONSTRUCT { ?a :knows ?c } FROM :r FROM NAMED <urn:tercet:default> { ?a :knows ?b ${step} } ] { :ann :knows ?y }`;

  it('may recurse through a pattern or a service', async () => {
    const { db, requests } = await setUp(':ann :knows :bob . :bob :knows :cy . :cy :knows "di" .');
    expect(table(await db.select(recursion('BIND(:friend(?b) AS ?c)')))).toEqual(['bob', 'cy', 'di']);
    const shouted = await db.select(recursion('BIND(:shout(?b) AS ?c)'));
    expect(table(shouted)).toEqual(['HTTP://EXAMPLE.ORG/BOB', 'bob']);
    expect(requests).toHaveLength(6);
  });

  it('send a finished table once, however many rounds there are', async () => {
    const { db, requests } = await setUp(
      ':ann :knows 1; :age 1 . :a :knows :b . :b :knows :c . :c :knows :d . :d :knows :ann .',
    );
    const finished = '{ GRAPH <urn:tercet:default> { ?p :age ?age } BIND(:sum(?age) AS ?s) }';
    expect(table(await db.select(recursion(`. ?b :knows ?c ${finished}`)))).toEqual(['1']);
    expect(requests).toHaveLength(1);
  });

  it.each([
    ['BIND(rowNumber() AS ?c)', /inside rowNumber/],
    ['BIND(:sum(?b) AS ?c)', /inside a table call/],
  ])('may not recurse through %s', async (step, message) => {
    await expect((await setUp()).db.select(recursion(step))).rejects.toEqual(failure('QUERY', message));
  });

  it('are checked when the view is defined', async () => {
    const { db } = await setUp();
    const defining = db.defineView('urn:v', `${FUNCTIONS} CONSTRUCT { ?a :b ?c } { BIND(:friend() AS ?c) }`);
    await expect(defining).rejects.toEqual(failure('QUERY', /takes 1 argument/));
  });
});

describe('functions', () => {
  it('feed updates, which see only the data from before', async () => {
    const { db } = await setUp();
    await db.update(`${FUNCTIONS} DELETE { ?p :name ?n } INSERT { ?p :name ?loud ; :rank ?r ; :of ?s } WHERE {
      ?p :name ?n; :age ?a BIND(:shout(?n) AS ?loud) BIND(rowNumber() OVER (ORDER BY ?a) AS ?r) BIND(:sum(?a) AS ?s) }`);
    const rows = await db.select('SELECT ?n ?r ?s { ?p :name ?n; :rank ?r; :of ?s }');
    expect(table(rows)).toEqual(['ANN 2 90', 'BOB 1 90', 'CY 3 90']);
  });

  it('work with inference, procedures, Skolem terms and triple terms', async () => {
    const { db } = await setUp(
      `${PEOPLE} :di :loves :ann . :loves <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> :knows .`,
    );
    db.use({ procedures: [range] });
    const select = async (query: string) => table(await db.select(`${FUNCTIONS} ${query}`, { inference: true }));
    expect(await select('SELECT ?b { BIND(:friend(:di) AS ?b) }')).toEqual(['ann']);
    expect(
      await select(`FUNCTION :squares (?to -> ?s) { [ :square ?s ] :range [ :to ?to ] }
        SELECT DISTINCT ?sum { VALUES ?n { 2 3 } BIND(:squares(?n) AS ?s) BIND(:sum(?s) AS ?sum) }`),
    ).toEqual(['19']);
    expect(await select('SELECT ?v { BIND(:sum(2) AS ?n) [ :value ?v ] :range [ :to ?n ] }')).toEqual(['1', '2']);
    expect(
      await select('FUNCTION :node (?x -> ?n) { BIND([[ :n(?x) ]] AS ?n) } SELECT * { BIND(:node(:a) AS ?n) }'),
    ).toEqual(['n?param1=http%3A%2F%2Fexample.org%2Fa']);
    expect(
      await select(`FUNCTION :fact (?s -> ?t) { ?s :age ?a BIND(<<( ?s :age ?a )>> AS ?t) }
        SELECT (OBJECT(?t) AS ?a) { BIND(:fact(:cy) AS ?t) }`),
    ).toEqual(['35']);
  });

  it('run here on what an endpoint sends', async () => {
    const { url } = await serveEndpoint(await database({}, PEOPLE));
    const { db } = await setUp('', { graphs: { [`${prefixes['']}far`]: { endpoint: url } } });
    const rows = await db.select(`${FUNCTIONS} SELECT DISTINCT ?s FROM :far
      { ?p :age ?a; :in ?t BIND(:sum(?a) OVER (PARTITION BY ?t) AS ?s) FILTER(?p != :di) }`);
    expect(table(rows)).toEqual(['55', '60']);
  });

  it('go to a SERVICE as their pattern, if they have one', async () => {
    const { url } = await serveEndpoint(await database({}, PEOPLE));
    const { db } = await setUp('', { network: true });
    const select = (where: string) => db.select(`${FUNCTIONS} SELECT ?b { SERVICE <${url}> { ${where} } }`);
    expect(table(await select('?a :age 30 BIND(:friend(?a) AS ?c) BIND(:friend(?c) AS ?b)'))).toEqual(['cy']);
    await expect(select('BIND(:shout("a") AS ?b)')).rejects.toEqual(failure('QUERY', /:shout/));
    await expect(select('BIND(rowNumber() AS ?b)')).rejects.toEqual(failure('QUERY', /rowNumber/));
  });
});
