import { expect, it } from 'vitest';
import { namedNode } from '../../src/index.js';
import { chains, containing, found, openChem, triples } from '../chem/support.js';
import { sleep } from '../database/support.js';
import { built } from '../support/built.js';
import { temporaryFolder } from '../support/folders.js';
import { startNode } from './support.js';

const tercet = (...args: string[]) => startNode(built('cli.js'), ...args).ended;

it("compacts only a database that is closed, and keeps its views, its structure index and plugins' spaces", async () => {
  const folder = temporaryFolder();
  const kept = [];
  const keeper = {
    name: 'keeper',
    unstable: {
      open: (context) =>
        context.read(
          ({ space, terms }) =>
            void kept.push(space.get('id') && terms.text(new Uint32Array(space.get('id').buffer)[0])),
        ),
      async close(context) {
        const id = await context.read(({ terms }) => terms.find(namedNode('urn:x:Br7')));
        await context.write((space) => space.set('id', new Uint8Array(Uint32Array.of(id).buffer)));
      },
    },
  };
  const { db } = await openChem(folder);
  db.use(keeper);
  await db.loadText(triples({ ...chains('Cl', 150), ...chains('Br', 20) }));
  await db.update('DELETE { ?s ?p ?o } WHERE { ?s ?p ?o FILTER STRSTARTS(?o, "Cl") }');
  await db.defineView('urn:x:view', 'CONSTRUCT { ?s a :Compound } WHERE { ?s chem:smiles ?o }');

  // By then an idle handle holds no commit.
  await sleep(100);
  expect(await tercet('compact', folder)).toMatchObject({
    status: 2,
    errors: expect.stringContaining(`process ${process.pid}`),
  });
  expect((await tercet('verify', '--db', folder)).lines).toEqual([
    expect.stringContaining('is sound: 20 quads, 0 named graphs'),
    '"tercet compact" would remove 300 unused terms.',
  ]);
  const before = await db.snapshot();
  await db.close();
  expect((await tercet('compact', '--db', folder)).lines).toEqual([
    expect.stringContaining('removed 300 unused terms'),
  ]);

  const { db: after, indexed } = await openChem(folder);
  after.use(keeper);
  expect((await after.snapshot()).length).toBeLessThan(before.length * 0.6);
  expect(kept).toEqual([undefined, 'urn:x:Br7']);
  expect(await after.select('SELECT * FROM :view { ?s a :Compound }')).toHaveLength(20);
  expect([(await found(after, containing('Br'))).length, await found(after, containing('Cl')), indexed]).toEqual([
    20,
    [],
    [],
  ]);
  await after.loadText(triples(chains('Cl', 3)));
  expect(await found(after, containing('Cl'))).toEqual(['Cl0', 'Cl1', 'Cl2']);
});
