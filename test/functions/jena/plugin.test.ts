import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { blankNode, quad, rdf } from '../../../src/index.js';
import { ex, failure } from '../../database/support.js';
import { database, integer, table } from '../procedures/support.js';

const prefixes = { list: 'http://jena.apache.org/ARQ/list#', apf: 'http://jena.apache.org/ARQ/property#' };
const DATA = `PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
  :s :items :l . :l rdf:first :a ; rdf:rest (:b :a) . :t :items () . :a :name "A" . :u :knows [] .
  :bag a rdf:Bag ; rdf:_1 :a ; rdf:_10 :c ; rdf:_2 :b ; :name "B" . :seq a rdf:Seq, rdf:Alt ; rdf:_1 :d .
  :g { :m rdf:first :z ; rdf:rest () }`;
const open = (data = DATA) => database({ prefixes }, data);
const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));

test.each([
  ['?m { :s :items/list:member ?m }', ['a', 'a', 'b']],
  ['?s { ?l list:member :a . ?s :items ?l }', ['s']],
  ['?l { ?l list:member :b }', ['l']],
  ['?l ?m { ?l list:member ?m }', ['l a', 'l a', 'l b']],
  ['?m { :l rdf:rest/list:member ?m }', ['a', 'b']],
  ['?m { :a list:member ?m }', []],
  ['?m { (1 2) list:member ?m }', ['1', '2']],
  ['?m { (?n 2) list:member ?m . :a :name ?n }', ['2', 'A']],
  ['?m { :s :items _:l . _:l rdf:first :a ; rdf:rest [] ; list:member ?m }', ['a', 'a', 'b']],
  ['?g ?l ?m { GRAPH ?g { ?l list:member ?m } }', ['g m z']],
  ['?i ?m { :l list:index (?i ?m) }', ['0 a', '1 b', '2 a']],
  ['?i { :l list:index (?i :a) }', ['0']],
  ['?i { :l list:index (?i ?m) . ?m :name "A" }', ['0', '2']],
  ['?l { ?l list:index (2 :a) }', ['l']],
  ['?m { :l list:index (1 ?m) }', ['b']],
  ['?s ?n { ?s :items/list:length ?n }', ['s 3', 't 0']],
  ['?n { ?l list:length ?n }', ['0', '3']],
  ['?n { GRAPH :g { ?l list:length ?n } }', ['1']],
  ['?n { :l <http://jena.hpl.hp.com/ARQ/list#length> ?n }', ['3']],
  ['(GROUP_CONCAT(SUBSTR(STR(?m), 20)) AS ?all) { :bag apf:bag ?m }', ['a b c']],
  ['?c ?m { ?c apf:seq ?m }', ['seq d']],
  ['?m { :bag apf:alt ?m }', []],
  ['?c { ?c apf:container :d }', ['seq']],
  ['?m { :bag rdfs:member ?m }', []],
  ['?a ?b { ?a apf:assign 1 . 2 apf:assign ?b }', ['1 2']],
  ['?a { ?a apf:assign ?b . :a :name ?b }', ['A']],
  ['?a { VALUES ?a { 1 2 } ?a apf:assign 2 }', ['2']],
  ['?n ?l { <urn:x/y#12a-b> apf:splitIRI (?n ?l) }', ['urn:x/y#12 a-b']],
  ['?l { :name apf:splitURI ("http://example.org/" ?l) }', ['name']],
  ['?l { :name apf:splitIRI (rdf: ?l) }', []],
  ['?l { "a" apf:splitIRI (?n ?l) }', []],
  ['?s { ?s <http://jena.hpl.hp.com/ARQ/property#str> :a FILTER(isLiteral(?s)) }', ['a']],
  ['?s { :u :knows ?b . ?s apf:str ?b }', []],
  ['?s { ?s ?p ?b . ?b apf:bnode ?label FILTER(?p = :knows && isLiteral(?label)) }', ['u']],
  ['?v { ?v apf:concat ("x" ?n 1) . :a :name ?n }', ['xA1']],
  ['?v { ?v apf:concat () }', ['']],
  ['?v { ?v apf:strSplit (",a , b;a,," "(,|;)") }', ['', 'a', 'a', 'b']],
  ['?v { ?v apf:strSplit ("ab" "") }', ['a', 'b']],
  ['?v { ?v apf:strSplit ("a,,,b" ",") }', ['', '', 'a', 'b']],
  ['?v { ?v apf:strSplit (",," ",") }', []],
  ['?v { ?v apf:strSplit ("" ",") }', ['']],
  ['?v { ?v apf:strSplit ("a-bXc" "(?i)\\\\-|x") }', ['a', 'b', 'c']],
  ['(COUNT(*) AS ?n) { "a" apf:strSplit ("a a" " ") }', ['1']],
  ['?v { ?s apf:versionARQ ?v }', [version]],
])('answers SELECT %s', async (query, rows) => {
  expect(table(await (await open()).select(`SELECT ${query}`))).toEqual(rows);
});

test.each([
  [':l list:index ?x', 'object of list:index must be a list of 2'],
  [':l list:index (1 2 3)', 'must be a list of 2'],
  ['(1) apf:str 1', 'subject of apf:str must be one term'],
  ['?a apf:assign ?b', 'nothing binds its subject or its object'],
  ['?v apf:concat ("a" ?x)', 'nothing binds argument 2 of its object'],
  ['(?x) list:member ?m', 'nothing binds a member'],
  ['?v apf:strSplit ("a" "(")', 'apf:strSplit failed: Invalid regular expression'],
  ['?v apf:textMatch "a"', 'no full-text index'],
])('refuses %s', async (pattern, message) => {
  await expect((await open()).select(`SELECT * { ${pattern} }`)).rejects.toEqual(failure('QUERY', message));
});

test('reads a list of 100,000', async () => {
  const db = await open('');
  const size = 100_000;
  const cell = (i: number) => (i === size ? rdf.nil : blankNode(`c${i}`));
  const cells = Array.from({ length: size }, (_, i) => [
    quad(cell(i), rdf.first, integer(i)),
    quad(cell(i), rdf.rest, cell(i + 1)),
  ]);
  await db.add([quad(ex('s'), ex('items'), cell(0)), ...cells.flat()]);
  const answer = async (query: string) => table(await db.select(`SELECT ${query}`));
  expect(await answer('(COUNT(*) AS ?n) { :s :items/list:index (?i ?i) }')).toEqual(['100000']);
  expect(await answer('?n ?i { ?l list:length ?n ; list:index (?i 99999) }')).toEqual(['100000 99999']);
});

test('reads a cyclic list once round, with a warning', async () => {
  const db = await open(
    `PREFIX r: <${rdf.nil.value.slice(0, -3)}> :x r:first 1 ; r:rest :y . :y r:first 2 ; r:rest :x .`,
  );
  const onWarning = vi.fn();
  expect(table(await db.select('SELECT * { :x list:index (?i ?m) }', { onWarning }))).toEqual(['0 1', '1 2']);
  expect(onWarning).toHaveBeenCalledOnce();
});
