import { expect, it } from 'vitest';
import { databaseOf } from '../support.js';
import { findings, PEOPLE, sharedDatabase } from './support.js';

const db = sharedDatabase(PEOPLE);

it.each([
  ['?x :nmae ?n', 'unknown-property :nmae', ':name'],
  ['?x :worksfor/:basedIn ?n', 'unknown-property :worksfor', ':worksFor'],
  ['?x (:knows|^:knwos)+ ?n', 'unknown-property :knwos', ':knows'],
  ['?x !(:name|^:nicknme) ?n', 'unknown-property :nicknme', ':nickname'],
  ['?x rdfs:lable ?n', 'unknown-property rdfs:lable', 'rdfs:label'],
  ['?x rdf:label ?n', 'unknown-property rdf:label', 'rdfs:label'],
  ['?x <https://example.org/name> ?n', 'unknown-property <https://example.org/name>', ':name'],
  ['?x :Person ?n', 'unknown-property :Person', undefined],
  ['?x :zzz ?n', 'unknown-property :zzz', undefined],
  ['FILTER NOT EXISTS { GRAPH ?g { ?x :moto ?n } }', 'unknown-property :moto', ':motto'],
  ['?x a :Persn', 'unknown-class :Persn', ':Person'],
  ['?x a :pilot', 'unknown-class :pilot', ':Pilot'],
  ['?x a :ada', 'unknown-class :ada', undefined],
  ['?x a owl:Clas', 'unknown-class owl:Clas', 'owl:Class'],
  ['?x a/rdfs:subClassOf* :Compny', 'unknown-class :Compny', ':Company'],
  [':Compny ^a ?x', 'unknown-class :Compny', ':Company'],
  ['?c rdfs:subClassOf+ :Compny', 'unknown-class :Compny', ':Company'],
])('finds the unknown name in %s', async (pattern, finding, suggestion) => {
  const text = `ASK { ${pattern} }`;
  expect(await findings(db(), text)).toEqual([finding]);
  expect((await db().check(text))[0].suggestion).toBe(suggestion);
});

it.each([
  '?x a :Pilot ; :nickname ?n',
  '?x a :Firm ; :motto ?m',
  '?x a :Artist, :ArtStudent, :Agent ; :likes ?y ; :founded ?z',
  '?x a rdf:Seq, owl:Thing ; rdf:_12 ?y ; rdfs:member ?z ; owl:sameAs ?w ; rdfs:comment ?c',
  ':nobody :knows :stranger',
  ':ada rdfs:subClassOf ?c',
  '<< ?s :claimed ?o >> :note ?n',
  'SERVICE <http://127.0.0.1:1/> { ?x a :Elsewhere ; :remote ?y }',
])('knows the names in %s', async (pattern) => {
  expect(await db().check(`ASK { ${pattern} }`)).toEqual([]);
});

it("follows an ontology's own words for types and properties", async () => {
  const own = await databaseOf(`:kind rdfs:subPropertyOf rdf:type . :rex :kind :Dog .
    :Relation rdfs:subClassOf rdf:Property . :near a :Relation`);
  expect(await own.check('ASK { ?x a :Dog ; :near ?y }')).toEqual([]);
});

it('suggests no other serial number', async () => {
  const own = await databaseOf(':a a :Type34');
  const found = await own.check('ASK { ?x a :Type35, :Tpye34 }');
  expect(found.map(({ suggestion }) => suggestion)).toEqual([undefined, ':Type34']);
});

it('follows updates', async () => {
  const own = await databaseOf(':a :p 1');
  expect((await own.check('ASK { ?x :colour ?y }'))[0].suggestion).toBeUndefined();
  await own.update('INSERT DATA { :a :color 1 }');
  expect((await own.check('ASK { ?x :colour ?y }'))[0].suggestion).toBe(':color');
  await own.transaction(async (tx) => {
    await tx.update('INSERT DATA { :a :colour 1 } ; DELETE DATA { :a :p 1 }');
    expect((await tx.check('ASK { ?x :colour ?y ; :p ?z }')).map(({ column }) => column)).toEqual([23]);
  });
});

it('doubts only standard names in an empty database', async () => {
  const empty = await databaseOf('');
  expect(await findings(empty, 'ASK { ?x a :Dog ; :label ?n ; rdfs:lable ?l }')).toEqual([
    'unknown-property rdfs:lable',
  ]);
});
