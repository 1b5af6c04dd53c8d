import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { open } from '../../src/index.js';

const PEOPLE = 20_000;
let db;

beforeAll(async () => {
  db = await open({ prefixes: { '': 'http://example.org/' } });
  const people = Array.from(
    { length: PEOPLE },
    (_, n) => `:p${n} :name "name ${n}" ; :alias "name ${n + 1}" ; :age ${n % 90} ; :knows :p${(n * 7919) % PEOPLE} .`,
  );
  await db.loadText(`@prefix : <http://example.org/> . ${people.join('\n')} :p5 a :Chemist . :p6 a :Chemist .`, {
    format: 'ttl',
  });
});
afterAll(() => db.close());

/** The operators of an analysed plan, inputs first. */
async function operators(query) {
  const flatten = (plan) => [...plan.children.flatMap(flatten), plan];
  return flatten(await db.explain(query, { analyze: true }));
}

const mostRows = async (query) => Math.max(...(await operators(query)).map(({ actualRows }) => actualRows));
const names = async (query) => (await operators(query)).map(({ operator }) => operator);

describe('the join order', () => {
  it('starts from the rarest pattern, wherever it is written', async () => {
    const query = 'SELECT * { ?friend :name ?name . ?p :knows ?friend . ?p a :Chemist }';
    expect((await operators(query))[0].detail).toContain('Chemist');
    expect(await mostRows(query)).toBe(2);
  });

  it('merges large patterns that share their subject', async () => {
    expect(await names('SELECT * { ?p :name ?name ; :age ?age }')).toEqual(['Scan', 'MergeJoin']);
  });

  it('sees from a sample that two large patterns hardly meet', async () => {
    const plan = await db.explain('SELECT * { ?p :age ?age . ?q :knows ?p . ?x :knows ?age }');
    expect(plan.estimatedRows).toBeLessThan(PEOPLE / 10);
  });

  it('is found for many patterns with nothing in common', async () => {
    const apart = Array.from({ length: 12 }, (_, n) => `?s${n} :knows ?o${n} .`).join(' ');
    expect(await db.ask(`ASK { ${apart} }`)).toBe(true);
  });

  it('orders a pattern of 200 triples', async () => {
    const chain = Array.from({ length: 200 }, (_, n) => `?v${n} :knows ?v${n + 1} .`).join(' ');
    expect(await mostRows(`SELECT * { ${chain} ?v100 a :Chemist }`)).toBeLessThan(PEOPLE);
  });
});

describe('bindings flow', () => {
  it.each([
    ['into OPTIONAL', '?p a :Chemist OPTIONAL { ?p :knows ?f . ?f :name ?name }'],
    ['into an OPTIONAL written before them', '?p :name ?name OPTIONAL { ?p :age ?age } ?p a :Chemist'],
    ['into UNION', '{ ?p :name ?name } UNION { ?p :alias ?name } ?p a :Chemist'],
    ['into a DISTINCT subquery', '{ SELECT DISTINCT ?p ?age { ?p :knows/:age ?age } } ?p a :Chemist'],
    ['into a DISTINCT subquery that only tests', '{ SELECT DISTINCT ?p { ?p :knows ?f } } ?p a :Chemist'],
    [
      'into a grouping, by its key',
      '{ SELECT ?p (SUM(?age) AS ?n) { ?p :knows/:age ?age } GROUP BY ?p } ?p a :Chemist',
    ],
    ['into EXISTS', '?p a :Chemist FILTER EXISTS { ?p :knows ?f . ?f :age ?age }'],
    ['into MINUS', '?p a :Chemist MINUS { ?p :age ?age FILTER(?age > 50) }'],
    ['into a plain subquery', '{ SELECT ?p ?age { ?p :age ?age } } ?p a :Chemist'],
    ['into a path', '?p :knows? ?f . ?p a :Chemist'],
    ['from VALUES', '?p :name ?name VALUES ?p { :p1 :p2 }'],
  ])('%s', async (_, pattern) => {
    expect(await mostRows(`SELECT * { ${pattern} }`)).toBeLessThanOrEqual(4);
  });
});

describe('a filter', () => {
  it('that equates strings becomes a join', async () => {
    expect(await mostRows('SELECT * { ?a :name ?x . ?b :alias ?y FILTER(?x = ?y) }')).toBeLessThanOrEqual(PEOPLE);
  });

  it('that gives the text of an IRI or a string becomes a look-up, unless other kinds may have that text', async () => {
    for (const test of [
      'STR(?p) = "http://example.org/p7"',
      '"name 7" = STR(?name)',
      'STR(?name) IN ("name 7", "x")',
    ]) {
      const query = `SELECT ?name { ?p :name ?name FILTER(${test}) }`;
      expect(await mostRows(query)).toBeLessThan(5);
      expect((await db.select(query)).map(({ name }) => name.value)).toEqual(['name 7']);
    }
    expect(await db.select('SELECT * { :p7 :age ?age FILTER(STR(?age) = "7") }')).toHaveLength(1);
  });

  it('that equates numbers stays a filter, since a number has many spellings', async () => {
    expect(await names('SELECT * { :p1 :age ?x . ?b :age ?y FILTER(?x = ?y) }')).toContain('Filter');
  });

  it.each([
    '?a :name ?x . ?b :alias ?y FILTER(UCASE(?x) = UCASE(?y))',
    '?a :name ?x OPTIONAL { ?b :alias ?y FILTER(UCASE(?x) = UCASE(?y)) }',
    '?a :name ?x FILTER NOT EXISTS { ?b :alias ?y FILTER(UCASE(?x) = UCASE(?y)) }',
    '?a :name ?x . ?b :alias ?y . ?c :name ?z FILTER(UCASE(?x) = UCASE(?y) && LCASE(?y) = LCASE(?z))',
  ])('that equates computed values does not try all pairs: %s', async (pattern) => {
    expect(await mostRows(`SELECT * { ${pattern} }`)).toBeLessThan(2 * PEOPLE);
  });

  it('that joins on values finds every spelling of one', async () => {
    const values = `1 01 1.0 1e0 "1"^^xsd:float 0.1 "0.1"^^xsd:float 0 -0e0 "NaN"^^xsd:double true "1"^^xsd:boolean "1" "1"@en
      "2020-01-01T01:00:00+01:00"^^xsd:dateTime "2020-01-01T00:00:00Z"^^xsd:dateTime "PT60M"^^xsd:duration
      "PT1H"^^xsd:duration <<( :a :b 1 )>> <<( :a :b 01 )>> :a UNDEF`;
    const query = (test) => `SELECT * { VALUES ?x { ${values} } VALUES ?y { ${values} } FILTER(${test}) }`;
    const pairs = async (test) => (await db.select(query(test))).map((row) => JSON.stringify([row.x, row.y])).sort();
    expect(await names(query('?x = ?y'))).toContain('EqualityKey');
    expect(await pairs('?x = ?y')).toEqual(await pairs('IF(?x = ?y, true, false)'));
  });

  it.each(['?p = :p7', '?name = "name 7"', '?p IN (:p7, :p8)', '?p = :p7 || ?p = :p8'])(
    '%s uses the index',
    async (test) => {
      expect(await mostRows(`SELECT * { ?p :name ?name FILTER(${test}) }`)).toBeLessThanOrEqual(2);
    },
  );

  it('on a predicate with few values tests each once, and starts from those that pass', async () => {
    const query = 'SELECT * { ?p :name ?name ; :age ?age FILTER(?age > 87 && ?age < 89) }';
    expect(await mostRows(query)).toBe(222);
    expect(await db.select(query)).toHaveLength(222);
  });

  it('on a key moves below the grouping', async () => {
    expect(
      await mostRows('SELECT * { { SELECT ?p (COUNT(*) AS ?n) { ?p ?q ?o } GROUP BY ?p } FILTER(?p = :p7) }'),
    ).toBe(4);
  });

  it('that asks for no optional match becomes an anti-join', async () => {
    expect(await names('SELECT * { ?p :age 5 OPTIONAL { ?p a ?kind } FILTER(!BOUND(?kind)) }')).toContain('AntiJoin');
  });
});

describe('a query that needs few rows', () => {
  it.each(['SELECT * { ?a :age ?x . ?b :age ?y } LIMIT 5', 'ASK { ?a :age ?x . ?b :age ?y }'])(
    'stops early: %s',
    async (query) => {
      expect(await mostRows(query)).toBeLessThan(PEOPLE);
    },
  );

  it("counts each group's rows from the index", async () => {
    const query = 'SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p ORDER BY ?p';
    expect(await names(query)).toContain('GroupCount');
    expect((await db.select(query)).map(({ n }) => Number(n.value))).toEqual([PEOPLE, PEOPLE, PEOPLE, PEOPLE, 2]);
  });

  it('counts a join whose matches fill many blocks', async () => {
    const [{ n }] = await db.select('SELECT (COUNT(*) AS ?n) { ?a ?p ?x . ?b ?p ?y }');
    expect(Number(n.value)).toBe(4 * PEOPLE ** 2 + 4);
  });

  it('counts distinct values from the index', async () => {
    const query = 'SELECT (COUNT(DISTINCT ?age) AS ?n) { ?p :age ?age }';
    expect(await names(query)).toContain('DistinctCount');
    expect((await db.select(query))[0].n.value).toBe('90');
  });
});
