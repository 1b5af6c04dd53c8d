import { describe, expect, test, vi } from 'vitest';
import { expectData, failure } from '../../database/support.js';
import { database, integer, iri, range, table, upTo } from './support.js';

const DATA = ':a :size 2 ; :next :b . :b :size 3 . :c :name "c" . :g { :d :size 1 } :h { :e :size 2 }';
const open = () => database({ procedures: [range, upTo] }, DATA);

describe('a call', () => {
  test.each([
    ['with a default', '?v ?s { [ :value ?v ; :square ?s ] :range [ :to 2 ] }', ['1 1', '2 4']],
    ['with all parameters', '?v { [ :value ?v ] :range [ :from 2 ; :to 3 ] }', ['2', '3']],
    ['with a constant result', '?v { [ :value ?v ; :square 4 ] :range [ :to 3 ] }', ['2']],
    ['with one variable for two results', '?v { [ :value ?v ; :square ?v ] :range [ :to 3 ] }', ['1']],
    ['with its input as its result', '?n { ?x :size ?n . ?n :upTo [ :to ?n ] }', ['2', '3']],
    ['with no result read', '(COUNT(*) AS ?n) { [] :range [ :to 3 ] }', ['3']],
    ['with a bound result', '?x { ?x :size ?n . ?n :upTo [ :to 2 ] }', ['a']],
    ['bound later in the group', '?n { ?n :upTo [ :to ?to ] . :a :size ?to }', ['1', '2']],
    ['bound by later VALUES', '?n { ?n :upTo [ :to ?to ] } VALUES ?to { 2 UNDEF }', ['1', '2']],
    [
      'bound by a later subquery',
      '?n { ?n :upTo [ :to ?to ] { SELECT (MIN(?s) AS ?to) { ?x :size ?s } } }',
      ['1', '2'],
    ],
    ['bound after a BIND of its result', '?m { ?n :upTo [ :to ?to ] BIND(?n * 2 AS ?m) :a :size ?to }', ['2', '4']],
    ['bound after an OPTIONAL', '?n ?x { ?n :upTo [ :to ?to ] OPTIONAL { ?x :size ?n } :a :size ?to }', ['1 -', '2 a']],
    [
      'bound by an OPTIONAL',
      '?x ?n { ?x :name|:next [] OPTIONAL { ?x :size ?to } ?n :upTo [ :to ?to ] }',
      ['a 1', 'a 2'],
    ],
    ['bound after a MINUS', '?n { ?n :upTo [ :to ?to ] MINUS { :a :size ?n } :b :size ?to VALUES ?n { 1 2 } }', ['1']],
    ['with a nested pattern', '?n { ?n :upTo [ :to [ ^:size :a ] ] }', ['1', '2']],
    ['with a nested call', '?n { ?n :upTo [ :to [ :upTo [ :to 2 ] ] ] }', ['1', '1', '2']],
    ['with labelled nodes', '?v { _:r :range _:p . _:p :to 2 FILTER(?v > 1) _:r :value ?v }', ['2']],
    ['with variables as nodes', '* { ?r :range ?p . ?p :to 1 . ?r :value ?v }', ['- - 1']],
    ['with shared parameters', '?n ?v { ?n :upTo ?p . [ :square ?v ] :range ?p . ?p :to 1 }', ['1 1']],
    ['split by a BIND of its input', '?n { ?n :upTo ?p BIND(2 AS ?to) ?p :to ?to }', ['1', '2']],
    ['split by a BIND of its result', '?m { ?n :upTo ?p BIND(?n + 1 AS ?m) ?p :to 2 }', ['2', '3']],
    ['split by a BIND that filters', '?v { ?r :range [ :to 3 ] BIND(4 AS ?s) ?r :square ?s ; :value ?v }', ['2']],
    ['split by an OPTIONAL', '?v ?x { ?r :value ?v OPTIONAL { ?x :size ?v } ?r :range [ :to 2 ] }', ['1 -', '2 a']],
    [
      'with a result read in an OPTIONAL',
      '?v ?s { ?r :range [ :to 2 ] ; :value ?v OPTIONAL { ?r :square ?s FILTER(?s > 1) } }',
      ['1 -', '2 4'],
    ],
    [
      'with results read in a UNION',
      '?v { ?r :range [ :from 3 ; :to 3 ] { ?r :value ?v } UNION { ?r :square ?v } }',
      ['3', '9'],
    ],
    [
      'with a result read in EXISTS',
      '?v { ?r :range [ :to 3 ] ; :value ?v FILTER NOT EXISTS { ?r :square 4 } }',
      ['1', '3'],
    ],
    ['with a result read in MINUS', '?v { ?r :range [ :to 3 ] ; :value ?v MINUS { ?r :square 4 } }', ['1', '3']],
    [
      'with node names used again',
      '?v { { ?r :range ?p ; :value ?v . ?p :to 1 } UNION { ?r :range ?p ; :square ?v . ?p :to 2 } }',
      ['1', '1', '4'],
    ],
    ['as a step of a path', '?n { ?n :upTo/:to/^:size :a }', ['1', '2']],
    ['amid a path', '?x { ?x :size/^:value/:range/:to 2 }', ['a']],
    ['backwards in a path', '?n { 2 ^(:upTo/:to) ?n }', ['1', '2']],
    [
      'in an OPTIONAL',
      '?x ?v { ?x :size ?to OPTIONAL { [ :value ?v ] :range [ :from 3 ; :to ?to ] } }',
      ['a -', 'b 3'],
    ],
    ['in a UNION', '?n { { ?n :upTo [ :to ?to ] } UNION { BIND(0 AS ?n) } :a :size ?to }', ['0', '1', '2']],
    ['in EXISTS', '?x { ?x :size ?to FILTER EXISTS { 3 :upTo [ :to ?to ] } }', ['b']],
    ['in NOT EXISTS', '?x { ?x :size ?to FILTER NOT EXISTS { 3 :upTo [ :to ?to ] } }', ['a']],
    ['in MINUS', '?x { ?x :size ?n MINUS { ?n :upTo [ :to 2 ] } }', ['b']],
    ['in a graph', '?n { :a :size ?to GRAPH :g { ?n :upTo [ :to ?to ] } }', ['1', '2']],
    ['in each graph', '?g ?n { GRAPH ?g { ?n :upTo [ :to [ ^:size [] ] ] } }', ['g 1', 'h 1', 'h 2']],
    ['in a subquery', '?n { { SELECT (SUM(?v) AS ?n) { ?v :upTo [ :to 4 ] } } }', ['10']],
  ])('%s', async (_, query, rows) => {
    expect(table(await (await open()).select(`SELECT ${query}`))).toEqual(rows);
  });

  test('works in every form, in updates and with bindings', async () => {
    const db = await database({ procedures: [upTo] });
    expect(await db.ask('ASK { 2 :upTo [ :to ?to ] }', { bindings: { to: 2 } })).toBe(true);
    expect(await db.construct('CONSTRUCT { :a :n ?n } { ?n :upTo [ :to 2 ] }')).toHaveLength(2);
    expect(String(await db.explain('SELECT * { ?n :upTo [ :to 2 ] }', { analyze: true }))).toContain(':upTo');
    await db.update('INSERT { :a :n ?n } WHERE { ?n :upTo [ :to 3 ] } ; DELETE { :a :n ?n } WHERE { ?n :upTo/:to 1 }');
    await expectData(db, ':a :n 2, 3 .');
  });

  test('may have a parameter or a result that is also a procedure', async () => {
    const named = (name: string) => ({ iri: iri(name), call: () => [integer(0)] });
    const db = await database({ procedures: [range, named('to'), named('square')] });
    expect(table(await db.select('SELECT * { [ :square ?s ] :range [ :to 2 ] . ?z :to [] }'))).toEqual(['1 0', '4 0']);
  });
});

describe('a misused call', () => {
  test.each([
    ['?n :upTo [ :too 2 ]', ':too', 'no parameter :too. Did you mean :to\\?'],
    ['?n :upTo [ rdf:to 2 ]', 'rdf:to', 'Did you mean :to\\?'],
    ['?n :upTo [ :to 2 ; :colour 1 ]', ':colour', 'It has :to\\.'],
    ['?n :upTo [ :to 2 ; ?p 1 ]', '?p', "A variable can't name a parameter"],
    ['[ :sqaure ?s ] :range [ :to 2 ]', ':sqaure', 'no result :sqaure. Did you mean :square'],
    ['?n :upTo [ :to 2 ;  :to 3 ]', ':to 3', ':to of :upTo is repeated'],
    ['[ :value ?v ] :range [ :from 2 ]', ':range', 'needs the parameter :to'],
    ['?n :upTo [ :to ?to ]', '?to', 'nothing binds the parameter :to'],
    ['?x :absent ?y . ?n :upTo [ :to ?n]', '?n]', 'nothing binds the parameter :to'],
    ['?a :upTo [ :to ?b] . ?b :upTo [ :to ?a ]', '?b]', 'nothing binds the parameter :to'],
    ['?n :upTo [ :to ?to ] { SELECT ?x { ?x :size ?to } }', ':upTo', 'nothing binds the parameter :to'],
    ['?x :absent ?y OPTIONAL { ?n :upTo [ :to ?to ] } FILTER EXISTS { ?x :size ?to }', ':upTo', 'nothing binds'],
    ['?n :upTo ?p . ?p :to 2 FILTER EXISTS { ?p :to 3 }', ':upTo', 'lists the parameters'],
    ['?n :upTo ?p OPTIONAL { ?x :size ?n} BIND(2 AS ?to) ?p :to ?to', '?n', 'Move its triples together'],
    ['?n :upTo 2', '2', 'must be a node that lists its parameters'],
    [':a :range [ :to 2 ]', ':a', 'must be a node that lists its results'],
    ['?n :upTo+ [ :to 2 ]', ':upTo', 'step of a sequence'],
    ['?n :upTo ?p . ?p :to 2 . ?x :next ?p', ':upTo', '\\?p lists the parameters'],
  ])('%s', async (pattern, token, message) => {
    const error = await (await open()).select(`SELECT * {\n${pattern} }`).catch((thrown) => thrown);
    expect(error).toEqual(failure('QUERY', message));
    expect([error.line, error.column]).toEqual([2, pattern.indexOf(token) + 1]);
  });

  test('draws a warning if a variable stands for named results and reads none', async () => {
    const onWarning = vi.fn();
    expect(await (await open()).select('SELECT ?x { ?x :range [ :to 1 ] }', { onWarning })).toEqual([{}]);
    expect(onWarning.mock.calls).toEqual([
      [{ message: expect.stringContaining('[ :value ?x ]'), line: 1, column: 13 }],
    ]);
  });

  test('is left alone inside SERVICE', async () => {
    const rows = await (await open()).select('SELECT * { SERVICE SILENT <urn:nowhere> { ?n :upTo [ :too 2 ] } }');
    expect(rows).toEqual([{}]);
  });
});
