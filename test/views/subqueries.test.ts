import { describe, expect, it } from 'vitest';
import { literal, type Plugin, type Warning } from '../../src/index.js';
import { ex, failure } from '../database/support.js';
import { chain, lines, openWith } from './support.js';

const DATA = 'FROM <urn:tercet:default>';
const closure = (name: string) =>
  `CONSTRUCT { ?x :r ?y } ${DATA} { ?x :next ?y } UNION CONSTRUCT { ?x :r ?z } ${DATA} FROM ${name} { ?x :r ?y . ?y :next ?z }`;

describe('a subquery', () => {
  it('reads only the dataset that it names', async () => {
    const db = await openWith(':a :p 1 . GRAPH :g { :b :p 2 }');
    const from = (dataset: string) =>
      lines(
        db,
        `SELECT ?s FROM <v> [ CONSTRUCT { ?s :q ?o } ${dataset} { { ?s :p ?o } UNION { GRAPH ?g { ?s :p ?o } } } ] { ?s :q ?o }`,
      );
    expect(await from('')).toEqual([]);
    expect(await from(DATA)).toEqual(['a']);
    expect(await from('FROM NAMED :g')).toEqual(['b']);
  });

  it('hides a stored graph or an outer subquery of its name, and is hidden from outside', async () => {
    const db = await openWith('GRAPH :g { :stored :p 1 }');
    const fact = (name: string) => `[ CONSTRUCT { :${name} :p 1 } {} ]`;
    const copy = (dataset: string) => `FROM :copy [ CONSTRUCT ${dataset} WHERE { ?s ?p ?o } ]`;
    const subjects = (dataset: string) => lines(db, `SELECT ?s ${dataset} { ?s ?p ?o }`);
    expect(await subjects(`${copy('FROM :g')} FROM NAMED :g ${fact('later')}`)).toEqual(['later']);
    expect(await subjects(`FROM NAMED :g ${fact('outer')} ${copy(`FROM :g ${fact('inner')}`)}`)).toEqual(['inner']);
    expect(await subjects(`FROM :g ${copy(`FROM :g ${fact('inner')}`)}`)).toEqual(['inner', 'stored']);
  });

  it('has its own variables and blank node labels, modifiers and VALUES', async () => {
    const db = await openWith(':a :p 1 . :b :p 2 . :c :p 3');
    const view = `CONSTRUCT { ?o :q ?s } ${DATA} { ?o :p ?s . _:x :p 1 } ORDER BY DESC(?s) LIMIT 1 VALUES ?s { 1 2 }`;
    const rows = await db.select(`SELECT * FROM <v> [ ${view} ] { ?s :q ?o . _:x :q ?o }`);
    expect(rows.variables).toEqual(['s', 'o']);
    expect(rows.map(({ s }) => s)).toEqual([ex('b')]);
  });

  it('nests deeply, and with each level reading the one below twice', async () => {
    const db = await openWith();
    let clause = 'FROM <v0> [ CONSTRUCT { :a :p :a } {} ]';
    for (let level = 1; level <= 60; level++)
      clause = `FROM <v${level}> [ CONSTRUCT { ?x :p ?z } ${clause} { ?x :p ?y . ?y :p ?z } ]`;
    expect(await lines(db, `SELECT * ${clause} { :a :p ?o }`)).toEqual(['a']);
  });

  it('is a graph even when it is empty, and may not be defined twice', async () => {
    const db = await openWith();
    const empty = 'FROM NAMED <v> [ CONSTRUCT {} {} ]';
    expect(await lines(db, `SELECT * ${empty} { GRAPH ?g {} }`)).toEqual(['v']);
    await expect(db.ask(`ASK ${empty}\n${empty} {}`)).rejects.toEqual(failure('QUERY', /<v> is defined twice.*line 2/));
  });

  it.each([
    ['FROM NAMED', '', 0],
    ['FROM NAMEDV', '', 1],
    ['FROM NAMED', 'FROM NAMED <v>', 1],
  ])('under %s, with "%s", shares %i blank node', async (clause, own, shared) => {
    const db = await openWith(':a :p _:b . _:b :q <<( _:b :p 1 )>>');
    const dataset = `${DATA} ${clause} <v> [ CONSTRUCT { ?s ?p ?o } ${DATA} ${own} { ?s ?p ?o } ]`;
    expect(await lines(db, `SELECT * ${dataset} { GRAPH <v> { :a :p ?b } ?b :q ?t }`)).toHaveLength(shared);
    expect(await lines(db, `SELECT * ${dataset} { :a :p ?b GRAPH <v> { ?b :q ?t } }`)).toHaveLength(shared);
    expect(await lines(db, `SELECT * ${dataset} { GRAPH <v> { :a :p ?b . ?b :q <<( ?b :p 1 )>> } }`)).toHaveLength(1);
  });

  it('makes a blank node for each solution, once', async () => {
    const db = await openWith(':a :p 1, 2');
    const view = `CONSTRUCT { ?s :has _:n . _:n :value ?o } ${DATA} { { ?s :p ?o } UNION { ?s :p ?o } }`;
    expect(await lines(db, `SELECT ?o FROM <v> [ ${view} ] { :a :has ?n . ?n :value ?o }`)).toEqual([
      '1',
      '1',
      '2',
      '2',
    ]);
  });

  it('works in DESCRIBE, in updates, without waiting, and with bindings', async () => {
    const db = await openWith();
    await db.add(chain(3));
    expect(await db.construct(`DESCRIBE :n1 FROM <v> [ ${closure('<v>')} ]`)).toHaveLength(2);
    const view = `FROM <v> [ CONSTRUCT { ?x :r ?y } ${DATA} { ?x :next ?y } ]`;
    expect(db.querySync(`SELECT ?o ${view} { ?s :r ?o }`, { bindings: { x: ex('n1') } })).toEqual([{ o: ex('n2') }]);
    await db.update(`INSERT { GRAPH :g { ?x :r ?y } } USING <v> [ ${closure('<v>')} ] WHERE { ?x :r ?y }`);
    expect(db.countQuads(null, null, null, ex('g'))).toBe(6);
  });

  it('calls procedures, and is what a procedure matches', async () => {
    const plugin: Plugin = {
      procedures: [
        {
          iri: ex('count').value,
          parameters: { of: {} },
          call: ({ of }, { match }) => [literal(`${[...match(of)].length}`)],
        },
      ],
    };
    const db = await openWith(':a :p 1, 2', { plugins: [plugin] });
    const view = `CONSTRUCT { :b :n ?n } ${DATA} { ?n :count [ :of :a ] }`;
    expect(await lines(db, `SELECT ?n ?m FROM <v> [ ${view} ] { :b :n ?n . ?m :count [ :of :b ] }`)).toEqual(['2 1']);
  });

  it('sees inferred triples, its own too', async () => {
    const db = await openWith(
      ':step rdfs:subPropertyOf :next . :r rdfs:subPropertyOf :known . :a :step :b . :b :step :c . :c :step :d',
    );
    const view = `CONSTRUCT { :a :r ?y } ${DATA} { :a :next ?y } UNION CONSTRUCT { :a :r ?z } ${DATA} FROM <v> { :a :known ?y . ?y :next ?z }`;
    expect(await lines(db, `DEFINE input:inference "on" SELECT * FROM <v> [ ${view} ] { :a :known ?y }`)).toEqual([
      'b',
      'c',
      'd',
    ]);
  });
});

describe('a recursion', () => {
  it.each([
    ['MINUS', '?x :p ?y MINUS { GRAPH <b> { ?x :p ?y } }'],
    ['NOT EXISTS', '?x :p ?y FILTER NOT EXISTS { GRAPH ?g { ?x :p ?y } }'],
    ['the optional side of OPTIONAL', '?x :p ?y OPTIONAL { GRAPH <b> { ?x :p+ ?z } }'],
    ['an aggregate', 'SELECT ?x (COUNT(*) AS ?y) { GRAPH <b> { ?x :p ?z } } GROUP BY ?x'],
    ['LIMIT', 'SELECT * { GRAPH <b> { ?x :p ?y } } LIMIT 1'],
    ['rowNumber', 'GRAPH <b> { ?x :p ?z } BIND(rowNumber() AS ?y)'],
    ['OFFSET', 'SELECT * { GRAPH <b> { ?x :p ?y } } OFFSET 1'],
    ['an EXISTS that is used as a value', '?x :p ?z BIND(EXISTS { GRAPH <b> { ?x :p ?z } } AS ?y)'],
  ])('may not read its cycle inside %s', async (operator, body) => {
    const db = await openWith();
    const dataset = `FROM <b> [ CONSTRUCT FROM <a> WHERE { ?x :p ?y } ]\nFROM <a> [ CONSTRUCT { ?x :p ?y } FROM NAMED <b> { ${body} } ]`;
    const message = new RegExp(`<a> reads <b> inside ${operator}, .* <a> → <b> → <a>.*line 2`);
    await expect(db.ask(`ASK ${dataset} {}`)).rejects.toEqual(failure('QUERY', message));
  });

  const counting = (head: string, body: string) =>
    `SELECT * FROM :v [ CONSTRUCT { :a :n 0 } {} UNION CONSTRUCT { :a :n ${head} } FROM :v { :a :n ?n ${body} } ] { :a :n ?n }`;

  it.each([
    ['a counter', '?m', 'BIND(?n + 1 AS ?m)', undefined],
    ['blank nodes', '[]', '', 20],
    ['Skolem terms', '[[:f(?n)]]', '', 20],
    ['triple terms', '<<( :a :n ?n )>>', '', 20],
    ['ever longer strings', '?m', 'BIND(CONCAT(STR(?n), STR(?n)) AS ?m)', undefined],
    ['values that double in length, under a high maxRounds', '[[:f(?n, ?n)]]', '', 1e6],
  ])('that keeps making %s is stopped', async (_, head, body, maxRounds) => {
    const db = await openWith();
    await expect(db.select(counting(head, body), { maxRounds })).rejects.toEqual(
      failure('LIMIT', /example.org\/v>.*maxRounds/),
    );
  });

  it('that makes values and ends has just the rounds that it is given, and a warning', async () => {
    const db = await openWith();
    const query = counting('?m', 'BIND(?n + 1 AS ?m) FILTER(?m < 5)');
    const warnings: Warning[] = [];
    expect(await db.select(query, { maxRounds: 5, onWarning: (warning) => warnings.push(warning) })).toHaveLength(5);
    expect(warnings).toEqual([{ message: expect.stringContaining('makes new values'), line: 1, column: 15 }]);
    await expect(db.select(query, { maxRounds: 4 })).rejects.toEqual(failure('LIMIT'));
  });

  it('that makes no values is never cut short', async () => {
    const db = await openWith('', { maxRounds: 2, onWarning: () => expect.unreachable() });
    await db.add(chain(30));
    const view = `CONSTRUCT { [[:f(?y)]] :at ?y } ${DATA} { :n0 :next ?y } UNION
      CONSTRUCT { ?x :at ?w } ${DATA} FROM <v> { ?x :at ?y . ?y :next ?z BIND(STR(?z) AS ?unused) BIND(?z AS ?w) }`;
    expect(await db.select(`SELECT * FROM <v> [ ${view} ] { ?s ?p ?o }`)).toHaveLength(30);
  });

  it('heeds the timeout and the memory limit', async () => {
    const db = await openWith();
    await db.add(chain(999));
    const query = `SELECT (COUNT(*) AS ?n) FROM <v> [ ${closure('<v>')} ] { ?s ?p ?o }`;
    await expect(db.select(query, { timeout: 10 })).rejects.toEqual(failure('TIMEOUT'));
    await expect(db.select(query, { memoryLimit: 1e6 })).rejects.toEqual(failure('LIMIT', 'memoryLimit'));
  });

  it("shows each view's own part of the rounds", async () => {
    const db = await openWith();
    await db.add(chain(3));
    const planOf = async (dataset: string) =>
      String(await db.explain(`SELECT * ${dataset} { ?s ?p ?o }`, { analyze: true }));
    const transitive = `CONSTRUCT { ?x :r ?y } ${DATA} { ?x :next ?y } UNION CONSTRUCT { ?x :r ?z } FROM <v> { ?x :r/:r ?z }`;
    expect(await planOf(`FROM <v> [ ${transitive} ]`)).toContain('3 rounds: 3, 2, 1');
    const after = (other: string) => `CONSTRUCT { ?y :in :it } ${DATA} FROM ${other} { ?x :in :it ; :next ?y }`;
    const plan = await planOf(
      `FROM <even> [ CONSTRUCT { :n0 :in :it } {} UNION ${after('<odd>')} ] FROM <odd> [ ${after('<even>')} ]`,
    );
    expect(plan).toContain('<even>, 4 rounds: 1, 0, 1, 0');
    expect(plan).toContain('<odd>, 4 rounds: 0, 1, 0, 1');
  });

  it('shows in the plan with its stratum, and is run only by analyze', async () => {
    const db = await openWith();
    await db.add(chain(3));
    const query = `SELECT * FROM <top> [ CONSTRUCT FROM <v> [ ${closure('<v>')} ] WHERE { ?x :r ?y } ] { ?s ?p ?o }`;
    const plan = (await db.explain(query, { analyze: true })).toString();
    expect(plan).toMatch(
      /View <v>, stratum 1, recursive.*actual 6.*\n.*3 rounds: 3, 2, 1.*\n.*View <top>, stratum 2, unfolded/,
    );
    expect((await db.explain(counting('?m', 'BIND(?n + 1 AS ?m)'))).toString()).toMatch(/stratum 1, recursive, whole/);
  });
});
