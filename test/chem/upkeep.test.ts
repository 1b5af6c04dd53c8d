import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { chem } from '../../src/chem/plugin.js';
import { open } from '../../src/index.js';
import { built, projectRoot } from '../support/built.js';
import { temporaryFolder } from '../support/folders.js';
import { chains, containing, found, openChem, triples } from './support.js';

const count = async (db, query: string, options = {}) => (await found(db, containing(query), options)).length;

async function writeWithoutPlugin(folder: string, compounds: Record<string, string>) {
  await using db = await open(folder);
  await db.loadText(triples(compounds));
}

/** Runs a program that uses the built package. */
function run(body: string, ...args: string[]) {
  built('chem.js');
  const script = `import { open } from 'tercet'; import { chem } from 'tercet/chem'; const args = process.argv.slice(1); ${body}`;
  return spawnSync(process.execPath, ['--input-type=module', '-e', script, ...args], {
    cwd: projectRoot,
    encoding: 'utf8',
  });
}

describe('the stored index', () => {
  it('is built by a load, with progress, and not again on reopening or in a backup', async () => {
    const [folder, copy] = [temporaryFolder(), join(temporaryFolder(), 'copy')];
    const first = await openChem(folder);
    const progress = [];
    await first.db.loadText(triples(chains('Cl', 40)), {
      onProgress: ({ indexing }) => indexing && progress.push(indexing),
    });
    expect(progress).toEqual([0, 40].map((done) => ({ what: 'structures', done, total: 40 })));
    await first.db.backup(copy);
    await first.db.close();
    for (const path of [folder, copy]) {
      const { db, indexed } = await openChem(path);
      expect([await count(db, 'Cl'), indexed]).toEqual([40, []]);
    }
  });

  it('leaves small writes to the next search, and catches up once they add up', async () => {
    const { db, indexed } = await openChem();
    await db.loadText(triples(chains('Cl', 20)));
    await db.update('INSERT DATA { :new chem:smiles "CBr" }');
    expect(indexed).toEqual([20]);
    expect([await count(db, 'Br'), indexed]).toEqual([1, [20, 1]]);
    await db.update('DELETE { :new chem:smiles ?s } INSERT { :new chem:smiles "CI" } WHERE { :new chem:smiles ?s }');
    expect([await count(db, 'Br'), await count(db, 'I')]).toEqual([0, 1]);
    indexed.length = 0;
    for (const [name, text] of Object.entries(chains('F', 130)))
      await db.update(`INSERT DATA { ${triples({ [name]: text })} }`);
    expect(indexed).toEqual([127]);
    expect(await count(db, 'F')).toBe(130);
  });

  it('shows a transaction its own structures, and forgets them when it rolls back', async () => {
    const { db } = await openChem();
    await db.loadText(triples(chains('Cl', 20)));
    const attempt = (group: string, other: string) =>
      db.transaction(async (tx) => {
        await tx.loadText(triples(chains(group, 20)));
        expect([await count(tx, 'Cl'), await count(tx, group), await count(tx, other)]).toEqual([20, 20, 0]);
        await tx.loadText(triples({ more: `C${group}C` }));
        expect(await count(tx, group)).toBe(21);
        if (group === 'N') throw new Error('Undo');
      });
    await expect(attempt('N', 'S')).rejects.toThrow('Undo');
    await attempt('S', 'N');
    expect([await count(db, 'N'), await count(db, 'S')]).toEqual([0, 21]);
  });

  it('takes in what was written without the plugin, and stores it unless read-only', async () => {
    const folder = temporaryFolder();
    await writeWithoutPlugin(folder, chains('Cl', 30));
    for (const [readOnly, expected] of [
      [true, [30]],
      [false, [30]],
      [true, []],
    ] as const) {
      const { db, indexed, warnings } = await openChem(folder, { readOnly });
      expect(await Promise.all([count(db, 'Cl'), count(db, 'CCl')])).toEqual([30, 30]);
      await db.close();
      expect([indexed, warnings]).toEqual([expected, []]);
    }
  });

  it('is shared by handles that are open together', async () => {
    const folder = temporaryFolder();
    await writeWithoutPlugin(folder, chains('Cl', 30));
    const [one, two] = [await openChem(folder), await openChem(folder)];
    expect(await count(one.db, 'Cl')).toBe(30);
    await two.db.loadText(triples(chains('Br', 200)));
    expect([await count(one.db, 'Cl'), await count(one.db, 'Br'), one.indexed]).toEqual([30, 200, [30]]);
    await one.db.loadText(triples(chains('I', 200)));
    expect([await count(two.db, 'C'), two.indexed]).toEqual([430, [230]]);
  });

  it('comes to a database that is open already', async () => {
    await using db = await open();
    await db.loadText(triples(chains('Cl', 30)));
    expect(await count(db.use(chem()), 'Cl')).toBe(30);
  });

  it('stops building at a timeout or a close, and does without workers that fail to start', async () => {
    const folder = temporaryFolder();
    await writeWithoutPlugin(folder, chains('Cl', 2000));
    const closing = await openChem(folder);
    const cutShort = expect(count(closing.db, 'Cl')).rejects.toMatchObject({ code: 'USAGE' });
    await expect(count(closing.db, 'Cl', { timeout: 20 })).rejects.toMatchObject({ code: 'TIMEOUT' });
    await closing.db.close();
    await cutShort;
    // The sources have no worker's entry beside them.
    expect(await count((await openChem(folder)).db, 'Cl')).toBe(2000);
  });

  it('loses no data when its build is killed, and resumes', async () => {
    const [folder, file] = [temporaryFolder(), join(temporaryFolder(), 'chains.smi')];
    writeFileSync(file, Object.values(chains('Cl', 4000)).join('\n'));
    const killed = run(
      `const onProgress = ({ done, total }) => done > 0.8 * total && process.kill(process.pid, 'SIGKILL');
       await (await open(args[0], { plugins: [chem({ onProgress })] })).load(args[1]);`,
      folder,
      file,
    );
    expect(killed).toMatchObject({ signal: 'SIGKILL', stderr: '' });
    const { db, indexed } = await openChem(folder);
    expect(await count(db, 'Cl')).toBe(4000);
    expect(indexed[0]).toBeLessThan(4000);
  });
});

it('loads OpenChemLib only when chemistry is used, even by querySync', () => {
  const { stdout, stderr } = run(`
    import { createRequire } from 'node:module';
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('openchemlib'));
    const db = await open({ plugins: [chem()] });
    await db.update('INSERT DATA { <urn:a> <urn:b> "CCO" }');
    const before = isLoaded();
    console.log(before, db.querySync('SELECT (chem:formula(?o) AS ?f) { ?s ?p ?o }')[0].f.value, isLoaded());`);
  expect(stdout + stderr).toBe('false C2H6O true\n');
});

it('is on in the command', () => {
  const file = join(temporaryFolder(), 'two.smi');
  writeFileSync(file, 'CCO ethanol\nCCN ethylamine\n');
  const query = `SELECT ?name { ${containing('N')} ; rdfs:label ?name }`;
  const { stdout } = spawnSync(process.execPath, [built('cli.js'), 'query', '--data', file, '--format', 'csv', query]);
  expect(String(stdout)).toBe('name\r\nethylamine\r\n');
});
