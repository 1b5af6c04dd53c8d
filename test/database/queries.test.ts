import { deepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import { DataFactory } from 'rdf-data-factory';
import { Parser } from 'sparqljs';
import { describe, expect, it } from 'vitest';
import { blankNode, literal, quad, variable, xsd } from '../../src/index.js';
import { describeBackends, openTemporary } from '../support/backends.js';
import { spell } from '../support/rdf.js';
import { ENDLESS, ex, expectData, failure, numbered, prefixes, trig } from './support.js';

describeBackends('queries', (openDatabase) => {
  it('gives plain rows without unbound variables, with or without a promise', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(trig(':a :p 1 .'));
    const text = 'SELECT ?o ?none ?s { ?s :p ?o }';
    for (const rows of [await db.query(text), await db.select(text), db.querySync(text)]) {
      deepStrictEqual(rows, [{ o: literal('1', xsd.integer), s: new DataFactory().namedNode(ex('a').value) }]);
      expect((rows as { variables: string[] }).variables).toEqual(['o', 'none', 's']);
    }
    expect([await db.query('ASK { :a :p 1 }'), db.querySync('ASK { :a :p 2 }')]).toEqual([true, false]);
  });

  it('stops at the timeout, the signal and the memory limit, and stays usable', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(1000));
    const text = `SELECT * ${ENDLESS}`;
    await expect(db.query(text, { timeout: 20 })).rejects.toEqual(failure('TIMEOUT', /20 ms/));
    expect(() => db.querySync(text, { timeout: 20 })).toThrow(failure('TIMEOUT'));
    await expect(db.query(text, { signal: AbortSignal.timeout(20) })).rejects.toEqual(failure('ABORTED'));
    await expect(db.query('ASK {}', { signal: AbortSignal.abort() })).rejects.toEqual(failure('ABORTED'));
    const product = 'SELECT * { ?a :p ?x . ?b :p ?y }';
    await expect(db.query(product, { memoryLimit: 1e6 })).rejects.toEqual(failure('LIMIT', /memoryLimit/));
    const update = `DELETE WHERE { ?s ?p ?o } ; INSERT DATA { :a :p 1 }`;
    await expect(db.update(update, { signal: AbortSignal.abort() })).rejects.toEqual(failure('ABORTED'));
    const slow = `INSERT DATA { :a :q 1 } ; INSERT { ?a :q ?b } WHERE ${ENDLESS}`;
    await expect(db.update(slow, { timeout: 20 })).rejects.toEqual(failure('TIMEOUT', /20 ms/));
    expect(db.size).toBe(1000);
  });

  it('binds variables in updates, blank nodes of the data too', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(trig('[] :p 1 . [] :p 2 .'));
    const [{ node }] = await db.select('SELECT * { ?node :p 1 }');
    const bindings = { node, text: '" } ; DROP ALL #' };
    await db.update('DELETE { ?node :p ?o } INSERT { ?node :q ?text } WHERE { ?node :p ?o }', { bindings });
    await expectData(db, '[] :q "\\" } ; DROP ALL #" . [] :p 2 .');
    expect(db.countQuads(node)).toBe(1);
  });
});

describe('queries', () => {
  it('treats __proto__ and constructor as names like any other', async () => {
    const db = await openTemporary('memory', { prefixes });
    const bindings = JSON.parse('{ "__proto__": "x" }');
    const [row] = await db.select('SELECT ?__proto__ ?constructor { BIND(:c AS ?constructor) }', { bindings });
    expect(Object.entries(row)).toEqual([
      ['__proto__', literal('x')],
      ['constructor', ex('c')],
    ]);
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype);
  });

  it.each([
    ['text', '"text"'],
    [-7, '"-7"^^integer'],
    [0.5, '"0.5"^^double'],
    [1e21, '"1e+21"^^double'],
    [-Infinity, '"-INF"^^double'],
    [10n ** 20n, '"100000000000000000000"^^integer'],
    [false, '"false"^^boolean'],
    [new Date(0), '"1970-01-01T00:00:00Z"^^dateTime'],
    [new Date('0012-01-01T00:00:00.5Z'), '"0012-01-01T00:00:00.500Z"^^dateTime'],
    [new Date('+012345-01-01T00:00:00Z'), '"12345-01-01T00:00:00Z"^^dateTime'],
    [new Date('-000044-03-15T00:00:00Z'), '"-0044-03-15T00:00:00Z"^^dateTime'],
  ])('binds %s as %s', async (x, expected) => {
    const db = await openTemporary('memory');
    const [row] = await db.select('SELECT ?x {}', { bindings: new Map([['?x', x]]) });
    expect(spell(row.x).replace(/<.*#(\w+)>/, '$1')).toBe(expected);
  });

  it('says what is wrong with a call', async () => {
    const db = await openTemporary('memory');
    const cases: [() => Promise<unknown>, RegExp][] = [
      [() => db.select('ASK {}'), /select\(\) can't run an ASK query: use ask\(\)/],
      [() => db.query('CLEAR ALL'), /use update\(\)/],
      [() => db.update('SELECT * {}'), /use select\(\)/],
      [() => db.query(undefined as never), /takes SPARQL text/],
      [() => db.query('ASK {}', { timeOut: 1 } as never), /"timeOut".*timeout/],
      [() => db.query('ASK {}', { bindings: { x: undefined as never } }), /value of \?x/],
      [() => db.query('ASK {}', { bindings: { x: new Date(NaN) } }), /invalid Date/],
      [() => db.query('ASK {}', { bindings: { x: variable('y') } }), /value of \?x/],
    ];
    for (const [call, message] of cases) await expect(call()).rejects.toEqual(failure('USAGE', message));
    await expect(db.query('SELECT *\n{ ?s }')).rejects.toMatchObject({ code: 'SYNTAX', line: 2, column: 6 });
    await expect(db.query('# nothing')).rejects.toEqual(failure('SYNTAX', /no query/));
  });

  it("takes the database's options as defaults", async () => {
    const db = await openTemporary('memory', { prefixes, unionDefaultGraph: true, baseIRI: ex('').value });
    await db.add(trig(':g { :a :p 1 }'));
    expect(await db.ask('ASK { <a> :p 1 }', { unionDefaultGraph: undefined })).toBe(true);
    expect(await db.ask('ASK { <a> :p 1 }', { unionDefaultGraph: false })).toBe(false);
  });

  it('runs a SPARQL.js syntax tree', async () => {
    const db = await openTemporary('memory');
    await db.update(new Parser().parse('INSERT DATA { <urn:a> <urn:p> "x" }'));
    expect(await db.query(new Parser().parse('SELECT ?o { ?s ?p ?o }'))).toEqual([{ o: literal('x') }]);
  });

  it('explains a plan, and runs it only to analyze', async () => {
    const db = await openTemporary('memory', { prefixes });
    await db.add(numbered(1000));
    expect(JSON.stringify(await db.explain(`SELECT * ${ENDLESS}`))).not.toContain('actualRows');
    const plan = await db.explain('SELECT * { ?s :p ?o, ?same FILTER(?o < 10) }', { analyze: true });
    expect(JSON.parse(JSON.stringify(plan))).toMatchObject({ actualRows: 10, milliseconds: expect.any(Number) });
    expect(inspect(plan)).toBe(String(plan));
    expect(String(plan)).toMatch(/actual 10, [\d.]+ ms\)\n.*└─ /s);
    const update = await db.explain('DELETE WHERE { ?s :p ?o }', { analyze: true });
    expect([update.children[0].actualRows, db.size]).toEqual([1000, 1000]);
  });

  it('prints terms as they are written', async () => {
    await openTemporary('memory');
    const row = { n: literal('1', xsd.integer), t: quad(blankNode('b'), ex('p'), literal('x', 'en'), ex('g')) };
    expect(inspect(row, { breakLength: Infinity })).toBe(
      '{ n: "1"^^xsd:integer, t: Quad { _:b <http://example.org/p> "x"@en <http://example.org/g> } }',
    );
  });

  it('has the RDF/JS query interfaces', async () => {
    const db = await openTemporary('memory', { prefixes });
    await db.queryVoid('INSERT DATA { :a :p :b . :c :p :d }', { sources: [db] });
    const [first, second] = await (await db.queryBindings('SELECT * { ?s :p ?o } ORDER BY ?s')).toArray();
    expect([first.size, first.get('s'), first.get(variable('o'))]).toEqual([2, ex('a'), ex('b')]);
    expect([first.has('constructor'), first.get('toString')]).toEqual([false, undefined]);
    expect([...first.delete('s')]).toEqual([[variable('o'), ex('b')]]);
    expect(first.merge(second)).toBeUndefined();
    expect(first.delete('s').merge(first.delete('o'))?.equals(first)).toBe(true);
    expect(first.mergeWith((_, other) => other, second).equals(second)).toBe(true);
    expect(
      first
        .map(() => ex('x'))
        .set('s', ex('y'))
        .toString(),
    ).toMatch(/"s": "<.*y>",\s+"o": "<.*x>"/);
    const quads = await db.queryQuads('CONSTRUCT WHERE { ?s :p ?o }', { initialBindings: second });
    expect(await quads.toArray()).toEqual([quad(ex('c'), ex('p'), ex('d'))]);
    expect(await db.queryBoolean('ASK { :a :p :d }')).toBe(false);
    await expect(db.queryBindings('ASK {}')).rejects.toEqual(failure('USAGE'));
  });
});
