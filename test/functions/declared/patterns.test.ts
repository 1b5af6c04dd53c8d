import { describe, expect, it } from 'vitest';
import { literal, namedNode } from '../../../src/index.js';
import { database, iri, PEOPLE, table } from './support.js';

const FUNCTIONS = `
  FUNCTION :nameOf (?who -> ?name) { ?who :name ?name }
  FUNCTION :second (?a -> ?c) { ?a :knows ?b . ?b :knows ?c }
  FUNCTION :facts (?who -> ?name, ?age) { ?who :age ?age OPTIONAL { ?who :name ?name } }
  FUNCTION :next (?n -> ?m) { BIND(?n + 1 AS ?m) }
  FUNCTION :around (?n -> ?m) { { BIND(?n - 1 AS ?m) } UNION { BIND(?n + 1 AS ?m) } }
  FUNCTION :older (?than -> ?who) { ?who :age ?age FILTER(?age > ?than) }
  FUNCTION :size (?team -> ?n) { SELECT ?team (COUNT(DISTINCT *) AS ?n) { ?who :in ?team } GROUP BY ?team }
  FUNCTION :friendName (?who -> ?name) { ?who :knows [ :age ?age ], ?friend BIND(:nameOf(?friend) AS ?name) }
  FUNCTION :loner (-> ?who) { ?who :age [] MINUS { ?who :knows ?other } FILTER NOT EXISTS { ?other :knows ?who } }
  FUNCTION :sum (?a ?b -> ?c) { BIND(?a + ?b AS ?c) }
  FUNCTION :same (?x -> ?x) { }
`;

describe('a pattern function', () => {
  it.each([
    ['?n { ?p :in :red BIND(:nameOf(?p) AS (?n)) }', ['Ann', 'Bob']],
    ['?n { ?p :in :red BIND(:nameOf(?p) AS ?n) }', ['Ann', 'Bob']],
    ['?n { ?p :in :red BIND ?n AS :nameOf(?p) }', ['Ann', 'Bob']],
    ['?p { ?p :in :blue BIND(:nameOf(?p) AS ?n) }', ['cy']],
    ['* { BIND(:nameOf(:ann) AS ?n) }', ['Ann']],
    ['* { BIND ?n, ?a AS :facts(:di) }', ['- 25']],
    ['* { BIND(:facts(:ann) AS (?n)) }', ['Ann']],
    ['* { VALUES ?n { "Bob" } BIND(:nameOf(?p) AS (?n)) }', ['Bob bob']],
    ['* { VALUES ?b { 7 } BIND(:second(:ann) AS ?c) }', ['7 cy']],
    ['* { BIND(:second(?c) AS ?a) BIND(:second(?x) AS ?b) }', ['ann cy ann cy']],
    ['* { BIND(:next(1) AS ?a) BIND(:next(?a) AS ?b) }', ['2 3']],
    ['* { VALUES (?a ?b) { (1 2) (1 3) (5 UNDEF) } BIND(:next(?a) AS (?b)) }', ['1 2', '5 6']],
    ['* { VALUES ?n { 10 20 } BIND(:around(?n) AS ?m) }', ['10 11', '10 9', '20 19', '20 21']],
    ['?p { :ann :age ?age BIND(:older(?age) AS ?p) }', ['cy']],
    ['* { VALUES ?t { :red } BIND(:size(?t) AS ?n) }', ['red 2']],
    ['* { BIND(:size(:blue) AS ?n) }', ['2']],
    ['* { BIND(:friendName(?p) AS ?n) }', ['ann Bob', 'bob Cy']],
    ['* { BIND(:loner() AS ?p) }', ['di']],
    ['* { BIND(:sum(5 -1) AS ?a) BIND(:sum(?a, ?a) AS ?b) }', ['4 8']],
    ['* { BIND(:same(:ann) AS ?a) BIND(:same(?a) AS ?b) }', ['ann ann']],
    ['?p ?n { ?p :in :blue OPTIONAL { BIND(:nameOf(?p) AS ?n) } }', ['cy Cy', 'di -']],
    ['?p ?m { ?p :in :blue; :age ?n OPTIONAL { BIND(:next(?n) AS ?m) } }', ['cy 36', 'di 26']],
    ['?p { ?p :in :blue FILTER NOT EXISTS { BIND(:nameOf(?p) AS ?n) } }', ['di']],
    ['?p { BIND(:older(?age) AS ?p) :ann :age ?age }', ['cy']],
    ['(COUNT(DISTINCT *) AS ?n) { BIND(:older(0) AS ?p) }', ['4']],
  ])('answers SELECT %s', async (query, rows) => {
    const db = await database({}, PEOPLE);
    expect(table(db.querySync(`${FUNCTIONS} SELECT ${query}`) as never)).toEqual(rows);
  });

  it('works in every query form, and in each operation of an update', async () => {
    const db = await database({}, PEOPLE);
    const where = '{ BIND(:second(?a) AS ?c) }';
    expect(await db.ask(`${FUNCTIONS} ASK ${where}`)).toBe(true);
    expect(await db.construct(`${FUNCTIONS} CONSTRUCT { ?a :far ?c } ${where}`)).toHaveLength(1);
    expect(await db.construct(`${FUNCTIONS} DESCRIBE ?c ${where}`)).toHaveLength(3);
    await db.update(`${FUNCTIONS} INSERT { ?a :far ?c } WHERE ${where} ; DELETE { ?c :name "Cy" } WHERE ${where} ;
      FUNCTION :second (?a -> ?c) { ?a :far ?c } INSERT { ?c :back ?a } WHERE ${where}`);
    expect(table(await db.select('SELECT ?p { :cy ?p ?o }'))).toEqual(['age', 'back', 'in']);
  });

  it('reads the active graph', async () => {
    const db = await database({}, ':a :name "default" . :g { :a :name "in g" } :h { :a :name "in h" }');
    const rows = await db.select(`${FUNCTIONS} SELECT ?g ?n { GRAPH ?g { BIND(:nameOf(:a) AS ?n) } }`);
    expect(table(rows)).toEqual(['g in g', 'h in h']);
  });

  it('sees the bindings, in arguments, outputs and its body, but not in its parameters', async () => {
    const db = await database({}, PEOPLE);
    const select = async (query: string, bindings: object) =>
      table(await db.select(`${FUNCTIONS} SELECT ${query}`, { bindings: bindings as never }));
    expect(await select('?n { BIND(:nameOf(?p) AS ?n) }', { p: namedNode(iri('bob')), who: 1 })).toEqual(['Bob']);
    expect(await select('?p { BIND(:nameOf(?p) AS ?n) }', { n: literal('Cy') })).toEqual(['cy']);
    expect(await select('?p { BIND(:older(0) AS ?p) }', { age: 25 })).toEqual(['bob', 'di']);
  });

  it('is not confused with one of the same shape in an earlier query', async () => {
    const db = await database({}, PEOPLE);
    const select = async (property: string, who: string) =>
      table(await db.select(`FUNCTION :f (?x -> ?y) { ?x ${property} ?y } SELECT * { BIND(:f(${who}) AS ?y) }`));
    const answers = [];
    for (const who of [':ann', ':bob'])
      for (const each of [':name', ':age', ':in']) answers.push(...(await select(each, who)));
    expect(answers).toEqual(['Ann', '30', 'red', 'Bob', '25', 'red']);
    const plain = await db.select('SELECT * { BIND(:f(:ann) AS ?y) }').then(table, ({ code }) => [code]);
    expect(plain).not.toContain('red');
  });
});

describe('a misused function', () => {
  const F = 'FUNCTION :label (?x -> ?y) { ?x :name ?y }';
  const remote = (rest: string) => `FUNCTION :f (?x -> ?y) SERVICE :e ${rest} ASK {}`;

  it.each([
    [`${F} ASK { BIND(:lable(?a) AS (?b)) }`, 'QUERY', ':lable', /Unknown function :lable. Did you mean :label/],
    [`${F} ASK { BIND(:label(?a ?c) AS (?b)) }`, 'QUERY', ':label(', /takes 1 argument, but the call has 2/],
    [`${F} ASK { BIND(:label(?a) AS (?b ?c)) }`, 'QUERY', ':label(', /gives 1 output, but the call binds 2/],
    [`${F} ASK { BIND(:label(?a) OVER () AS (?b)) }`, 'QUERY', ':label(', /takes no OVER/],
    [`${F} ASK { BIND(:label(?a + ?c) AS (?b)) }`, 'SYNTAX', '?a +', /variables or constants/],
    [`${F} ASK { FILTER(:label(?a) = 1) }`, 'SYNTAX', ':label(', /a BIND of its own/],
    [`${F} FUNCTION :label(-> ?y) {} ASK {}`, 'SYNTAX', ':label(', /declared twice/],
    ['FUNCTION :f (?x -> ?y) { BIND(:f(?y) AS ?x) } ASK {}', 'QUERY', ':f(', /:f calls itself/],
    [
      'FUNCTION :f (-> ?y) { BIND(:g() AS ?y) } FUNCTION :g (-> ?y) { BIND(:f() AS ?y) } ASK {}',
      'QUERY',
      ':f(',
      /:f → :g → :f/,
    ],
    [remote('["q" -> ?z] -> "a" :: "b" "xs:string"'), 'QUERY', '?z', /\?z is not an input of :f/],
    [remote('[] -> "a" :: "b" "xs:strnig"'), 'QUERY', '"xs:', /not an XSD datatype/],
    [remote('[] -> "a" :: "b"'), 'SYNTAX', '"b"', /has no type/],
    [remote('[] -> "a" "b" "xs:string"'), 'SYNTAX', '"b"', /'::'/],
    ['ASK { BIND(xsd:integer(?a ?b) AS ?c) }', 'SYNTAX', '?b', /Expected ','/],
  ])('is refused at its place: %s', async (query, code, token, message) => {
    const db = await database({});
    const expected = { code, line: 1, column: query.indexOf(token) + 1, message: expect.stringMatching(message) };
    await expect(db.query(query)).rejects.toMatchObject(expected);
  });

  it('may not double the query without end', async () => {
    const level = (n: number) => `FUNCTION :f${n} (?x -> ?z) { BIND(:f${n + 1}(?x) AS ?y) BIND(:f${n + 1}(?y) AS ?z) }`;
    const chain = Array.from({ length: 30 }, (_, n) => level(n)).join('\n');
    const query = `${chain} FUNCTION :f30 (?x -> ?y) { ?x :p ?y } ASK { BIND(:f0(?a) AS ?b) }`;
    await expect((await database({})).ask(query)).rejects.toMatchObject({ code: 'LIMIT' });
  });
});
