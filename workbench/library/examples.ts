export interface Example {
  readonly title: string;
  /** The feature that it is an example of. */
  readonly shows: string;
  readonly body: string;
}

export const chebiExamples: readonly Example[] = [
  {
    title: 'Compounds with the ring of penicillin',
    shows: 'substructure',
    body: `
SELECT ?compound (ROUND(chem:mass(?mol)) AS ?mass) ?class {
  ?compound orchem:substructureSearch [ orchem:query "O=C1CCN1" ] ;
    chebi:molFile/chebi:molFileValue ?mol ;
    chebi:isA/chebi:isAValue ?class .
}
ORDER BY ?mass`,
  },
  {
    title: 'Compounds that look like aspirin',
    shows: 'similarity',
    body: `
SELECT ?compound (ROUND(100 * ?score) AS ?percent) {
  [ orchem:compound ?compound ; orchem:score ?score ]
    orchem:similaritySearch [ orchem:query "CC(=O)Oc1ccccc1C(=O)O" ; orchem:cutoff 0.6 ] .
}
ORDER BY DESC(?score)`,
  },
  {
    title: 'Not known as an antibiotic, but like one',
    shows: 'inference',
    body: `
DEFINE input:inference "ontology"
SELECT ?hit (ROUND(100 * MAX(?score)) AS ?percent) {
  ?drug chebix:hasRole/chebi:identifier "33281" ; chebix:molFile ?mol .
  [ orchem:compound ?hit ; orchem:score ?score ]
    orchem:similaritySearch [ orchem:query ?mol ; orchem:queryType "MOL" ; orchem:cutoff 0.9 ] .
  MINUS { ?hit chebix:hasRole/chebi:identifier "33281" }
}
GROUP BY ?hit
ORDER BY DESC(?percent)`,
  },
  {
    title: 'The roles that most compounds have',
    shows: 'aggregates',
    body: `
SELECT ?role (COUNT(DISTINCT ?compound) AS ?compounds) {
  ?compound chebi:hasRole/chebi:hasRoleValue ?role .
}
GROUP BY ?role
ORDER BY DESC(?compounds)`,
  },
  {
    title: 'What aspirin is related to',
    shows: 'graph',
    body: `
CONSTRUCT { chebiID:15365 ?relation ?other } {
  chebiID:15365 ?relation [ ?value ?other ] .
  ?other a chebi:Compound .
}`,
  },
  {
    title: 'The classes that hold the most analgesics',
    shows: 'views',
    body: `
SELECT ?class (COUNT(*) AS ?analgesics)
FROM <above> [
  CONSTRUCT { ?drug chebix:isA ?class }
  FROM NAMED <analgesics> FROM NAMED <parents>
  { GRAPH <analgesics> { ?drug ?p ?role } GRAPH <parents> { ?drug chebix:isA ?class } }
  UNION
  CONSTRUCT { ?drug chebix:isA ?class }
  FROM NAMED <above> FROM NAMED <parents>
  { GRAPH <above> { ?drug chebix:isA ?middle } GRAPH <parents> { ?middle chebix:isA ?class } }
]
FROM NAMED <parents> [
  CONSTRUCT { ?child chebix:isA ?parent } FROM <urn:tercet:default>
  { ?child chebi:isA/chebi:isAValue ?parent }
]
FROM NAMED <analgesics> [
  CONSTRUCT { ?drug chebix:hasRole ?role } FROM <urn:tercet:default>
  { ?drug chebi:hasRole/chebi:hasRoleValue ?role . ?role chebi:identifier "35481" }
]
{ ?drug chebix:isA ?class }
GROUP BY ?class
ORDER BY DESC(?analgesics)`,
  },
  {
    title: 'Every way in which aspirin is a carbonyl compound',
    shows: 'XPR paths',
    body: `
*[uri(.) = "chebiID:15365"]
  //[*; *[uri(.) = "chebi:isA" or uri(.) = "chebi:isAValue"]]
*[uri(.) = "chebiID:36586"]`,
  },
];

export const generalExamples: readonly Example[] = [
  {
    title: 'Some triples',
    shows: 'table',
    body: `
SELECT * { ?subject ?predicate ?object } LIMIT 100`,
  },
  {
    title: 'The classes, by their number of members',
    shows: 'aggregates',
    body: `
SELECT ?class (COUNT(*) AS ?members) { [] a ?class }
GROUP BY ?class
ORDER BY DESC(?members)`,
  },
  {
    title: 'The properties, by their number of triples',
    shows: 'aggregates',
    body: `
SELECT ?property (COUNT(*) AS ?triples) { [] ?property [] }
GROUP BY ?property
ORDER BY DESC(?triples)`,
  },
  {
    title: 'Which classes are linked to which',
    shows: 'graph',
    body: `
CONSTRUCT { ?from ?property ?to } {
  SELECT DISTINCT ?from ?property ?to {
    [ a ?from ] ?property [ a ?to ] FILTER(?property != rdf:type)
  } LIMIT 40
}`,
  },
];
