import { describeCases } from './cases.js';

/** Far past the length of an LMDB key. */
const long = 'n'.repeat(4200);

describeCases('terms', [
  {
    name: 'long-decimal-round-trip',
    why: 'Query 18.3: pattern matching returns the RDF term as stored.',
    report: 'https://github.com/ad-freiburg/qlever/issues/2886',
    data: ':jar :mass 123456789012345678901234567890.123456789012345678901 .',
    query: 'SELECT ?m { :jar :mass ?m }',
    expected: [{ m: '123456789012345678901234567890.123456789012345678901' }],
  },
  {
    name: 'lexical-form-preserved',
    why: 'RDF Concepts 3.3 and Query 18.3: a literal is its lexical form and datatype; matching returns it unchanged.',
    report: 'https://github.com/oxigraph/oxigraph/issues/526',
    data: ':jar :code "007"^^xsd:integer, "2.50"^^xsd:decimal, "1"^^xsd:boolean .',
    query: 'SELECT ?v { :jar :code ?v }',
    expected: [{ v: '007' }, { v: '2.50' }, { v: '"1"^^xsd:boolean' }],
  },
  {
    name: 'derived-datatype-preserved',
    why: 'Query 17.4.2 DATATYPE returns the datatype IRI of the literal as written.',
    report: 'https://github.com/oxigraph/oxigraph/issues/526',
    data: ':jar :code "7"^^xsd:short .',
    query: 'SELECT (DATATYPE(?v) AS ?d) { :jar :code ?v }',
    expected: [{ d: 'xsd:short' }],
  },
  {
    name: 'prefixed-name-escape',
    why: 'Query 4.1.1 and 19.8 PN_LOCAL_ESC: the backslash is not part of the IRI.',
    report: 'https://github.com/RubenVerborgh/SPARQL.js/issues/168',
    data: '<http://example.org/lab/jar~1> :litres 2 .',
    query: String.raw`SELECT ?n { :lab\/jar\~1 :litres ?n }`,
    expected: [{ n: '2' }],
  },
  {
    name: 'long-iris-shared-prefix',
    why: 'RDF Concepts 3.2 sets no length limit; IRIs are compared character by character.',
    report: 'https://github.com/quadstorejs/quadstore/issues/158',
    data: `:${long}1 :litres 1 . :${long}2 :litres 2 .`,
    query: `SELECT ?n { :${long}2 :litres ?n }`,
    expected: [{ n: '2' }],
  },
  {
    name: 'a pattern matches one spelling of a number',
    data: ':a :code 7 . :b :code 007 . :c :code "7"^^xsd:int .',
    query: 'SELECT ?s (STR(?v) AS ?text) { ?s :code 007, ?v }',
    expected: [{ s: ':b', text: '"007"' }],
  },
  {
    name: 'dates, doubles and ill-typed literals come back as written',
    data: ':a :v "2024-01-01T00:00:00.500+00:00"^^xsd:dateTime, 1.50E+02, "many"^^xsd:integer .',
    query: 'SELECT ?v { :a :v ?v }',
    expected: [{ v: '"2024-01-01T00:00:00.500+00:00"^^xsd:dateTime' }, { v: '1.50E+02' }, { v: '"many"^^xsd:integer' }],
  },
  {
    name: 'a computed term joins with the stored one',
    data: ':jar :litres 3 ; :tag "ab"@en .',
    query: 'SELECT ?s { BIND(1 + 2 AS ?n) BIND(STRLANG(CONCAT("a", "b"), "EN") AS ?t) ?s :litres ?n ; :tag ?t }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'a percent escape in a prefixed name stays',
    data: '<http://example.org/a%20b.c> :litres 2 .',
    query: String.raw`SELECT ?n { :a%20b\.c :litres ?n }`,
    expected: [{ n: '2' }],
  },
  {
    name: 'terms with one text differ by kind, tag and direction',
    data: ':a :v "x", "x"@en, "x"@en--ltr, "x"@en--rtl, "x"^^:t, "x"^^xsd:string, :x, "http://example.org/x" .',
    query: 'SELECT (COUNT(DISTINCT ?v) AS ?n) { :a :v ?v }',
    expected: [{ n: '7' }],
  },
]);
