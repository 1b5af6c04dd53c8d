import { describeCases } from './cases.js';

describeCases('aggregates', [
  {
    name: 'aggregates-over-nothing',
    why: 'Query 11.2 and 18.5.1: without GROUP BY there is one group; COUNT and SUM give 0, GROUP_CONCAT the empty string, MAX an error.',
    report: 'https://github.com/ad-freiburg/qlever/issues/1218',
    data: ':jar a :Pot .',
    query:
      'SELECT (COUNT(?n) AS ?count) (SUM(?n) AS ?sum) (MAX(?n) AS ?max) (GROUP_CONCAT(STR(?n)) AS ?text) { ?s :litres ?n }',
    expected: [{ count: '0', sum: '0', text: '""' }],
  },
  {
    name: 'group-by-over-nothing',
    why: 'Query 18.5 Group: no solutions means no keys, so no groups and no rows (an early W3C test said otherwise and was corrected).',
    report: 'https://github.com/RDFLib/rdflib/issues/3382',
    data: ':jar a :Pot .',
    query: 'SELECT ?place (COUNT(*) AS ?n) { ?s :on ?place } GROUP BY ?place',
    expected: [],
  },
  {
    name: 'count-skips-unbound',
    why: 'Query 18.5.1 Count: only bound, non-error values are counted.',
    report: 'https://github.com/RDFLib/rdflib/issues/631',
    data: ':jar a :Pot ; :lid :cork, :cap . :vat a :Pot .',
    query: 'SELECT ?s (COUNT(?lid) AS ?n) { ?s a :Pot OPTIONAL { ?s :lid ?lid } } GROUP BY ?s',
    expected: [
      { s: ':jar', n: '2' },
      { s: ':vat', n: '0' },
    ],
  },
  {
    name: 'sum-error-unbinds-one-group',
    why: 'Query 11.5 and 18.5.1 Sum: a non-numeric value makes that aggregate an error, leaving only its variable unbound.',
    report: 'https://github.com/RDFLib/rdflib/issues/882',
    data: ':jar :litres 2, 3 . :vat :litres 90, "plenty" .',
    query: 'SELECT ?s (SUM(?n) AS ?total) { ?s :litres ?n } GROUP BY ?s',
    expected: [{ s: ':jar', total: '5' }, { s: ':vat' }],
  },
  {
    name: 'min-max-of-strings',
    why: 'Query 18.5.1 Min and Max use the ORDER BY ordering, which covers strings.',
    report: 'https://github.com/comunica/comunica/issues/673',
    data: ':jar :tag "glass", "blue", "small" .',
    query: 'SELECT (MIN(?t) AS ?lo) (MAX(?t) AS ?hi) { :jar :tag ?t }',
    expected: [{ lo: '"blue"', hi: '"small"' }],
  },
  {
    name: 'group-concat-separator-keeps-duplicates',
    why: 'Query 18.5.1 GroupConcat: duplicates stay unless DISTINCT is given.',
    report: 'https://github.com/oxigraph/oxigraph/pull/1207',
    data: ':jar :tag "x" . :vat :tag "x" .',
    query: 'SELECT (GROUP_CONCAT(?t; SEPARATOR="+") AS ?all) { ?s :tag ?t }',
    expected: [{ all: '"x+x"' }],
  },
  {
    name: 'group-concat-empty-strings',
    why: 'Query 18.5.1 GroupConcat: the separator goes between all items, empty ones too.',
    report: 'https://github.com/ad-freiburg/qlever/pull/2092',
    data: ':jar :tag "" . :vat :tag "" . :cup :tag "" .',
    query: 'SELECT (GROUP_CONCAT(?t; SEPARATOR="+") AS ?all) { ?s :tag ?t }',
    expected: [{ all: '"++"' }],
  },
  {
    name: 'the average of nothing is zero, and its minimum and sample unbound',
    query:
      'SELECT (AVG(?n) AS ?avg) (MIN(?n) AS ?min) (SAMPLE(?n) AS ?any) (COUNT(DISTINCT *) AS ?rows) { ?s :litres ?n }',
    expected: [{ avg: '0', rows: '0' }],
  },
  {
    name: 'HAVING applies to the one group of no solutions',
    query: 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o } HAVING (COUNT(*) > 0)',
    expected: [],
  },
  {
    name: 'rows with an unbound key form a group',
    data: ':jar a :Pot ; :on :shelf . :vat a :Pot . :cup a :Pot .',
    query: 'SELECT ?place (COUNT(*) AS ?n) { ?s a :Pot OPTIONAL { ?s :on ?place } } GROUP BY ?place',
    expected: [{ place: ':shelf', n: '1' }, { n: '2' }],
  },
  {
    name: 'DISTINCT tells spellings of one number apart',
    query: 'SELECT (COUNT(DISTINCT ?n) AS ?count) (SUM(DISTINCT ?n) AS ?sum) { VALUES ?n { 1 1 01 } }',
    expected: [{ count: '2', sum: '2' }],
  },
  {
    name: 'COUNT skips errors, and AVG does not',
    query: 'SELECT (COUNT(?n + 1) AS ?count) (AVG(?n) AS ?avg) { VALUES ?n { 1 "x" 3 } }',
    expected: [{ count: '2' }],
  },
  {
    name: 'COUNT(DISTINCT *) does not count blank nodes of the pattern',
    data: ':jar :lid :cap, :cork .',
    query: 'SELECT (COUNT(*) AS ?all) (COUNT(DISTINCT *) AS ?different) { ?s :lid [] }',
    expected: [{ all: '2', different: '1' }],
  },
  {
    name: 'MIN and MAX order terms of different kinds',
    query: 'SELECT (MIN(?v) AS ?lo) (MAX(?v) AS ?hi) { VALUES ?v { 10 :jar 9.5 } }',
    expected: [{ lo: ':jar', hi: '10' }],
  },
  {
    name: 'GROUP_CONCAT drops language tags, and takes an empty separator',
    query:
      'SELECT (GROUP_CONCAT(?t; SEPARATOR="") AS ?all) (GROUP_CONCAT(DISTINCT ?t) AS ?once) { VALUES ?t { "x"@en "x"@en } }',
    expected: [{ all: '"xx"', once: '"x"' }],
  },
  {
    name: 'a sum of integers stays exact past 2^53',
    query: 'SELECT (SUM(?n) AS ?sum) { VALUES ?n { 9007199254740991 1 1 } }',
    expected: [{ sum: '9007199254740993' }],
  },
  {
    name: 'group-concat-equal-results',
    why: 'Two groups that join to the same text have the same term, under any name.',
    data: ':a :p "x" . :b :p "x" .',
    query: `SELECT ?c ?d ?n {
      { SELECT (GROUP_CONCAT(?o) AS ?c) { ?s :p ?o } GROUP BY ?s } BIND(?c AS ?d) FILTER(sameTerm(?c, "x"))
      { SELECT (COUNT(DISTINCT ?e) AS ?n) { SELECT (GROUP_CONCAT(?o) AS ?e) { ?s :p ?o } GROUP BY ?s } } }`,
    expected: [
      { c: '"x"', d: '"x"', n: '1' },
      { c: '"x"', d: '"x"', n: '1' },
    ],
  },
]);
