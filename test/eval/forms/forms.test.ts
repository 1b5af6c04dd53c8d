import { expect, it } from 'vitest';
import { numbered, prefixes, trig } from '../../database/support.js';
import { describeBackends } from '../../support/backends.js';
import { expectSameQuads } from '../../support/isomorphism.js';

const DATA = ':a :p 1, 2 ; :q _:x . _:x :q _:y . _:y :q _:x, :b . :b :p 3 . :g { :a :p 4 }';

describeBackends('query forms', (openDatabase) => {
  it.each([
    ['CONSTRUCT { ?s a :T . ?s a :T } { ?s :p ?o }', ':a a :T . :b a :T .'],
    ['CONSTRUCT { ?s a :T } { ?s :p [] }', ':a a :T . :b a :T .'],
    ['CONSTRUCT { ?o :p ?s . ?s ?o ?s . ?s :p ?none . ?s :r ?o } { ?s :p ?o FILTER(?o = 3) }', ':b :r 3 .'],
    ['CONSTRUCT { _:n :from ?s ; :to ?o } { ?s :p ?o FILTER(?o < 3) }', '[] :from :a ; :to 1 . [] :from :a ; :to 2 .'],
    ['CONSTRUCT { _:n :r <<( _:n :p ?o )>>, <<( ?o :p ?o )>> } { :b :p ?o }', '_:n :r <<( _:n :p 3 )>> .'],
    ['CONSTRUCT { ?t :p 1 } { BIND(<<( :a :p 1 )>> AS ?t) }', ''],
    ['CONSTRUCT { :a :r ?o } { :a :p ?o } ORDER BY DESC(?o) LIMIT 1', ':a :r 2 .'],
    ['DESCRIBE :a', ':a :p 1, 2 ; :q _:x . _:x :q _:y . _:y :q _:x, :b .'],
    ['DESCRIBE :b :unknown ?s ?o ?none { ?s :p ?o FILTER(?o = 3) }', ':b :p 3 .'],
    ['DESCRIBE :a FROM :g', ':a :p 4 .'],
  ])('%s', async (text, expected) => {
    const db = await openDatabase({ prefixes });
    await db.add(trig(DATA));
    expectSameQuads(await db.construct(text), trig(expected));
  });

  it('constructs each triple once across batches, and new blank nodes in each query', async () => {
    const db = await openDatabase({ prefixes });
    await db.add(numbered(100));
    expect(await db.construct('CONSTRUCT { ?a :r ?b . ?b :r ?a } { ?a :p [] . ?b :p [] }')).toHaveLength(10_000);
    for (let i = 0; i < 2; i++) await db.add(await db.construct('CONSTRUCT { [] :q 1 } {}'));
    expect(db.size).toBe(102);
  });
});
