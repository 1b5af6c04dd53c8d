import { describe, expect, it } from 'vitest';
import { parse } from '../../src/syntax/parse.js';
import { describeShared } from '../support/shared.js';
import { algebra, parsed, sharedQueries, show, where } from './support.js';

describe('a group', () => {
  it.each([
    ['?s :p ?o FILTER(?a) ?s :q ?z FILTER(?b)', '(filter {?s :p ?o . ?s :q ?z} (&& ?a ?b))'],
    ['?s :p ?o OPTIONAL { ?s :q ?z FILTER(?o) }', '(leftJoin {?s :p ?o} {?s :q ?z} ?o)'],
    ['?s :p ?o OPTIONAL { { ?s :q ?z FILTER(?o) } }', '(leftJoin {?s :p ?o} (filter {?s :q ?z} ?o))'],
    ['OPTIONAL { ?s :p ?o } ?s :q ?z', '(join (leftJoin {} {?s :p ?o}) {?s :q ?z})'],
    ['FILTER(?x) ?s :p ?o BIND(1 AS ?x) MINUS { ?s :q 2 }', '(filter (minus (extend {?s :p ?o} ?x 1) {?s :q 2}) ?x)'],
    ['?s :p ?o { BIND(1 AS ?o) }', '(join {?s :p ?o} (extend {} ?o 1))'],
    ['MINUS { ?s :p ?o } BIND(1 AS ?o)', '(extend (minus {} {?s :p ?o}) ?o 1)'],
    ['{ :a :p 1 } UNION { { :a :p 2 } UNION { :a :p 3 } }', '(union {:a :p 1} {:a :p 2} {:a :p 3})'],
    ['GRAPH ?g { } SERVICE SILENT :e { ?s ?p ?o }', '(join (graph ?g {}) (service silent :e {?s ?p ?o}))'],
    ['VALUES (?a ?b) { (1 UNDEF) } VALUES () { () }', '(join (values [?a ?b] [1 _]) (values [] []))'],
    ['_:a :p 1 FILTER(?x) _:a :q []', '(filter {?#0 :p 1 . ?#0 :q ?#1} ?x)'],
  ])('%s', (body, expected) => expect(where(body)).toBe(expected));
});

describe('an abbreviation', () => {
  it.each([
    ['?s a :C ;; :p 1, 2 ;', '{?s rdf:type :C . ?s :p 1 . ?s :p 2}'],
    ['[ :p [ :q ?x ] ] :r ()', '{?#0 :p ?#1 . ?#1 :q ?x . ?#0 :r rdf:nil}'],
    ['?s :p (1 2)', '{?s :p ?#0 . ?#0 rdf:first 1 . ?#0 rdf:rest ?#1 . ?#1 rdf:first 2 . ?#1 rdf:rest rdf:nil}'],
    ['<< ?s :p 1 >> :q 2, 3', '{?#0 rdf:reifies <<?s :p 1>> . ?#0 :q 2 . ?#0 :q 3}'],
    ['<< << ?s :p 1 ~ ?r >> :q 2 ~ :t >>', '{?r rdf:reifies <<?s :p 1>> . :t rdf:reifies <<?r :q 2>>}'],
    [
      '?s :p 1 ~ ?r {| :q 2 |} {| :q 3 |}',
      '{?s :p 1 . ?r rdf:reifies <<?s :p 1>> . ?r :q 2 . ?#0 rdf:reifies <<?s :p 1>> . ?#0 :q 3}',
    ],
    ['?s :p <<( [] a ?o )>>', '{?s :p <<?#0 rdf:type ?o>>}'],
    ['?s :p/^:q/:r* ?o', '(join {?s :p ?#0 . ?#1 :q ?#0} (path ?#1 :r* ?o))'],
    ['?s ^(:p/:q) ?o', '{?o :p ?#0 . ?#0 :q ?s}'],
    ['?s !(a|^:q|:r) ?o', '(path ?s !(rdf:type|:r)|^!(:q) ?o)'],
    ['?s !^:q ?o', '(path ?o !(:q) ?s)'],
    ['?s !() ?o', '(path ?s !() ?o)'],
  ])('%s', (body, expected) => expect(where(body)).toBe(expected));
});

describe('a term', () => {
  it.each([
    [String.raw`:a\/b\.`, ':a/b.'],
    [':a:b:c', ':a:b:c'],
    [':a.b%20', ':a.b%20'],
    [':😀', ':😀'],
    [String.raw`<x:\u00e9>`, ':é'],
    ['<relative>', '<relative>'],
    ['"a"@EN-us--rtl', '"a"@en-us--rtl'],
    [String.raw`"\u005Cn\U0001F600"`, String.raw`"\\n😀"`],
    ["'''a'b''c'''", `"a'b''c"`],
    ['"#"', '"#"'],
    ['+01', '+01'],
    ['.50', '".50"^^decimal'],
    ['-1.E+3', '"-1.E+3"^^double'],
    ['TRUE', '"true"^^boolean'],
    ['( # nothing\n )', 'rdf:nil'],
  ])('%s', (term, expected) => expect(where(`?s ?p ${term}.`)).toBe(`{?s ?p ${expected}}`));

  it('resolves against the base in force', () => {
    const text = 'BASE <b/> PREFIX p: <../c#> ASK { <> p:d <//other/./e> FILTER(URI("f")) }';
    expect(show(parsed(text, { baseIRI: 'http://h/a/x?q' }).pattern)).toBe(
      '(filter {<http://h/a/b/> <http://h/a/c#d> <http://other/e>} (iri "f" <http://h/a/b/>))',
    );
  });

  it('may have the name of a property of objects', () => {
    const text = 'PREFIX constructor: <x:> SELECT * { ?__proto__ constructor:p 1 VALUES ?__proto__ { 2 } }';
    expect(algebra(text)).toBe('(project (join {?__proto__ :p 1} (values [?__proto__] [2])) [?__proto__])');
    expect(() => parse('ASK { ?s toString:p ?o }')).toThrow("Unknown prefix 'toString:'");
  });
});

describe('an expression', () => {
  it.each([
    ['?n-3*2', '(- ?n (* 3 2))'],
    ['?a -1 +2/?b - -3', '(- (+ (- ?a 1) (/ 2 ?b)) -3)'],
    ['?a || ?b && ?c < 1 + 2 || !!?d', '(|| ?a (&& ?b (< ?c (+ 1 2))) (! (! ?d)))'],
    ['?a + 1 NOT # not\n IN () && ?b IN (1, 2)', '(&& (! (in (+ ?a 1))) (in ?b 1 2))'],
    ['NOT\n  EXISTS { ?s ?p 1 }', '(! (exists {?s ?p 1}))'],
    ['isURI(-?a) = :f()', '(= (isiri (uminus ?a)) (x:f))'],
    ['<<( ?s :p 1 )>>', '(triple ?s :p 1)'],
  ])('%s', (expression, expected) => expect(where(`FILTER(${expression})`)).toBe(`(filter {} ${expected})`));
});

describe('a query', () => {
  it.each([
    [
      'SELECT DISTINCT ?s (1 AS ?x) { ?s :p ?o } ORDER BY DESC(?x) ?o OFFSET 2 LIMIT3 VALUES ?s { :a }',
      '(slice (distinct (project (orderBy (extend (join {?s :p ?o} (values [?s] [:a])) ?x 1) -?x +?o) [?s ?x])) 2 3)',
    ],
    [
      'SELECT (COUNT(*) AS ?n) (?n + 1 AS ?m) { } HAVING (COUNT(*) > 1)',
      '(project (extend (extend (filter (group {} [] (?#0 count)) (> ?#0 1)) ?n ?#0) ?m (+ ?n 1)) [?n ?m])',
    ],
    [
      'SELECT ?k { ?s :p ?o } GROUP BY STR(?s) (?o AS ?k) ORDER BY ?o',
      '(project (orderBy (group (extend (extend {?s :p ?o} ?#0 (str ?s)) ?k ?o) [?#0 ?k] (?#1 sample ?o)) +?#1) [?k])',
    ],
    [
      'SELECT (GROUP_CONCAT(DISTINCT ?o; SEPARATOR="") AS ?o) { ?s :p ?o }',
      '(project (extend (group {?s :p ?o} [] (?#0 group_concat distinct ?o "")) ?o ?#0) [?o])',
    ],
    ['VERSION "1.2" ASK { } LIMIT 0', '(slice {} 0 0)'],
  ])('%s', (text, expected) => expect(algebra(text)).toBe(expected));

  it('selects with * what is in scope, in the order of the text', () => {
    const text = `SELECT * { FILTER(?e && ?no) GRAPH ?a { ?b ^:p/:q ?c . ?d :p* [] . ?e :p [] } MINUS { ?b :p ?not }
      { SELECT ?f { ?hidden :p ?f } } FILTER EXISTS { ?never :p 1 } BIND(1 AS ?g) } VALUES ?h { }`;
    expect(parsed(text).variables).toEqual([...'abcdefgh']);
  });

  it('takes a function for an aggregate if the caller says that it is one', () => {
    const text = 'SELECT (:f(?o) AS ?x) { }';
    expect(algebra(text)).toBe('(project (extend {} ?x (x:f ?o)) [?x])');
    expect(show(parsed(text, { aggregates: new Set(['x:f']) }).pattern)).toContain('(group {} [] (?#0 x:f ?o))');
  });

  it('makes of CONSTRUCT WHERE a template with blank nodes, and a pattern with variables', () => {
    const { template, pattern } = parsed('CONSTRUCT WHERE { ?s :p [] }');
    expect(template[0].object.termType).toBe('BlankNode');
    expect(show(pattern)).toBe('{?s :p ?#0}');
  });

  it('describes with * the variables in scope', () => {
    expect(show(parsed('DESCRIBE * { ?a :p [ :q ?b ] }').resources)).toBe('?a . ?b');
  });

  it('has its dataset, prefixes and DEFINEs', () => {
    const query = parsed('define input:inference "a" PREFIX : <y:> DEFINE sql:x 1, :z ASK FROM :a FROM NAMED :b { }');
    expect(query.dataset).toMatchObject([
      { iri: { value: 'y:a' }, named: false },
      { iri: { value: 'y:b' }, named: true },
    ]);
    expect({ ...query.prefixes }).toEqual({ '': 'y:' });
    expect(query.defines.map(({ name, value, span }) => [name, value, query.locate(span).column])).toEqual([
      ['input:inference', 'a', 8],
      ['sql:x', '1', 49],
      ['sql:x', 'y:z', 49],
    ]);
  });

  it('locates the parts of a triple', () => {
    const query = parsed('ASK {\r\n  ?s :p 1 ;\n :q/:long "a"@en }');
    const places = (triple) => triple.spans.map((span) => span && Object.values(query.locate(span)).join());
    expect(places(query.pattern.triples[1])).toEqual(['2,3,2,5', '3,2,3,4', undefined]);
    expect(places(query.pattern.triples[2])).toEqual([undefined, '3,5,3,10', '3,11,3,17']);
  });
});

describe('an update', () => {
  it('matches the template of DELETE WHERE', () => {
    const [operation] = parsed('DELETE WHERE { ?s :p 1 GRAPH ?g { ?s :q 2 } }').operations;
    expect(show(operation.delete)).toBe('?s :p 1 . ?s :q 2 ?g');
    expect(show(operation.pattern)).toBe('(join {?s :p 1} (graph ?g {?s :q 2}))');
  });

  it('fills in the graph of WITH', () => {
    const [operation] = parsed('WITH :g INSERT { GRAPH :h { ?s :p 1 } ?s :p 2 } USING :u WHERE { }').operations;
    expect(show(operation.insert)).toBe('?s :p 1 :h . ?s :p 2 :g');
    expect(operation).toMatchObject({ with: { value: 'x:g' }, dataset: [{ iri: { value: 'x:u' } }] });
  });

  it('reads each operation under the prefixes before it', () => {
    const text = 'LOAD SILENT :a INTO GRAPH :b ; PREFIX : <y:> MOVE DEFAULT TO :b ; DROP NAMED ;';
    expect(parsed(text).operations).toMatchObject([
      { type: 'load', silent: true, source: { value: 'x:a' }, into: { value: 'x:b' } },
      { type: 'move', silent: false, from: 'default', to: { value: 'y:b' } },
      { type: 'drop', graph: 'named' },
    ]);
  });

  it('may be empty', () => expect(parsed('# nothing').operations).toEqual([]));
});

describeShared('published queries', () => {
  it('all parse', () => {
    const queries = sharedQueries('queries/sib-sparql-examples');
    expect(queries.filter((text) => parse(text).form !== 'update')).toHaveLength(1227);
  });
});
