import { describeCases } from './cases.js';

describeCases('graphs and datasets', [
  {
    name: 'graph-variable-path-stays-in-graph',
    why: 'Query 18.6 Graph: the pattern is evaluated in each named graph separately.',
    report: 'https://github.com/ad-freiburg/qlever/pull/2128',
    data: ':g1 { :jar :in :box . :box :in :van } :g2 { :van :in :ship . :jar :in :bag }',
    query: 'SELECT ?g ?x { GRAPH ?g { :jar :in+ ?x } }',
    expected: [
      { g: ':g1', x: ':box' },
      { g: ':g1', x: ':van' },
      { g: ':g2', x: ':bag' },
    ],
  },
  {
    name: 'graph-variable-path-in-nested-group',
    why: 'Query 18.6 Graph: a path stays in the graph even where another pattern of its group binds the name.',
    data: ':g1 { :jar :litres 2 } :g2 { :cup :in :box }',
    query: 'SELECT ?g ?x { GRAPH ?g { { ?x :in* :box . ?s :litres ?n OPTIONAL { } } FILTER(true) } }',
    expected: [{ g: ':g1', x: ':box' }],
  },
  {
    name: 'graph-variable-zero-length-path',
    why: 'Query 18.4 and 18.6: nodes(G) is that of each named graph in turn.',
    report: 'https://github.com/ad-freiburg/qlever/pull/2128',
    data: ':cup :in :sink . :g1 { :jar :in :box } :g2 { :vat :near :door }',
    query: 'SELECT ?g ?x { GRAPH ?g { ?x :in* ?x } }',
    expected: [
      { g: ':g1', x: ':jar' },
      { g: ':g1', x: ':box' },
      { g: ':g2', x: ':vat' },
      { g: ':g2', x: ':door' },
    ],
  },
  {
    name: 'graph-variable-around-aggregate',
    why: 'Query 18.6 Graph: the aggregate subquery runs once per named graph.',
    report: 'https://github.com/apache/jena/issues/2793',
    data: ':g1 { :jar a :Pot . :cup a :Pot } :g2 { :vat a :Pot }',
    query: 'SELECT ?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s a :Pot } } }',
    expected: [
      { g: ':g1', n: '2' },
      { g: ':g2', n: '1' },
    ],
  },
  {
    name: 'graph-variable-unbound-inside',
    why: 'Query 18.6 Graph: ?g is bound by a join after the inner pattern, so an inner FILTER does not see it.',
    report: 'https://github.com/oxigraph/oxigraph/issues/1450',
    data: ':g1 { :jar a :Pot }',
    query: 'SELECT ?g ?s { GRAPH ?g { ?s a :Pot FILTER(!BOUND(?g)) } }',
    expected: [{ g: ':g1', s: ':jar' }],
  },
  {
    name: 'from-merges-shared-triples',
    why: 'Query 13.2.1: several FROM clauses give the RDF merge, a set of triples.',
    report: 'https://github.com/oxigraph/oxigraph/issues/1919',
    data: ':g1 { :jar a :Pot . :cup a :Pot } :g2 { :jar a :Pot }',
    query: 'SELECT ?s FROM :g1 FROM :g2 { ?s a :Pot }',
    expected: [{ s: ':jar' }, { s: ':cup' }],
  },
  {
    name: 'an empty GRAPH pattern lists the named graphs',
    data: ':cup a :Pot . :g1 { :jar a :Pot, :Lid } :g2 { :vat a :Pot }',
    query: 'SELECT * { { GRAPH ?g { } } UNION { GRAPH :missing { } } }',
    expected: [{ g: ':g1' }, { g: ':g2' }],
  },
  {
    name: 'LIMIT inside GRAPH applies to each graph',
    data: ':g1 { :a :n 1, 2 } :g2 { :a :n 3, 4 }',
    query: 'SELECT * { GRAPH ?g { SELECT ?n { :a :n ?n } ORDER BY ?n LIMIT 1 } }',
    expected: [
      { g: ':g1', n: '1' },
      { g: ':g2', n: '3' },
    ],
  },
  {
    name: 'a graph without matches still has its count',
    data: ':g1 { :jar a :Pot } :g2 { :cork a :Lid }',
    query: 'SELECT * { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?s a :Pot } } }',
    expected: [
      { g: ':g1', n: '1' },
      { g: ':g2', n: '0' },
    ],
  },
  {
    name: 'OPTIONAL inside GRAPH stays in the graph',
    data: ':g1 { :jar a :Pot } :g2 { :jar :lid :cork }',
    query: 'SELECT * { GRAPH ?g { ?s a :Pot OPTIONAL { ?s :lid ?l } } }',
    expected: [{ g: ':g1', s: ':jar' }],
  },
  {
    name: 'the graph variable joins with its use inside',
    data: ':g1 { :g1 :by :ann . :g2 :by :bob } :g2 { :g1 :by :cat }',
    query: 'SELECT * { GRAPH ?g { ?g :by ?who } }',
    expected: [{ g: ':g1', who: ':ann' }],
  },
  {
    name: 'FROM leaves no named graphs',
    data: ':g1 { :jar a :Pot }',
    query: 'ASK FROM :g1 { GRAPH ?g { ?s ?p ?o } }',
    expected: false,
  },
  {
    name: 'FROM NAMED leaves the default graph empty, and names a graph once',
    data: ':cup a :Pot . :g1 { :jar a :Pot } :g2 { :vat a :Pot }',
    query:
      'SELECT ?s FROM NAMED :g1 FROM NAMED :g1 { { ?s a :Pot } UNION { GRAPH ?g { ?s a :Pot } } UNION { GRAPH :g2 { ?s a :Pot } } }',
    expected: [{ s: ':jar' }],
  },
  {
    name: 'paths and counts see the merge of the FROM graphs',
    data: ':g1 { :jar :in :box } :g2 { :jar :in :box . :box :in :van }',
    query: 'SELECT ?x ?n FROM :g1 FROM :g2 { :jar :in+ ?x { SELECT (COUNT(*) AS ?n) { ?s ?p ?o } } }',
    expected: [
      { x: ':box', n: '2' },
      { x: ':van', n: '2' },
    ],
  },
  {
    name: 'a path and a nested group inside GRAPH read the same graph',
    data: ':g1 { :jar :in :box } :g2 { :vat :litres 90 }',
    query: 'SELECT ?g ?x { GRAPH ?g { ?x :in* :box { ?s :litres ?n } OPTIONAL { } } }',
    expected: [{ g: ':g2', x: ':box' }],
  },
]);
