import fc from 'fast-check';
import { expect, test } from 'vitest';
import { database, range, table } from './support.js';

const DATA = ':a :size 2 ; :link 1 . :b :size 3 ; :link 2, 4 . :c :link 3 .';

/** What `:range` gives for every input that the queries can reach. */
const STORED = [0, 1, 2, 3, 4]
  .flatMap((to) =>
    Array.from({ length: to }, (_, i) => `[ :value ${i + 1} ; :square ${(i + 1) ** 2} ] :range [ :to ${to} ] .`),
  )
  .join(' ');

const calls = fc
  .tuple(
    fc.constantFrom('?v', '?to', '2'),
    fc.constantFrom('?s', '?v', '4', '[]'),
    fc.constantFrom('?to', '3', '[ ^:size ?x ]'),
    fc.constantFrom(
      '%',
      '{ % }',
      'OPTIONAL { % }',
      '{ % } UNION { ?x :link ?v }',
      '{ % FILTER(?v > 1) }',
      '{ % OPTIONAL { ?y :link ?v } }',
      '{ % FILTER(!BOUND(?y)) }',
      '{ % BIND(COALESCE(?y, 0) AS ?w) }',
    ),
  )
  .map(([value, square, to, around]) =>
    around.replace('%', `[ :value ${value} ; :square ${square} ] :range [ :to ${to} ] .`),
  );

const others = fc.constantFrom(
  '?y :link ?v .',
  '?x :link ?s .',
  'OPTIONAL { ?y :link ?s }',
  'MINUS { :b :link ?v }',
  'MINUS { :a :size ?to }',
  'MINUS { ?z :size ?m . [ :square ?v ] :range [ :to ?m ] }',
  '{ SELECT ?to (MAX(?n) AS ?s) { [ :value ?n ] :range [ :to ?to ] } GROUP BY ?to }',
  'FILTER(?v != 2)',
  'FILTER(!BOUND(?s))',
  'VALUES ?v { 1 3 UNDEF }',
  'FILTER EXISTS { [ :square ?v ] :range [ :to ?to ] }',
  'FILTER NOT EXISTS { [ :value 3 ] :range [ :to ?to ] }',
);

test('a call answers as its results would if they were stored as triples', async () => {
  const calling = await database({ procedures: [range] }, DATA);
  const stored = await database({}, DATA + STORED);
  const groups = fc.tuple(fc.array(fc.oneof(calls, others), { minLength: 1, maxLength: 4 }), fc.nat());
  await fc.assert(
    fc.asyncProperty(groups, async ([parts, at]) => {
      // What follows an OPTIONAL does not join with what is in it.
      const firstOptional = parts.findIndex((part) => part.startsWith('OPTIONAL { ['));
      const place = at % (1 + (firstOptional < 0 ? parts.length : firstOptional));
      const query = `SELECT * { ${parts.toSpliced(place, 0, '?x :size ?to .').join(' ')} }`;
      // An input that only one branch uses is a constant to the whole of its group, as it would be under EXISTS.
      fc.pre(!/UNION.*MINUS \{ :a :size.*\?x :size \?to/.test(query));
      expect(table(await calling.select(query)), query).toEqual(table(await stored.select(query)));
    }),
    { seed: 1, numRuns: 150 },
  );
});
