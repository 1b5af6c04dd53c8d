/** A database as Comunica's source and destination, and its own query interfaces beside Comunica's. */
import { QueryEngine } from '@comunica/query-sparql-rdfjs';
import type * as RDF from '@rdfjs/types';
import { Store } from 'n3';
import { expect, it } from 'vitest';
import { factory } from '../../src/index.js';
import { toNTriples } from '../../src/terms/n-triples.js';
import { describeBackends, openTemporary } from '../support/backends.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { ex, expectData, failure, numbered, prefixes, trig } from './support.js';

const engine = new QueryEngine();

const DATA = `:ada :name "Ada"@en, "آدا"@ar--rtl ; :born 1815 ; :knows :bob, [ :name "Anon" ] .
  :bob :name "Bob" ; :knows :cy ; :says <<( :ada :born 1816 )>> . :cy :knows :cy .
  :g { :ada :died 1852 } :h { :bob :died 1900 }`;

const sparql = (text: string) => `PREFIX : <${prefixes['']}> ${text}`;

async function spelt(stream: Promise<{ toArray(): Promise<RDF.Bindings[]> }>): Promise<string[]> {
  const spell = (row: RDF.Bindings) => [...row].map(([{ value }, term]) => `${value}=${toNTriples(term)}`);
  return (await (await stream).toArray()).map((row) => spell(row).sort().join(' ')).sort();
}

describeBackends('a database under Comunica', (openDatabase) => {
  async function filled() {
    const db = await openDatabase();
    await db.add(trig(DATA));
    return db;
  }

  it.each([
    [4, 'SELECT ?name { ?s :name ?name }'],
    [2, 'SELECT ?name { :ada :knows ?friend . ?friend :name ?name }'],
    [2, 'SELECT * { :ada :knows+ ?who FILTER isIRI(?who) }'],
    [1, 'SELECT * { ?x :knows ?x }'],
    [2, 'SELECT * { GRAPH ?g { ?s :died ?year } OPTIONAL { ?s :born ?born } }'],
    [1, 'SELECT * FROM :g { ?s ?p ?o }'],
    [1, 'SELECT * { ?who :says <<( ?s :born ?year )>> }'],
    [0, 'SELECT * { ?s :unheardOf "nothing" }'],
    [0, 'SELECT * { :bob :name ?name . ?name ?p ?o }'],
  ])('gives it the %i rows that it gives itself for %s', async (count, text) => {
    const db = await filled();
    const rows = await spelt(engine.queryBindings(sparql(text), { sources: [db] }));
    expect(rows).toHaveLength(count);
    expect(rows).toEqual(await spelt(db.queryBindings(sparql(text))));
  });

  it('answers CONSTRUCT and ASK', async () => {
    const db = await filled();
    const text = sparql('CONSTRUCT WHERE { ?s :knows ?o }');
    const quads = await (await engine.queryQuads(text, { sources: [db] })).toArray();
    expectSameQuads(quads, trig(':ada :knows :bob, [] . :bob :knows :cy . :cy :knows :cy .'));
    expect(await engine.queryBoolean(sparql('ASK { :ada :born 1815 }'), { sources: [db] })).toBe(true);
  });

  it('takes its updates', async () => {
    const db = await openDatabase();
    const update = (text: string) => engine.queryVoid(sparql(text), { sources: [db] });
    await update('INSERT DATA { :a :p 1, [ :p 2 ] GRAPH :g { :b :p 3 } GRAPH :h { :c :p 4 } }');
    await update('DELETE { ?s :p ?o } INSERT { ?s :q ?o } WHERE { ?s :p ?o }');
    await update('CREATE GRAPH :new ; DROP GRAPH :h ; MOVE :g TO :i');
    await expectData(db, ':a :q 1, [ :q 2 ] . :i { :b :p 3 }');
    await update('CLEAR NAMED');
    await expectData(db, ':a :q 1, [ :q 2 ] .');
    await update('DROP ALL');
    expect(db.size).toBe(0);
  });
});

it('streams more quads than one chunk holds, and lets Comunica stop early', async () => {
  const db = await openTemporary('memory');
  await db.add(numbered(4200));
  const select = (text: string) => spelt(engine.queryBindings(sparql(text), { sources: [db] }));
  expect(await select('SELECT (SUM(?o) AS ?sum) { ?s :p ?o }')).toEqual([expect.stringContaining('"8817900"')]);
  expect(await select('SELECT * { ?s :p ?o } LIMIT 3')).toHaveLength(3);
});

it('is joined with another source', async () => {
  const db = await openTemporary('memory');
  await db.add(trig(':ada :knows :bob .'));
  const sources = [db, new Store(trig(':bob :name "Bob" .'))];
  const rows = engine.queryBindings(sparql('SELECT ?name { :ada :knows/:name ?name }'), { sources });
  expect(await spelt(rows)).toEqual(['name="Bob"']);
});

it("shows Comunica a transaction's writes, and rolls back Comunica's", async () => {
  const db = await openTemporary('memory');
  const work = db.transaction(async (tx) => {
    await tx.add(trig(':a :p 1 .'));
    await engine.queryVoid(sparql('INSERT { ?s :q ?o } WHERE { ?s :p ?o }'), { sources: [tx] });
    throw new Error(`Undo ${tx.size}`);
  });
  await expect(work).rejects.toThrow('Undo 2');
  expect(db.size).toBe(0);
});

it("passes its errors on to Comunica's caller", async () => {
  const db = await openTemporary('memory', { readOnly: true });
  const refusal = failure('USAGE', /readOnly/);
  await expect(engine.queryVoid(sparql('INSERT DATA { :a :p 1 }'), { sources: [db] })).rejects.toEqual(refusal);
});

it("exchanges bindings with Comunica's query interfaces", async () => {
  const db = await openTemporary('memory');
  await db.add(trig(DATA));
  const [who, born] = [sparql('SELECT ?s { ?s :born 1815 }'), sparql('SELECT ?year { ?s :born ?year }')];
  const [theirs] = await (await engine.queryBindings(who, { sources: [db] })).toArray();
  const [ours] = await (await db.queryBindings(who)).toArray();
  expect([ours.equals(theirs), theirs.equals(ours), ours.get(factory.variable('s'))]).toEqual([true, true, ex('ada')]);
  const rows = await spelt(db.queryBindings(born, { initialBindings: theirs }));
  expect(rows).toEqual([expect.stringContaining('"1815"')]);
  expect(await spelt(engine.queryBindings(born, { sources: [db], initialBindings: ours }))).toEqual(rows);
});

it('takes and gives the streams of N3.Store', async () => {
  const db = await openTemporary('memory');
  await db.import(new Store(trig(DATA)).match());
  const copy = new Store();
  await new Promise((resolve) => copy.import(db.match()).on('end', resolve));
  expectSameQuads([...copy], trig(DATA));
  await db.remove(copy.match(null, null, null, factory.defaultGraph()));
  await expectData(db, ':g { :ada :died 1852 } :h { :bob :died 1900 }');
});
