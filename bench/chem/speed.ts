/**
 * Indexing against OpenChemLib's `createIndex`, and substructure search against RDKit's `SubstructLibrary`, on
 * hiv.smi.gz. Tercet is the built package, on disk. docs/chemistry.md has the method.
 *   --chembl   Also indexes and searches the 692,740 molecules of ChEMBL.
 *   --every N  Takes only every Nth query.
 *   --quick    Takes a fortieth of the molecules and few queries: a check that all works, not a measurement.
 */
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import initRDKit from '@rdkit/rdkit';
import { Molecule, SSSearcherWithIndex } from 'openchemlib';
import { type Database, open } from 'tercet';
import { chem } from 'tercet/chem';
import { firstColumn } from '../../test/chem/data.js';

const { values: options } = parseArgs({
  options: { chembl: { type: 'boolean' }, quick: { type: 'boolean' }, every: { type: 'string', default: '1' } },
});
const WARM_UP = 20;
const every = <T>(items: T[], nth: number): T[] => items.filter((_, i) => i % nth === 0);
const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(0)} MB`;

function geometricMean(times: number[]): number {
  return Math.exp(times.reduce((sum, time) => sum + Math.log(time), 0) / times.length);
}

/** Runs each search once, after a warm-up on a few, and gives the geometric mean of their times. */
async function measure(name: string, queries: string[], count: (query: string) => number | Promise<number>) {
  for (const query of queries.slice(-WARM_UP)) await count(query);
  const times: number[] = [];
  let hits = 0;
  for (const query of queries) {
    const start = performance.now();
    hits += await count(query);
    times.push(performance.now() - start);
  }
  const [mean, slowest] = [geometricMean(times), Math.max(...times)];
  console.log(
    `  ${name}, ${times.length} searches: ${mean.toFixed(2)} ms, slowest ${slowest.toFixed(0)} ms, ${hits} hits`,
  );
  return mean;
}

function searching(db: Database, procedure: string, parameters = '') {
  const text = `SELECT ?hit { ?hit orchem:${procedure} [ orchem:query ?query ${parameters} ] }`;
  return async (query: string) => (await db.select(text, { bindings: { query } })).length;
}

/** Loads and indexes molecules, and lends the reopened database and the milliseconds that indexing took for each. */
async function withMolecules(name: string, texts: string[], work: (db: Database, time: number) => Promise<void>) {
  // Beside the project, since the system's temporary folder may be in memory.
  const folder = mkdtempSync(fileURLToPath(new URL('db-', import.meta.url)));
  let [indexStart, total] = [0, 0];
  const onProgress = (progress: { done: number; total: number }) => {
    if (progress.done === 0) [indexStart, total] = [performance.now(), progress.total];
  };
  let db = await open(folder, { plugins: [chem({ onProgress })] });
  try {
    const start = performance.now();
    await db.loadText(texts.join('\n'), { format: 'smi', lenient: true });
    const time = performance.now() - indexStart;
    await db.close();
    const size = readdirSync(folder).reduce((sum, file) => sum + statSync(join(folder, file)).size, 0);
    console.log(
      `${name}: ${total} distinct structures, loaded in ${((indexStart - start) / 1000).toFixed(1)} s, ` +
        `indexed in ${(time / 1000).toFixed(1)} s; ${megabytes(size)} on disk, peak memory ${megabytes(1024 * process.resourceUsage().maxRSS)}`,
    );
    const reopening = performance.now();
    db = await open(folder, { plugins: [chem()] });
    await searching(db, 'similarCompoundSearch')(texts[0]);
    console.log(`  Reopening and a first search: ${(performance.now() - reopening).toFixed(0)} ms`);
    await work(db, time / total);
  } finally {
    await db.close();
    rmSync(folder, { recursive: true });
  }
}

/** The peer gets a sample, warmed up, and does not pay for coordinates. */
function compareIndexing(texts: string[], ours: number): void {
  const indexer = new SSSearcherWithIndex();
  const sample = every(texts, 40);
  const createIndex = (text: string) => indexer.createIndex(Molecule.fromSmiles(text, { noCoordinates: true }));
  sample.slice(0, 100).forEach(createIndex);
  const start = performance.now();
  sample.forEach(createIndex);
  const theirs = (performance.now() - start) / sample.length;
  console.log(
    `  Indexing a molecule: ${ours.toFixed(3)} ms, createIndex ${theirs.toFixed(3)} ms: ${(theirs / ours).toFixed(1)}×`,
  );
}

async function compareSearch(db: Database, texts: string[], queries: string[]): Promise<void> {
  const rdkit = await initRDKit();
  rdkit.disable_logging();
  const peer = new rdkit.SubstructLibrary();
  function withMolecule<T>(text: string, use: (molecule: NonNullable<ReturnType<typeof rdkit.get_mol>>) => T) {
    const molecule = rdkit.get_mol(text);
    const result = molecule ? use(molecule) : undefined;
    molecule?.delete();
    return result;
  }
  for (const text of texts) withMolecule(text, (molecule) => peer.add_mol(molecule));
  // RDKit's time is exponential in a query's components, and it can't be stopped.
  const readable = queries.filter((query) => query.split('.').length <= 2 && withMolecule(query, () => true));
  const ours = await measure('Tercet', readable, searching(db, 'substructureSearch'));
  const theirs = await measure('SubstructLibrary', readable, (query) =>
    withMolecule(query, (molecule) => peer.get_matches_as_uint32array(molecule, false, 1, -1).length)!,
  );
  console.log(`  Substructure search: ${(theirs / ours).toFixed(1)}×`);
}

const molecules = (file: string): string[] => every(firstColumn(`molecules/${file}`), options.quick ? 40 : 1);
const queries = every(firstColumn('queries/sqc-bindingdb.smi'), options.quick ? 200 : Number(options.every));

const hiv = molecules('hiv.smi.gz');
await withMolecules('HIV', hiv, async (db, time) => {
  compareIndexing(hiv, time);
  await compareSearch(db, hiv, queries);
});

if (options.chembl) {
  const chembl = molecules('chembl21-actives.smi.gz');
  await withMolecules('ChEMBL', chembl, async (db) => {
    const sample = every(chembl, 7000);
    await measure('Similarity, cutoff 0.8', sample, searching(db, 'similarCompoundSearch'));
    await measure(
      'Similarity, best 10',
      sample,
      searching(db, 'similarCompoundSearch', '; orchem:cutoff 0 ; orchem:topn 10'),
    );
    await measure('Substructure', queries, searching(db, 'substructureSearch'));
  });
}
