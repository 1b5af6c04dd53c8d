import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { open, type Database } from '../../src/index.js';
import { projectRoot } from '../support/built.js';
import { expectSameQuads } from '../support/isomorphism.js';

const example = (name: string) => readFileSync(join(projectRoot, 'examples/views', name), 'utf8');
const IS_A = '(chebi:isA/chebi:isAValue)';
const NAME = 'chebi:primaryName/chebi:primaryNameValue';
let db: Database;

beforeAll(async () => {
  const chebi = 'http://bioinfo.uochb.cas.cz/0.9/chebi';
  db = await open({ prefixes: { chebi: `${chebi}#`, chebiID: `${chebi}/` } });
  await db.load(join(projectRoot, 'examples/chebi/sample.ttl.gz'));
}, 60_000);
afterAll(() => db.close());

it('extracts the hierarchy that a path finds', async () => {
  const triples = await db.construct(example('1-hierarchy.rq'));
  const plain = `CONSTRUCT { ?c rdfs:subClassOf ?p ; rdfs:label ?n } { ?p ${IS_A}* chebiID:35627 . ?c ${IS_A} ?p ; ${NAME} ?n }`;
  expect(triples.length).toBeGreaterThan(20);
  expectSameQuads(triples, await db.construct(plain));
});

it('collapses the classes that have one child, and keeps all others', async () => {
  const triples = await db.construct(example('2-collapse.rq'));
  const kept = await db.select(
    `SELECT ?c { ?c ${IS_A}+ chebiID:22315 OPTIONAL { ?child ${IS_A} ?c } } GROUP BY ?c HAVING (COUNT(?child) != 1)`,
  );
  expect(kept.length).toBeGreaterThan(100);
  expect(new Set(triples.map(({ subject }) => subject.value))).toEqual(new Set(kept.map(({ c }) => c.value)));
});

it('reads the roles back out of the nodes that it mints', async () => {
  const rows = await db.select(example('3-skolem.rq'));
  const plain = `SELECT ?role (COUNT(DISTINCT ?c) AS ?members) { ?c ${IS_A}+ chebiID:35627 ; chebi:hasRole/chebi:hasRoleValue/${NAME} ?role }
    GROUP BY ?role ORDER BY DESC(?members) ?role`;
  expect(rows.length).toBeGreaterThan(3);
  expect(rows).toEqual(await db.select(plain));
});

it('stores the ancestors of every compound', async () => {
  await db.defineView('urn:example:ancestors', example('ancestors.rq'));
  const rows = await db.select(
    'SELECT * FROM <urn:example:ancestors> { chebiID:15365 rdfs:subClassOf ?class } ORDER BY ?class',
  );
  expect(rows.length).toBeGreaterThan(10);
  expect(rows).toEqual(await db.select(`SELECT * { chebiID:15365 ${IS_A}+ ?class } ORDER BY ?class`));
});
