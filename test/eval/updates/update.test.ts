import { expect, it } from 'vitest';
import { ex, expectData, failure, graphNames, numbered, prefixes, trig } from '../../database/support.js';
import { describeBackends } from '../../support/backends.js';

const [D, G] = [':a :p 1 .', ':g { :a :p 2 }'];

describeBackends('update', (openDatabase) => {
  async function prepared() {
    const db = await openDatabase({ prefixes });
    await db.add(trig(D + G));
    return db;
  }

  it.each([
    'INSERT DATA { :a :p 3, "a"^^rdf:langString }',
    'INSERT DATA { :a :p <<( :a :p "a"@ninechars )>> }',
    'INSERT { :a :p 3, ?o } WHERE { VALUES ?o { "a"@en-ninechars } }',
  ])('refuses a literal that could not be dumped and loaded again: %s', async (text) => {
    const db = await prepared();
    await expect(db.update(text)).rejects.toMatchObject({
      code: 'QUERY',
      message: expect.stringMatching(/language tag/),
    });
    expect(db.size).toBe(2);
  });

  it.each([
    ['', D + G, 'g'],
    [
      'INSERT DATA { _:b :q _:b } ; INSERT DATA { _:c :q <<( _:c :p 1 )>> }',
      `${D + G} _:b :q _:b . _:c :q <<( _:c :p 1 )>> .`,
      'g',
    ],
    ['DELETE DATA { :a :p 1, 01, :unknown GRAPH :none { :a :p 2 } }', G, 'g'],
    ['DELETE { :a :p ?o } INSERT { :a :p ?o, ?n } WHERE { :a :p ?o BIND(?o + 9 AS ?n) }', `:a :p 1, 10 . ${G}`, 'g'],
    ['INSERT { GRAPH ?o { :a :p 3 } GRAPH ?none { :a :p 3 } ?o :p 3 } WHERE { :a :p ?o }', D + G, 'g'],
    ['INSERT { GRAPH ?h { [] :p ?o } } WHERE { :a :p ?o BIND(:h AS ?h) }', `${D + G} :h { [] :p 1 }`, 'g h'],
    ['WITH :g INSERT { :b :p ?o } WHERE { :a :p ?o }', `${D} :g { :a :p 2 . :b :p 2 }`, 'g'],
    ['WITH :h INSERT { :b :p ?o } USING :g WHERE { :a :p ?o }', `${D + G} :h { :b :p 2 }`, 'g h'],
    [
      'WITH :h INSERT { :b :p ?o } WHERE { { :a :p ?o } UNION { GRAPH :g { :a :p ?o } } }',
      `${D + G} :h { :b :p 2 }`,
      'g h',
    ],
    ['INSERT DATA { :b :q 5 } ; DELETE WHERE { :b :q ?o . :a :p ?x }', G, 'g'],
    ['CREATE GRAPH :h ; CREATE SILENT GRAPH :g ; CLEAR SILENT GRAPH :i', D + G, 'g h'],
    ['CLEAR NAMED', D, 'g'],
    ['DROP ALL', '', ''],
    ['DROP DEFAULT', G, 'g'],
    ['ADD DEFAULT TO :g', `${D} :g { :a :p 1, 2 }`, 'g'],
    ['COPY :g TO DEFAULT', `:a :p 2 . ${G}`, 'g'],
    ['MOVE :g TO :h ; MOVE :h TO :h ; MOVE SILENT :g TO DEFAULT', `${D} :h { :a :p 2 }`, 'h'],
    ['CREATE GRAPH :e ; MOVE :e TO :f ; COPY :f TO :g', D, 'f g'],
  ])('%s', async (text, data, graphs) => {
    const db = await prepared();
    await db.update(text);
    await expectData(db, data);
    expect((await graphNames(db)).join(' ')).toBe(graphs);
  });

  it.each(['CREATE GRAPH :g', 'DROP GRAPH :a', 'CLEAR GRAPH :none', 'COPY :none TO :g'])(
    'undoes the whole request when %s fails',
    async (text) => {
      const db = await prepared();
      await expect(db.update(`CLEAR DEFAULT ; CREATE GRAPH :h ; ${text}`)).rejects.toEqual(failure('QUERY', /SILENT/));
      await expectData(db, D + G);
      expect(await graphNames(db)).toEqual(['g']);
    },
  );

  it('makes new blank nodes in each request', async () => {
    const db = await openDatabase({ prefixes });
    const text = 'INSERT DATA { _:b :p 1 } ; INSERT { [] :p 1 . ?b :p 1 } WHERE { BIND(BNODE() AS ?b) }';
    await db.update(text);
    await db.update(text);
    expect(db.size).toBe(6);
  });

  it('does not read its own insertions, however many batches they take', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(10_000));
    await db.update(
      'DELETE { ?s :p ?o } INSERT { ?s :p ?n } WHERE { ?s :p ?o BIND(?o + 1 AS ?n) } ; MOVE DEFAULT TO :g',
    );
    const [{ sum }] = await db.select('SELECT (SUM(?o) AS ?sum) { GRAPH :g { ?s :p ?o } }');
    expect([sum.value, db.size, db.countQuads(null, null, null, ex('g'))]).toEqual(['50005000', 10_000, 10_000]);
  });
});
