import { expect } from 'vitest';
import { literal, namedNode, type OpenOptions, type Plugin } from '../../../src/index.js';
import { ex, prefixes } from '../../database/support.js';
import { openTemporary, type Database } from '../../support/backends.js';
import { expectSameQuads, expectSameRows } from '../../support/isomorphism.js';

export const REMOTE = `
  :ann :name "Ann" ; :age 31 ; :knows :bob, :cat ; :home [ :city "Oslo" ] ; :likes (:tea :jam) .
  :bob :name "Bob" ; :age 25 ; :knows :cat .
  :cat :name "Cat"@en ; :age 47 ; :knows :dan .
  :eve :name "Eve" ; :age 19 ; a :Pilot .`;
export const LOCAL = `
  :ann :team :red . :bob :team :blue . :dan :team :red . :Pilot rdfs:subClassOf :Person .
  :local { :dan :name "Dan" ; :age 52 ; :knows :eve . :ann :name "Ann" . :cat :home [ :city "Rome" ] }`;

const plugin: Plugin = {
  functions: { [ex('shout').value]: (text) => literal(`${text.value}!`) },
  procedures: [
    {
      iri: ex('mail').value,
      parameters: { of: {} },
      *call({ of }) {
        yield namedNode(`mailto:${(of as { value: string }).value}`);
      },
    },
  ],
};

export async function databaseOf(text: string, options: OpenOptions = {}) {
  const db = await openTemporary('memory', { prefixes, plugins: [plugin], ...options });
  await db.loadText(`PREFIX : <${prefixes['']}> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> ${text}`, {
    format: 'trig',
  });
  return db;
}

/** Over the graph `:far`. Each must give what it does when that graph is stored. */
export const QUERIES = [
  'SELECT * FROM :far { ?s :name ?name }',
  'SELECT * { ?s :team ?team GRAPH :far { ?s :name ?name ; :age ?age } FILTER(?age > 26) }',
  'SELECT * { ?s :team ?team OPTIONAL { GRAPH :far { ?s :age ?age } FILTER(?age > 26) } }',
  'SELECT * { ?s :team ?team MINUS { GRAPH :far { ?s :knows :cat } } }',
  'SELECT * { ?s :team ?team FILTER NOT EXISTS { GRAPH :far { ?s :age ?age FILTER(?age > 26 && ?team = :red) } } }',
  'SELECT ?s FROM :far { ?s :age ?age FILTER EXISTS { ?s :knows/:age ?other FILTER(:shout(?other) != "" && ?other < ?age) } }',
  'SELECT ?s (COUNT(*) AS ?n) FROM :far { ?s :knows ?o } GROUP BY ?s HAVING(COUNT(*) > 1)',
  'SELECT (COUNT(DISTINCT *) AS ?n) { ?s :team ?team GRAPH :far { ?s :knows ?o } }',
  'SELECT ?team { ?s :team ?team GRAPH :far { ?s :knows [] } }',
  'SELECT ?s FROM :far { ?s :age ?age } ORDER BY DESC(?age) LIMIT 3 OFFSET 1',
  'SELECT (:shout(?name) AS ?loud) FROM :far { ?s :name ?name ; :age ?age } ORDER BY ?age',
  'SELECT * FROM :far FROM :local { ?s :knows ?o . ?o :name ?name }',
  'SELECT * FROM :far FROM :local { ?s :name ?name OPTIONAL { ?s :age ?age FILTER(?age > 30) } }',
  'SELECT * FROM :far FROM :local { ?s :home ?home . ?home :city ?city }',
  'SELECT * FROM :far FROM :local { :bob :knows+ ?o }',
  'SELECT * FROM :far FROM :local { ?s :knows? ?s }',
  'SELECT * FROM :far { ?s :knows+ ?o }',
  'SELECT * FROM :far FROM <urn:tercet:default> { ?s :team :red ; :name ?name }',
  'SELECT * FROM NAMED :far FROM NAMED :local { GRAPH ?g { ?s :name ?name } }',
  'SELECT * FROM NAMED :far FROM NAMED :local { GRAPH ?g { } }',
  'SELECT * FROM :local { GRAPH :far { ?s ?p ?o } }',
  'SELECT * FROM :local FROM NAMED :far { ?s :name ?name GRAPH :far { ?o :knows ?s } }',
  'SELECT ?city { GRAPH :far { ?s :home ?home } ?s :team ?team OPTIONAL { GRAPH :far { ?home :city ?city } } }',
  'SELECT * FROM :far { ?s :name ?name . ?mail :mail [ :of ?name ] . ?s :age ?age }',
  'SELECT ?liked FROM :far { :ann :likes ?list . ?list <http://jena.apache.org/ARQ/list#member> ?liked }',
  'DEFINE input:inference "on" SELECT * FROM :far { ?s a :Person }',
  'ASK FROM :far { :ann :knows :bob }',
  'ASK FROM :far FROM :local { :dan :knows :bob }',
  'CONSTRUCT { ?s :in ?city } FROM :far { ?s :home/:city ?city }',
  'DESCRIBE :ann ?s FROM :far FROM :local { ?s :age 47 }',
  'SELECT * FROM :old [ CONSTRUCT { ?s :is ?name } FROM :far { ?s :name ?name ; :age ?age FILTER(?age > 30) } ] { ?s :is ?name }',
  'SELECT * FROM :far FROM :v [ CONSTRUCT { ?o :knows ?s } FROM :local { ?s :knows ?o } ] { ?s :knows ?o . ?s :age ?age }',
  'SELECT * FROM :v [ CONSTRUCT { ?s :is [[:id(?age)]] } FROM :far { ?s :age ?age } ] { ?s :is ?id }',
  `SELECT * FROM :reach [ CONSTRUCT { :bob :reaches ?o } FROM :far { :bob :knows ?o }
     UNION CONSTRUCT { ?s :reaches ?o } FROM :reach FROM NAMED :far { ?s :reaches ?m GRAPH :far { ?m :knows ?o } } ]
     { ?s :reaches ?o }`,
  `SELECT * FROM :reach [ CONSTRUCT { :bob :reaches ?o } FROM :far { :bob :knows ?o }
     UNION CONSTRUCT { ?s :reaches ?o } FROM :reach FROM :far FROM :local { ?s :reaches ?m . ?m :knows ?o } ]
     { ?s :reaches ?o }`,
];

export async function expectAsIfStored(db: Database, query: string) {
  const stored = await databaseOf(`${LOCAL} :far { ${REMOTE} }`);
  const [actual, expected] = [await db.query(query), await stored.query(query)];
  if (typeof expected === 'boolean') expect(actual).toBe(expected);
  else if ('variables' in expected) expectSameRows(actual as never, expected, { ordered: query.includes('ORDER BY') });
  else expectSameQuads(actual as never, expected);
}
