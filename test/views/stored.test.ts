import { expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { ex, failure, prefixes } from '../database/support.js';
import { temporaryFolder } from '../support/folders.js';
import { lines, openWith } from './support.js';

const COPY = 'CONSTRUCT { ?x :q ?y } { ?x :p ?y }';

it('lasts with its prefixes and base, and is read when the database is read-only', async () => {
  const folder = temporaryFolder();
  {
    await using db = await open(folder, { prefixes, baseIRI: prefixes[''] });
    await db.update('INSERT DATA { :a :p :b }');
    await db.defineView('v', 'CONSTRUCT { ?x <q> ?y } { ?x :p ?y }');
  }
  await using db = await open(folder, { readOnly: true, prefixes: { '': 'urn:other:' } });
  expect(await db.views()).toMatchObject([{ iri: ex('v').value, text: expect.stringContaining('<q>') }]);
  expect(await lines(db, `SELECT * FROM <${ex('v').value}> { ?s ?p ?o }`)).toEqual(['a q b']);
  expect(db.size).toBe(1);
  await expect(db.dropView(ex('v'))).rejects.toEqual(failure('USAGE', 'readOnly'));
});

it('is named by FROM, FROM NAMED, GRAPH, USING and WITH, keeps blank nodes, and shows the current data', async () => {
  const db = await openWith(':a :p _:b');
  await db.defineView(ex('v'), COPY);
  expect(await lines(db, 'SELECT ?g FROM NAMED :v { GRAPH ?g { ?x :q ?y } }')).toEqual(['v']);
  expect(await lines(db, 'SELECT ?x { ?x :p ?y GRAPH :v { ?x :q ?y } }')).toEqual(['a']);
  expect(await lines(db, 'SELECT ?g { GRAPH ?g { ?s ?p ?o } }')).toEqual([]);
  expect(await lines(db, 'SELECT ?s FROM :other { GRAPH :v { ?s ?p ?o } }')).toEqual([]);
  await db.update(`INSERT DATA { :c :p 1 } ; INSERT { :d :p ?x } USING :v WHERE { ?x :q 1 } ;
    WITH :v INSERT { GRAPH :g { ?x :was ?y } } WHERE { ?x :q ?y }`);
  expect(await lines(db, 'SELECT ?x { GRAPH :g { ?x :was ?y } }')).toEqual(['a', 'c', 'd']);
});

it('is read by other views, and can be replaced and dropped', async () => {
  const db = await openWith(':a :p :b');
  await db.defineView(ex('w'), 'CONSTRUCT { ?y :r ?x } { GRAPH :v { ?x :q ?y } }');
  const query = 'SELECT * FROM <inline> [ CONSTRUCT FROM :w WHERE { ?s :r ?o } ] { ?s :r ?o }';
  await db.defineView(ex('v'), COPY);
  expect(await lines(db, query)).toEqual(['b a']);
  await db.defineView(ex('v'), 'CONSTRUCT { ?y :q ?x } { ?x :p ?y }');
  expect(await lines(db, query)).toEqual(['a b']);
  expect([await db.dropView(ex('v')), await db.dropView(ex('v'))]).toEqual([true, false]);
  expect(await lines(db, query)).toEqual([]);
});

it('is part of its transaction', async () => {
  const db = await openWith(':a :p :b');
  const work = db.transaction(async (tx) => {
    await tx.defineView(ex('v'), COPY);
    expect(await tx.ask('ASK FROM :v { :a :q :b }')).toBe(true);
    throw new Error('undo');
  });
  await expect(work).rejects.toThrow('undo');
  expect(await db.views()).toEqual([]);
});

it('hides nothing that is later stored under its name', async () => {
  const db = await openWith(':a :p :b');
  await db.defineView(ex('v'), COPY);
  await db.update('INSERT DATA { GRAPH :v { :a :q :b, :c } }');
  expect(await lines(db, 'SELECT * { GRAPH :v { :a :q ?y } }')).toEqual(['b', 'c']);
});

it('refuses a bad name or text, and a cycle that is not monotone, and keeps what it had', async () => {
  const db = await openWith('GRAPH :g { :a :p :b }');
  await db.defineView(ex('v'), 'CONSTRUCT { ?x :q ?y } { ?x :p ?y MINUS { GRAPH :w { ?x :q ?y } } }');
  await expect(db.defineView(ex('g'), COPY)).rejects.toEqual(failure('USAGE', 'stored graph'));
  await expect(db.defineView('<v>', COPY)).rejects.toEqual(failure('USAGE', 'angle brackets'));
  await expect(db.defineView(ex('v'), 'SELECT * {}')).rejects.toEqual(failure('SYNTAX', 'CONSTRUCT'));
  await expect(db.defineView(ex('w'), 'CONSTRUCT FROM :v WHERE { ?x :q ?y }')).rejects.toEqual(
    failure('QUERY', /v> → .*w> → .*v>/),
  );
  expect(await db.views()).toMatchObject([{ text: expect.stringContaining('MINUS') }]);
});

it("does not place a view's error in the text of the query", async () => {
  const db = await openWith(':a :p :b');
  await db.defineView(ex('v'), 'CONSTRUCT { ?x :q ?y } { ?x :p ?y FILTER(:missing(?x)) }');
  await expect(db.ask('ASK FROM :v { ?s ?p ?o }')).rejects.toEqual(failure('QUERY', /no function.*defines it\.$/));
});
