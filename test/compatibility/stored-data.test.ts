/** The fixtures were written by the first release of their format. They are never written again. */
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { open, type Database } from '../../src/index.js';
import { compactFolder, verifyFolder } from '../../src/store/node/maintenance.js';
import { openChem } from '../chem/support.js';
import { temporaryFolder } from '../support/folders.js';
import { keeper, sampleOptions, writeFirstPart, writeSecondPart } from './sample.js';

const fixtures = join(import.meta.dirname, 'fixtures');
const fixture = (...path: string[]) => gunzipSync(readFileSync(join(fixtures, ...path)));

/** For a new format: `NEW_FIXTURE=format-2 npx vitest run test/compatibility/stored-data.test.ts`. */
async function writeFixtures(name: string): Promise<void> {
  const folder = temporaryFolder();
  const first = await open(folder, sampleOptions(keeper()));
  await writeFirstPart(first);
  await first.close();
  await compactFolder(folder);
  await using db = await open(folder, sampleOptions());
  await writeSecondPart(db);
  mkdirSync(join(fixtures, name));
  writeFileSync(join(fixtures, name, 'snapshot.gz'), gzipSync(await db.snapshot()));
  writeFileSync(join(fixtures, name, 'data.mdb.gz'), gzipSync(readFileSync(join(folder, 'data.mdb'))));
}
if (process.env.NEW_FIXTURE) it('writes the fixtures', () => writeFixtures(process.env.NEW_FIXTURE));

/** Between them, they read the terms' keys, kinds and values, the graphs, the view and each part of the index. */
const QUERIES = [
  'SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } } ORDER BY ?g ?s ?p ?o STR(?o) DATATYPE(?o) LANG(?o)',
  'SELECT ?g { GRAPH ?g {} } ORDER BY ?g',
  'SELECT * FROM :view { ?s ?p ?o } ORDER BY ?o',
  'SELECT * { [ orchem:compound ?hit ; orchem:score ?score ] orchem:similaritySearch [ orchem:query "OC(=O)c1ccccc1" ; orchem:cutoff 0.1 ] } ORDER BY ?hit',
  'SELECT * { VALUES ?query { "c1ccccc1" "C=O" "[Na+]" "N" } ?hit orchem:substructureSearch [ orchem:query ?query ] } ORDER BY ?query ?hit',
];

async function expectSample(location: string | Uint8Array): Promise<Database> {
  await using fresh = await open(sampleOptions());
  await writeFirstPart(fresh);
  await writeSecondPart(fresh);
  const { db, indexed, warnings } = await openChem(location);
  for (const query of QUERIES) {
    const rows = await db.select(query);
    expect(rows.length, query).toBeGreaterThan(1);
    expect(JSON.stringify(rows), query).toBe(JSON.stringify(await fresh.select(query)));
  }
  expect([db.size, indexed, warnings[0]]).toEqual([
    1175,
    [],
    expect.stringContaining("1 stored structure can't be read"),
  ]);
  expect(await db.views()).toMatchObject([
    { iri: 'urn:x:view', prefixes: { own: 'urn:x:' }, baseIRI: 'http://example.org/' },
  ]);
  expect(await new Promise((resolve) => db.use(keeper(resolve)))).toEqual([255, 0, 1]);
  for (const quad of await fresh.match().toArray()) expect(db.has(quad)).toBe(true);

  await db.update('INSERT DATA { :new :p 10000 }');
  expect(await db.ask('ASK { :new :p ?n FILTER(?n = 1e4) }')).toBe(true);
  return db;
}

describe.each(['format-1'])('%s', (format) => {
  it('opens as a database, which is sound and takes writes', async () => {
    const folder = temporaryFolder();
    writeFileSync(join(folder, 'data.mdb'), fixture(format, 'data.mdb.gz'));
    await expectSample(folder);
    expect(await verifyFolder(folder)).toMatchObject({ quads: 1176, graphs: 4 });
  });

  it('opens as a snapshot, which is sound and takes writes', async () => {
    const folder = temporaryFolder();
    await (await expectSample(fixture(format, 'snapshot.gz'))).backup(folder);
    expect(await verifyFolder(folder)).toMatchObject({ quads: 1176, graphs: 4 });
  });
});
