import { describe, expect, it } from 'vitest';
import { failure } from '../database/support.js';
import { lines, openWith } from './support.js';

const DATA = `:a :part :b, :c . :b :part :d . :c :part :d, :dead . :d :part :b ; :has :x . :a :name "A" .
  GRAPH :g { :a :part :z } GRAPH :h { :a :part :y . :y :part :w }`;

describe('gleen:OnPath', () => {
  it.each([
    [':a gleen:OnPath ("[:part]/[:part]" ?x)', ['d', 'dead']],
    [':b gleen:OnPath ("[:part]/[:name]|[:has]" ?x)', ['x']],
    [':a gleen:OnPath ("[:name]|[:part]/[:has]" ?x)', ['A']],
    ['?x gleen:OnPath (" ( [http://example.org/part] ) + /* up */ / [:has] // end" :x)', ['a', 'b', 'c', 'd']],
    ['?x gleen:OnPath ("[:name]" "A")', ['a']],
    ['?x gleen:OnPath ("[:part]+" ?x)', ['b', 'd']],
    ['?x gleen:OnPath ("[:part]?/[:has]" ?y)', ['b', 'c', 'd']],
    ['VALUES ?s { :nowhere } ?s gleen:OnPath ("[:part]*" ?x)', ['nowhere']],
    [':nowhere gleen:OnPath ("[:part]?/[:has]?" ?x)', ['nowhere']],
    ['VALUES ?p { "[:has]" "[:part]" } :d gleen:OnPath (?p ?x)', ['b', 'x']],
    ['VALUES ?p { "[:has]" } ?x gleen:OnPath (?p ?y)', ['d']],
    ['GRAPH ?x { :a gleen:OnPath ("[:part]*/[:part]?" :w) }', ['h']],
    ['BIND(1 AS ?x) :a gleen:OnPath ("[:part]/[:part]" :d)', ['1']],
  ])('%s', async (pattern, expected) => {
    expect(await lines(await openWith(DATA), `SELECT ?x { ${pattern} }`)).toEqual(expected);
  });
});

describe('gleen:Subgraph', () => {
  const arcs = async (pattern: string) =>
    lines(await openWith(DATA), `SELECT ?s ?o { ${pattern.replace('!', 'gleen:Subgraph (?s ?p ?o)')} }`);

  it.each([
    ['(:a "[:part]+/[:has]" ?end) !', ['a b', 'a c', 'b d', 'c d', 'd b', 'd x']],
    ['(:a "[:part]+" :dead) !', ['a c', 'c dead']],
    [
      'VALUES (?from ?to) { (:a :dead) (:c :d) (:a :c) } (?from "[:part]/[:part]?" ?to) !',
      ['a c', 'a c', 'c d', 'c dead'],
    ],
    ['(?start "[:part]/[:has]" :x) !', ['b d', 'c d', 'd x']],
    ['(?start "[:part]/[:has]" ?end) ! FILTER(!BOUND(?start) && !BOUND(?end))', ['b d', 'c d', 'd x']],
    ['(:x "[:part]*" ?end) !', []],
    ['(?start "[:part]" ?end) ! . ?start :has :x', ['d b']],
    ['?start :has :x OPTIONAL { (?start "[:part]" ?end) ! }', ['d b']],
    ['?s :has :x . (:a "[:part]+" ?end) !', ['d b']],
    ['GRAPH ?g { (:a "[:part]/[:part]" ?end) ! }', ['a y', 'y w']],
  ])('%s', async (pattern, expected) => {
    expect(await arcs(pattern)).toEqual(expected);
  });

  it('keeps the arcs of whole matches, and only those, among many thousands', async () => {
    const spoke = (i: number) =>
      `:a :part :m${i} . :m${i} :part :k${i % 5000} . ${i % 3 ? '' : `:k${i % 5000} :has :x .`}`;
    const db = await openWith(Array.from({ length: 9000 }, (_, i) => spoke(i)).join(' '));
    const expected = await lines(
      db,
      `SELECT DISTINCT ?s ?o { :a :part ?m . ?m :part ?k . ?k :has :x VALUES ?step { 1 2 3 }
        BIND(IF(?step = 1, :a, IF(?step = 2, ?m, ?k)) AS ?s) BIND(IF(?step = 1, ?m, IF(?step = 2, ?k, :x)) AS ?o) }`,
    );
    expect(expected.length).toBeGreaterThan(10_000);
    for (const [start, end] of [
      [':a', '?end'],
      ['?start', ':x'],
      ['?start', '?end'],
    ]) {
      const query = `SELECT ?s ?o { (${start} "[:part]+/[:has]" ${end}) gleen:Subgraph (?s ?p ?o) }`;
      expect(await lines(db, query)).toEqual(expected);
    }
  });

  it('reads a recursive view as it grows', async () => {
    const view = `CONSTRUCT { :a :part :c } {} UNION CONSTRUCT { ?o :part ?next } FROM <v> FROM NAMED <urn:tercet:default> {
      (:a "[:part]+" ?end) gleen:Subgraph (?s ?p ?o) GRAPH <urn:tercet:default> { ?o :part ?next } }`;
    expect(await lines(await openWith(DATA), `SELECT ?s FROM <v> [ ${view} ] { ?s :part :d }`)).toEqual(['b', 'c']);
  });
});

it.each([
  [':a gleen:OnPath ("[:part] [:has]" ?x)', "expected '/' or '|' at character 9"],
  [':a gleen:OnPath ("[:part]*+" ?x)', 'malformed'],
  [':a gleen:OnPath ("([:part]" ?x)', 'at its end'],
  ['VALUES ?p { "" } :a gleen:OnPath (?p ?x)', 'malformed'],
  [':a gleen:OnPath (?p ?x)', 'nothing binds its path'],
  [':a gleen:OnPath ("[:part]")', 'Write gleen:OnPath as'],
  [':a gleen:Subgraph (?s ?p ?o)', 'Write gleen:Subgraph as'],
  ['(:a ?path ?x) gleen:Subgraph (?s ?p ?o)', 'must be a literal'],
  ['(:a "[:part]" ?x) gleen:Subgraph (?s :part ?o)', 'must be variables'],
])('refuses misuse %#', async (pattern, message) => {
  const db = await openWith(DATA);
  await expect(db.select(`SELECT * { ${pattern} }`)).rejects.toEqual(
    failure('QUERY', new RegExp(`${message}.*line 1`)),
  );
});

it('takes a path of a thousand alternatives', async () => {
  const db = await openWith(DATA);
  expect(await lines(db, `SELECT ?x { :d gleen:OnPath ("${'[:none]|'.repeat(999)}[:has]" ?x) }`)).toEqual(['x']);
});

it.each(['(', '[:a]/[:b]|'])('names the limit on nesting for 9,000 of %s, as does the checker', async (part) => {
  const db = await openWith(DATA);
  const text = `SELECT * { :a gleen:OnPath ("${part.repeat(9000)}" ?x) }`;
  const message = /^.{0,300} more than 256 deep/;
  await expect(db.select(text)).rejects.toEqual(failure('LIMIT', message));
  expect(await db.check(text)).toMatchObject([{ severity: 'error', message: expect.stringMatching(message) }]);
});
