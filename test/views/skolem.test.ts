import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankNode, literal, namedNode, quad, type Term } from '../../src/index.js';
import { skolemIri } from '../../src/terms/skolem.js';
import { skolemParts } from '../../src/views/skolem-parts.js';
import { ex, failure } from '../database/support.js';
import { lines, openWith } from './support.js';

const valueOf = async (expression: string) =>
  (await (await openWith()).select(`SELECT ?v { BIND("a b" AS ?text) BIND(:i AS ?iri) BIND(${expression} AS ?v) }`))[0]
    .v?.value;

describe('a Skolem term', () => {
  it.each([
    ['[[<f>()]]', 'f'],
    ['[[<f>(<a/b>, "x"@EN)]]', 'f?param1=a%2Fb&param2=%22x%22%40en'],
    ['[[<f?k=1>(?text)]]', 'f?k=1&param1=%22a%20b%22'],
    [
      '[[<f>([[<g>(STRLEN(?text) > 9)]])]]',
      `f?param1=${encodeURIComponent(`g?param1=${encodeURIComponent('"false"^^<http://www.w3.org/2001/XMLSchema#boolean>')}`)}`,
    ],
    ['[[strSubst(?iri, "/(\\\\w)$", "urn:$1")(<a>)]]', 'urn:i?param1=a'],
    ['[[strSubst("", "", "$text")()]]', undefined],
    ['[[<f>(?unbound)]]', undefined],
  ])('%s is %s', async (term, iri) => {
    expect(await valueOf(term)).toBe(iri);
  });

  it('gives back any arguments', () => {
    const text = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: fc.constantFrom(...'"\\&?=%@ <>()_:^\n') }));
    const iri = fc.webUrl({ withQueryParameters: true }).map((url) => namedNode(url));
    const { term } = fc.letrec<{ term: Term }>((tie) => ({
      term: fc.oneof(
        iri,
        fc.constant(blankNode('b1_x')),
        fc.tuple(text, fc.oneof(fc.constantFrom(undefined, 'en-gb'), iri)).map(([value, tag]) => literal(value, tag)),
        text.map((value) => literal(value, { language: 'ar', direction: 'rtl' })),
        fc.tuple(iri, iri, tie('term')).map(([s, p, o]) => quad(s, p, o)),
      ),
    }));
    const roundTrip = fc.property(iri, fc.array(term, { maxLength: 3 }), (name, args) => {
      expect(skolemParts(skolemIri(name.value, args)!.value, args.length)).toEqual([name, ...args]);
    });
    fc.assert(roundTrip, { seed: 1, numRuns: 150 });
  });

  it.each([
    'f',
    'f?param1=%',
    'f?param2=a',
    'f?param1=a/b',
    'f&param1=a',
    'f?param1=%22open',
    'f?param1=%22%5CUFFFFFFFF%22',
  ])('is not read from %s', (iri) => expect(skolemParts(iri, 1)).toBeUndefined());

  it('matches in any place of a pattern, from its arguments or its IRI', async () => {
    const db = await openWith(':a :n 1 . :b :n 2');
    await db.update(
      'INSERT { [[:f(?x)]] [[:p(?n + 1)]] ?x . GRAPH [[:g(?x)]] { ?x :is [[:f(?x)]] } } WHERE { ?x :n ?n }',
    );
    expect(await lines(db, 'SELECT ?x ?m { [[:f(?x)]] [[:p(?m)]] ?x }')).toEqual(['a 2', 'b 3']);
    expect(await lines(db, 'SELECT ?x { [[[:p(?n + 1)]] ?x ] OPTIONAL { ?x :other ?y } ?x :n ?n }')).toEqual([
      'a',
      'b',
    ]);
    expect(await lines(db, 'SELECT ?x { GRAPH [[:g(?x)]] { ?y :is [[:f(?y)]] } }')).toEqual(['a', 'b']);
    expect(await lines(db, 'SELECT ?x { VALUES ?s { [[:f(:a)]] } ?s [[:p(2)]]+ ?x }')).toEqual(['a']);
    expect(await lines(db, 'SELECT ?n { ?x :n ?n FILTER NOT EXISTS { [[:f(?x)]] [[:p(2)]] [] } }')).toEqual(['2']);
    expect(await lines(db, 'SELECT ?m { [[:f(?x)]] [[:p(?m)]] [] }', { bindings: { x: ex('b') } })).toEqual(['3']);
    expect(await db.construct('DESCRIBE [[:f(?x)]] { ?x :n 1 }')).toHaveLength(1);
    expect(await db.construct('CONSTRUCT WHERE { [[:f(?x)]] ?p ?o }')).toHaveLength(2);
    await db.update('DELETE WHERE { [[:f(?x)]] ?p :a }');
    expect(await lines(db, 'SELECT ?x { [[:f(?x)]] ?p ?o }')).toEqual(['b']);
  });

  it('leaves nested blank nodes alone, and must be constant in data and paths', async () => {
    const db = await openWith(':a :p :b . :b :p 1');
    expect(await db.ask('ASK { [ :p [ :p 1 ]] }')).toBe(true);
    await expect(db.update('INSERT DATA { [[:f(?x)]] :p 1 }')).rejects.toEqual(
      failure('SYNTAX', 'only IRIs and literals'),
    );
    await expect(db.ask('ASK { ?s [[:f(?x)]]+ ?o }')).rejects.toEqual(failure('SYNTAX', 'column 10'));
  });
});

describe('strSubst', () => {
  it.each([
    ['strSubst("Disease_Has", "_(.)(.*)", "$2-$1")', 'as-H'],
    ['STR_SUBST("", "", "$text/$iri")', 'a b/http://example.org/i'],
    ['strSubst(12, "(1)(x)?", "$10$2 \\\\$1 $")', '10 $1 $'],
    ['strSubst(?text, "(b)", CONCAT("$", "1!"))', 'b!'],
    ['strSubst("a", "b", "c")', undefined],
    ['strSubst("a", "(", "c")', undefined],
    ['strSubst("a", "a", "$unbound")', undefined],
  ])('%s is %s', async (expression, value) => {
    expect(await valueOf(expression)).toBe(value);
  });

  it('finds the variables of each replacement, though the texts have one shape', async () => {
    expect([await valueOf('strSubst("", "", "$text")'), await valueOf('strSubst("", "", "$iri")')]).toEqual([
      'a b',
      ex('i').value,
    ]);
  });
});
