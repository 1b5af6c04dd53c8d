/**
 * Indexing against OpenChemLib's `createIndex`, and substructure search against RDKit's `SubstructLibrary`, on
 * hiv.smi.gz. Times are CPU time, all on one thread, and include reading each structure and query.
 *   --chembl   Also indexes and searches the 692,740 molecules of ChEMBL.
 *   --every N  Takes only every Nth query.
 */
import { parseArgs } from 'node:util';
import initRDKit from '@rdkit/rdkit';
import { Molecule, SSSearcherWithIndex } from 'openchemlib';
import { StructureIndex } from '../../src/chem/index/structure-index.js';
import { buildSegment } from '../../src/chem/index/write-segment.js';
import { loadLibrary } from '../../src/chem/library.js';
import { fingerprintOf } from '../../src/chem/match/keys.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { readStructure } from '../../src/chem/structure/read.js';
import { firstColumn } from '../../test/chem/data.js';

const SEGMENT_SIZE = 16_384;
const { values: options } = parseArgs({
  options: { chembl: { type: 'boolean' }, every: { type: 'string', default: '1' } },
});

/** The result, and the milliseconds that it took. */
function timed<T>(work: () => T): [T, number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
}

function geometricMean(times: number[]): number {
  return Math.exp(times.reduce((sum, time) => sum + Math.log(Math.max(time, 0.001)), 0) / times.length);
}

function summary(times: number[]): string {
  return `geometric mean ${geometricMean(times).toFixed(2)} ms, slowest ${Math.max(...times).toFixed(1)} ms`;
}

function indexAll(name: string, texts: string[]): [StructureIndex, number] {
  const [index, time] = timed(() => {
    let built = new StructureIndex();
    for (let start = 0; start < texts.length; start += SEGMENT_SIZE) {
      const part = texts.slice(start, start + SEGMENT_SIZE);
      built = built.with(
        buildSegment(
          part.map((_, i) => start + i),
          part,
        ),
      );
    }
    return built;
  });
  const megabytes = index.segments.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6;
  const size = `${megabytes.toFixed(0)} MB in ${index.segments.length} segments`;
  console.log(
    `${name}: ${index.size} indexed, ${index.unreadable.length} unreadable, ${(time / 1000).toFixed(1)} s, ${size}`,
  );
  return [index, time];
}

function countHits(index: StructureIndex, texts: string[], query: string): number {
  let hits = 0;
  for (const batch of index.matching(compileQuery(query), (id) => texts[id])) hits += batch.length;
  return hits;
}

function compareIndexing(texts: string[], time: number): void {
  // The peer gets a sample, warmed up, and does not pay for coordinates.
  const indexer = new SSSearcherWithIndex();
  const sample = texts.filter((_, i) => i % 50 === 0);
  const createIndex = (text: string) => indexer.createIndex(Molecule.fromSmiles(text, { noCoordinates: true }));
  sample.slice(0, 100).forEach(createIndex);
  const [ours, theirs] = [time / texts.length, timed(() => sample.forEach(createIndex))[1] / sample.length];
  console.log(
    `  a molecule: ${ours.toFixed(3)} ms, createIndex ${theirs.toFixed(3)} ms: ${(theirs / ours).toFixed(1)}×`,
  );
}

async function compareSearch(index: StructureIndex, texts: string[], queries: string[]): Promise<void> {
  const rdkit = await initRDKit();
  rdkit.disable_logging();
  const peer = new rdkit.SubstructLibrary();
  for (const text of texts) {
    const molecule = rdkit.get_mol(text);
    if (molecule) peer.add_mol(molecule);
    molecule?.delete();
  }
  const searchPeer = (query: string): number | undefined => {
    const molecule = rdkit.get_mol(query);
    const hits = molecule ? peer.get_matches_as_uint32array(molecule, false, 1, -1).length : undefined;
    molecule?.delete();
    return hits;
  };
  const report = (name: string, runs: [number | undefined, number][]): number => {
    const times = runs.map(([, time]) => time);
    const hits = runs.reduce((sum, [count = 0]) => sum + count, 0);
    console.log(`  ${name}, ${runs.length} searches: ${summary(times)}, ${hits} hits`);
    return geometricMean(times);
  };
  // One side after the other, so that neither empties the other's caches. Both skip what RDKit cannot read.
  const peerRuns = queries.map((query) => timed(() => searchPeer(query)));
  const readable = queries.filter((_, i) => peerRuns[i][0] !== undefined);
  const theirs = report(
    'SubstructLibrary',
    peerRuns.filter(([hits]) => hits !== undefined),
  );
  const ours = report(
    'Tercet',
    readable.map((query) => timed(() => countHits(index, texts, query))),
  );
  console.log(`  ${(theirs / ours).toFixed(1)}×`);
}

function measureSimilarity(index: StructureIndex, queries: string[]): void {
  for (const [cutoff, most] of [
    [0.8, Infinity],
    [0, 10],
  ]) {
    const search = (query: string) => {
      const hits = index.similar(fingerprintOf(readStructure(query)), cutoff);
      for (let count = 0; count < most && !hits.next().done;) count++;
    };
    const times = queries.map((query) => timed(() => search(query))[1]);
    console.log(`  similarity, ${cutoff ? `cutoff ${cutoff}` : `best ${most}`}: ${summary(times)}`);
  }
}

await loadLibrary();
const queries = firstColumn('queries/sqc-bindingdb.smi').filter((_, i) => i % Number(options.every) === 0);
const hiv = firstColumn('molecules/hiv.smi.gz');
const [hivIndex, hivTime] = indexAll('HIV', hiv);
compareIndexing(hiv, hivTime);
await compareSearch(hivIndex, hiv, queries);

if (options.chembl) {
  const chembl = firstColumn('molecules/chembl21-actives.smi.gz');
  const [index] = indexAll('ChEMBL', chembl);
  measureSimilarity(
    index,
    chembl.filter((_, i) => i % 7000 === 0),
  );
  const times = queries.map((query) => timed(() => countHits(index, chembl, query))[1]);
  console.log(`  ${times.length} substructure searches: ${summary(times)}`);
}
