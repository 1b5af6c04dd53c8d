/** A memory limit far below the size of a whole view shows that only a part of it is computed. */
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { OPTIMIZE } from '../../src/database/requests.js';
import { open, quad, type Database, type QueryOptions } from '../../src/index.js';
import { ex, prefixes } from '../database/support.js';
import { chain, lines, openWith } from './support.js';

const rules = (...bodies: string[]) =>
  bodies.map((body) => `CONSTRUCT { ?x :r ?z } FROM <urn:tercet:default> FROM :v { ${body} }`).join(' UNION ');

describe('on a chain of 20,000', () => {
  let db: Database;
  beforeAll(async () => {
    db = await open({ prefixes, memoryLimit: 4e6 });
    await db.add(chain(20_000));
    await db.update('INSERT DATA { :n19900 :name "near the end" }');
  });
  afterAll(() => db.close());
  const count = async (pattern: string) =>
    (await db.select(`SELECT * FROM <urn:tercet:default> FROM :v { ${pattern} }`)).length;

  it.each([
    ['left-linear', rules('?x :next ?z', '?x :r ?y . ?y :next ?z')],
    ['right-linear', rules('?x :next ?z', '?x :next ?y . ?y :r ?z')],
    ['non-linear', rules('?x :next ?z', '?x :r ?y . ?y :r ?z')],
    ['one-rule', rules('{ ?x :next ?z } UNION { ?x :r ?y . ?y :r ?z }')],
  ])('a %s closure is searched from what is bound', async (_, view) => {
    await db.defineView(ex('v'), view);
    expect(await count(':n19500 :r ?z')).toBe(500);
    expect(await count('?x :r :n500')).toBe(500);
    expect(await count(':n19970 :r+ ?z . ?x :r* :n1')).toBe(60);
    expect(await count('VALUES ?x { :n19900 :n19990 } ?x ?p ?z FILTER(?p = :r)')).toBe(110);
    expect(await count('?x :name [] OPTIONAL { ?x :r ?z }')).toBe(100);
    expect(await count('?x :name [] FILTER NOT EXISTS { ?x :r ?z }')).toBe(0);
    expect(await count('?x :r ?z FILTER(?z IN (:n3, :n4))')).toBe(7);
    expect(await count('{ SELECT * { ?x :r ?z } LIMIT 3 }')).toBe(3);
  });

  it('bindings pass through the views above a recursion, and through Skolem terms', async () => {
    await db.defineView(ex('v'), rules('?x :next ?z', '?x :r ?y . ?y :next ?z'));
    const over = (head: string, pattern: string) =>
      db.select(
        `SELECT * FROM <urn:tercet:default> FROM <w> [ CONSTRUCT { ${head} } FROM :v { ?x :r ?z } ] { ${pattern} }`,
      );
    expect(await over('?z :from ?x', '?x :name [] . ?z :from ?x')).toHaveLength(100);
    expect(await over('[[:f(?x)]] :to ?z', '[[:f(:n19990)]] :to ?z')).toHaveLength(10);
    expect(await over('[[:f(?x)]] :to ?z', '?x :name [] . [[:f(?x)]] :to ?z')).toHaveLength(100);
  });

  it('inference that adds nothing to a view leaves it on demand', async () => {
    await db.defineView(ex('v'), rules('?x :next ?z', '?x :r ?y . ?y :next ?z'));
    expect(await db.select('SELECT * FROM :v { :n19990 :r ?z }', { inference: true })).toHaveLength(10);
  });

  it('a view that is not recursive is never built', async () => {
    await db.defineView(ex('v'), 'CONSTRUCT { ?x :r ?z } { ?x :next [] . ?z :next [] }');
    expect(await count(':n1 :r :n2')).toBe(1);
    expect(await count('{ SELECT * { ?x :r ?z } LIMIT 3 }')).toBe(3);
  });
});

it('walks a large closure as a path just where that gives the same', { timeout: 60_000 }, async () => {
  const db = await openWith(':a :e :b . :b :e :c, 1 . :c :e :a, :d . :x :e 1 . :d :f :x, 1 . :y :f :b . :a :r :y');
  await db.add(Array.from({ length: 1000 }, (_, i) => quad(ex(`s${i}`), ex('e'), ex(`t${i}`))));
  const arc = fc.constantFrom('?1 :e ?2', '?1 :e ?2', '?2 :e ?1', '?1 :e|^:f ?2', '?1 :f ?2');
  const between = (text: string, from: string, to: string) => text.replace('?1', from).replace('?2', to);
  const links = [
    (step: string) => `GRAPH :v { ?x :r ?y } ${between(step, '?y', '?z')}`,
    (step: string) => `${between(step, '?x', '?y')} GRAPH :v { ?y :r ?z }`,
    () => 'GRAPH :v { ?x :r ?y . ?y :r ?z }',
  ];
  let walked = 0;
  const property = fc.asyncProperty(
    arc,
    fc.option(arc, { freq: 2 }),
    fc.subarray(links, { minLength: 1 }),
    async (seed, other, chosen) => {
      const bodies = [between(seed, '?x', '?z'), ...chosen.map((link, index) => link((index === 0 && other) || seed))];
      const view = bodies
        .map((body) => `CONSTRUCT { ?x :r ?z } FROM <urn:tercet:default> FROM NAMED :v { ${body} }`)
        .join(' UNION ');
      const query = `SELECT * FROM <urn:tercet:default> FROM :v [ ${view} ] { ?x :r ?z FILTER(STRLEN(CONCAT(STR(?x), STR(?z))) < 41) }`;
      expect(await lines(db, query)).toEqual(await lines(db, query, { [OPTIMIZE]: false } as QueryOptions));
      walked += Number((await db.explain(query)).toString().includes('walked as a path'));
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 30 });
  expect(walked).toBeGreaterThan(5);
});
