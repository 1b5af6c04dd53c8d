import { describe, expect, it } from 'vitest';
import { database, listed, PEOPLE, table } from './support.js';

const BY_AGE = '{ SELECT * { ?p :age ?age } ORDER BY DESC(?age) ?p }';

describe('rowNumber()', () => {
  it.each([
    [`?p ?n { ${BY_AGE} BIND(rowNumber() AS ?n) }`, ['ann 2', 'bob 3', 'cy 1', 'di 4']],
    [`?p (ROWNUMBER() * 10 AS ?n) { ${BY_AGE} }`, ['ann 20', 'bob 30', 'cy 10', 'di 40']],
    [`?p ?n { ${BY_AGE} BIND ?n AS rowNumber() }`, ['ann 2', 'bob 3', 'cy 1', 'di 4']],
    [`?p ?n { ?p :name [] ${BY_AGE} OPTIONAL { ?p :knows ?q } BIND(rowNumber() AS ?n) }`, ['ann 2', 'bob 3', 'cy 1']],
    [
      `?p ?n { ${BY_AGE} ?p :in ?t BIND(rowNumber() OVER (PARTITION BY ?t) AS ?n) }`,
      ['ann 1', 'bob 2', 'cy 1', 'di 2'],
    ],
    [
      '?p ?n { ?p :age ?a; :in ?t BIND(rowNumber() OVER (PARTITION BY ?t ORDER BY ?a) AS ?n) }',
      ['ann 2', 'bob 1', 'cy 2', 'di 1'],
    ],
    [
      '?p { ?p :age ?a; :in ?t BIND(rowNumber() OVER (PARTITION BY ?t ORDER BY DESC(?a)) AS ?n) FILTER(?n = 1) }',
      ['ann', 'cy'],
    ],
    ['?t (rowNumber() OVER (ORDER BY DESC(SUM(?a))) AS ?n) { ?p :age ?a; :in ?t } GROUP BY ?t', ['blue 1', 'red 2']],
    ['?n { VALUES ?x { 7 7 7 } BIND(rowNumber() AS ?n) }', ['1', '2', '3']],
    ['?x ?n { VALUES ?x { :c :a :b } BIND(rowNumber() AS ?n) }', ['a 2', 'b 3', 'c 1']],
    ['?n { BIND(rowNumber() AS ?n) }', ['1']],
    [`* { ${BY_AGE} FILTER(rowNumber() <= 2) }`, ['ann 30', 'cy 35']],
    [`(SUM(?age) AS ?sum) { ${BY_AGE} } GROUP BY (FLOOR((rowNumber() - 1) / 2))`, ['50', '65']],
    ['?n { ?p :none ?o BIND(rowNumber() AS ?n) }', []],
    [
      '(MAX(?n) AS ?most) { ?p :age [] OPTIONAL { ?p :knows ?q } BIND(rowNumber() OVER (PARTITION BY ?q) AS ?n) }',
      ['2'],
    ],
    ['(COUNT(*) AS ?c) { ?p :age [] BIND(rowNumber() AS ?n) } GROUP BY (FLOOR((?n - 1) / 3))', ['1', '3']],
  ])('numbers SELECT %s', async (query, rows) => {
    expect(table(await (await database({}, PEOPLE)).select(`SELECT ${query}`))).toEqual(rows);
  });

  it.each([
    ['NUMBERED FILTER(?p = :bob)'],
    ['NUMBERED ?p :name "Bob"'],
    ['?p :name "Bob" { NUMBERED }'],
    ['?p :name "Bob" OPTIONAL { NUMBERED }'],
    ['VALUES ?p { :bob } { SELECT ?p ?n { NUMBERED } }'],
    ['VALUES ?p { :bob } { SELECT DISTINCT ?p ?n { NUMBERED } }'],
    ['NUMBERED MINUS { ?p :in :blue } FILTER(?age < 30)'],
  ])('lets no filter or join across it in %s', async (shape) => {
    const where = shape.replace('NUMBERED', '?p :age ?age BIND(rowNumber() OVER (ORDER BY DESC(?age) ?p) AS ?n)');
    expect(table(await (await database({}, PEOPLE)).select(`SELECT ?p ?n { ${where} }`))).toEqual(['bob 3']);
  });

  it('counts on across batches, and afresh in each graph', async () => {
    const db = await database({}, ':g { :a :p 1, 2 } :h { :a :p 3 }');
    const digits = (name: string) => `VALUES ?${name} { 0 1 2 3 4 5 6 7 8 9 }`;
    const many = `SELECT (SUM(DISTINCT ?n) AS ?sum) { ${[...'abcd'].map(digits).join(' ')} BIND(rowNumber() AS ?n) }`;
    expect(listed(await db.select(many))).toEqual(['50005000']);
    const rows = await db.select('SELECT ?g ?n { GRAPH ?g { ?s :p ?o BIND(rowNumber() AS ?n) } }');
    expect(table(rows)).toEqual(['g 1', 'g 2', 'h 1']);
  });

  it('shows in the plan', async () => {
    const db = await database({}, PEOPLE);
    const plan = await db.explain('SELECT * { ?p :in ?t BIND(rowNumber() OVER (PARTITION BY ?t) AS ?n) }');
    expect(String(plan)).toContain('RowNumber PARTITION BY ?t');
  });

  it.each(['SELECT (SUM(rowNumber()) AS ?n) {}', 'SELECT (rowNumber() OVER (ORDER BY ?x) AS ?n) {} GROUP BY ?y'])(
    'is refused in %s',
    async (query) => {
      await expect((await database({})).query(query)).rejects.toMatchObject({ code: 'SYNTAX' });
    },
  );
});
