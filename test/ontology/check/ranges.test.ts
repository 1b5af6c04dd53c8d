import { describe, expect, it } from 'vitest';
import { databaseOf } from '../support.js';
import { findings, PEOPLE, sharedDatabase } from './support.js';

const db = sharedDatabase(PEOPLE);

describe('literals', () => {
  it.each([
    [':age', '"36"', '"36"^^xsd:nonNegativeInteger'],
    [':age', '-1', undefined],
    [':age', '1.5', undefined],
    [':age', '"old"^^xsd:integer', undefined],
    [':name', '42', '"42"'],
    [':name', '"Ada"@en', '"Ada"'],
    [':born', '"1815-12-10"', '"1815-12-10"^^xsd:date'],
    [':height', '1e0', undefined],
    [':code', 'true', '"true"'],
    [':knows', '"Bob"', undefined],
    [':founded', '"Acme"', undefined],
    [':likes', '"tea"', undefined],
    [':knows+/(:age|:height)', '"tall"', undefined],
  ])('outside the range of %s: %s', async (property, literal, suggestion) => {
    const text = `ASK { ?x ${property} ${literal} }`;
    expect(await findings(db(), text)).toEqual([`literal-range ${literal}`]);
    expect((await db().check(text))[0].suggestion).toBe(suggestion);
  });

  it.each([
    ':age 7, "7"^^xsd:byte',
    ':height 2, 1.8',
    ':name "Bob", "b"^^xsd:token',
    ':note 1, "a"@en',
    ':code 1, "a"',
    ':nickname 1',
    '(:age|:name) "Bob"',
    ':knows* "Bob"',
  ])('inside the range: %s', async (predicates) => {
    expect(await db().check(`ASK { ?x ${predicates} }`)).toEqual([]);
  });

  it('are right where the data departs from its ontology', async () => {
    const own = await databaseOf(`:age rdfs:range xsd:integer . :by rdfs:range :Person . :a :age "old", :x ; :by "Ada" .
      :at rdfs:range :wkt . :wkt a rdfs:Datatype`);
    expect(await own.check('ASK { ?x :age "old", [ :by "Bob" ] ; :at "POINT(0 0)"^^:wkt }')).toEqual([]);
  });
});

describe('paths', () => {
  it.each([
    [':worksFor/:knows', ':knows'],
    [':knows/:worksFor/:basedIn/:owns', ':owns'],
    [':knows/^:worksFor', ':worksFor'],
    ['^(:worksFor/:knows)', ':knows'],
    [':founded/:age', ':age'],
    [':employs/:basedIn', ':basedIn'],
    [':name/:nickname', ':nickname'],
    [':worksFor+', ':worksFor'],
    [':worksFor/:knows?', ':knows'],
    [':knows/:knows*/:basedIn', ':basedIn'],
    [':basedIn/(:knows|:worksFor)', ':knows'],
    [':name|(:worksFor/:knows)', ':knows'],
  ])('whose steps cannot meet: %s', async (path, step) => {
    expect(await findings(db(), `ASK { ?x ${path} ?y }`)).toEqual([`path-disjoint ${step}`]);
  });

  it.each([
    ':knows+/:worksFor/:basedIn',
    ':worksFor/^:worksFor/:knows',
    '(:worksFor/:employs)*',
    ':worksFor/:owns',
    ':worksFor/(:knows|:basedIn)',
    ':knows/:worksFor?/:basedIn',
    ':knows/:worksFor?/:age',
    ':knows*/:basedIn',
    ':name/^:name',
    ':worksFor/!:knows/:age',
  ])('whose steps can meet: %s', async (path) => {
    expect(await db().check(`ASK { ?x ${path} ?y }`)).toEqual([]);
  });

  it('are told with the classes that clash', async () => {
    const [{ message }] = await db().check('ASK { ?x :worksFor/:knows ?y }');
    expect(message).toContain(':Company (the range of :worksFor) is disjoint with :Person (the domain of :knows)');
  });
});
