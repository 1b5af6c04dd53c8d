import { describeCases } from './cases.js';

describeCases('MINUS and EXISTS', [
  {
    name: 'minus-variables-do-not-leak',
    why: 'Query 18.2.1: a variable used only on the right of MINUS is not in scope, so a later BIND may introduce it.',
    report: 'https://github.com/ad-freiburg/qlever/pull/2052',
    data: ':jar a :Pot . :vat a :Pot ; :fault :leak .',
    query: 'SELECT * { ?s a :Pot MINUS { ?s :fault ?f } BIND("fine" AS ?f) }',
    expected: [{ s: ':jar', f: '"fine"' }],
  },
  {
    name: 'not-exists-nested',
    why: 'Query 18.6 exists: the current solution is substituted throughout the pattern, nested EXISTS included.',
    report: 'https://github.com/comunica/comunica/issues/1691',
    data: ':ann :cooks :soup, :stew . :soup :needs :salt . :stew :needs :salt, :beef . :ann :has :salt .',
    query:
      'SELECT ?dish { ?who :cooks ?dish FILTER NOT EXISTS { ?dish :needs ?item FILTER NOT EXISTS { ?who :has ?item } } }',
    expected: [{ dish: ':soup' }],
  },
  {
    name: 'exists-before-bind',
    why: 'Query 5.2.2: a FILTER applies to its whole group wherever it is written.',
    report: 'https://github.com/eclipse-rdf4j/rdf4j/issues/4499',
    data: ':shelf :holds :jar, :vat, :cup . :jar a :Pot . :vat a :Pot ; :fault :leak .',
    query:
      'SELECT ?x { :shelf :holds ?x FILTER EXISTS { ?x a ?kind } FILTER NOT EXISTS { ?x :fault ?f } BIND(:Pot AS ?kind) }',
    expected: [{ x: ':jar' }],
  },
  {
    name: 'MINUS ignores a shared variable that the row leaves unbound',
    data: ':jar a :Pot ; :lid :cork . :vat a :Pot . :cork :is :cracked .',
    query: 'SELECT ?s { ?s a :Pot OPTIONAL { ?s :lid ?l } MINUS { ?l :is :cracked } }',
    expected: [{ s: ':vat' }],
  },
  {
    name: 'MINUS matches on the variables that both rows bind',
    query:
      'SELECT * { VALUES (?a ?b) { (1 2) (3 4) (5 6) } MINUS { VALUES (?a ?b) { (1 UNDEF) (UNDEF UNDEF) (3 9) } } }',
    expected: [
      { a: '3', b: '4' },
      { a: '5', b: '6' },
    ],
  },
  {
    name: 'a filter inside MINUS does not see the left side',
    data: ':jar :litres 2 ; :cups 2 .',
    query: 'SELECT ?s { ?s :litres ?n MINUS { ?s :cups ?m FILTER(?n = ?m) } }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'MINUS sees only what comes before it',
    data: ':jar a :Pot ; :lid :cork . :cork :is :cracked .',
    query: 'SELECT ?s { ?s a :Pot MINUS { ?l :is :cracked } ?s :lid ?l }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'the graph variable is not shared by the sides of MINUS',
    data: ':g { :jar a :Pot . :cork a :Lid }',
    query: 'SELECT ?s { GRAPH ?g { ?s a :Pot MINUS { ?l a :Lid } } }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'a filter inside EXISTS sees the outer row',
    data: ':jar :litres 2 . :vat :litres 90 .',
    query: 'SELECT ?s { ?s :litres ?n FILTER NOT EXISTS { ?other :litres ?m FILTER(?m > ?n) } }',
    expected: [{ s: ':vat' }],
  },
  {
    name: 'an unbound outer variable is free inside EXISTS',
    data: ':jar a :Pot ; :lid :cap . :vat a :Pot . :cork a :Lid .',
    query: 'SELECT ?s { ?s a :Pot OPTIONAL { ?s :lid ?l } FILTER EXISTS { ?l a :Lid } }',
    expected: [{ s: ':vat' }],
  },
  {
    name: 'EXISTS is a value, and multiplies no row',
    data: ':jar a :Pot ; :lid :cap, :cork . :vat a :Pot .',
    query: 'SELECT ?s (EXISTS { ?s :lid ?l } AS ?closed) { ?s a :Pot }',
    expected: [
      { s: ':jar', closed: 'true' },
      { s: ':vat', closed: 'false' },
    ],
  },
  {
    name: 'EXISTS reads the graph that it stands in',
    data: ':g1 { :jar a :Pot ; :lid :cap } :g2 { :jar a :Pot }',
    query: 'SELECT ?g { GRAPH ?g { ?s a :Pot FILTER NOT EXISTS { ?s :lid ?l } } }',
    expected: [{ g: ':g2' }],
  },
]);
