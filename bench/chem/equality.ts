/**
 * Checks fingerprints and substructure hits against plain OpenChemLib, over all of ChEBI and NCI 5K and all query sets.
 *
 * `SSSearcher` judges each of our hits, and each molecule that passes OpenChemLib's own key screen.
 * Its time is exponential in a query's components, so a query of many is compared on small molecules only.
 *   --all-pairs  It judges every molecule for every query, which takes hours.
 *   --every N    Takes only every Nth molecule.
 */
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { SSSearcher, SSSearcherWithIndex, version } from 'openchemlib';
import { StructureIndex } from '../../src/chem/index/structure-index.js';
import { buildSegment } from '../../src/chem/index/write-segment.js';
import { loadLibrary } from '../../src/chem/library.js';
import { KEY_WORDS } from '../../src/chem/match/keys.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { chebiMolfiles, firstColumn, hitsOf, plainFragment, plainMolecule, QUERY_SETS } from '../../test/chem/data.js';

const { values: options } = parseArgs({
  options: { 'all-pairs': { type: 'boolean' }, every: { type: 'string', default: '1' } },
});
const MANY_COMPONENTS = 4;
const SMALL_MOLECULE = 12;
const indexer = new SSSearcherWithIndex();

function differs(message: string): void {
  console.log(`DIFFERS ${message}`);
  process.exitCode = 1;
}

await loadLibrary();
const texts = [...(await chebiMolfiles('data')), ...firstColumn('molecules/nci-5k.smi')].filter(
  (_, i) => i % Number(options.every) === 0,
);
const index = new StructureIndex().with(buildSegment([...texts.keys()], texts));
const molecules = texts.map(plainMolecule);
for (const id of index.unreadable) differs(`unreadable: ${JSON.stringify(texts[id])}`);

const digest = createHash('sha256').update(version).update(texts.join()).digest('hex').slice(0, 16);
// Beside the bundle of this script, in .cache/.
const cache = new URL(`fingerprints-${digest}.json`, import.meta.url);
if (!existsSync(cache)) writeFileSync(cache, JSON.stringify(molecules.map((m) => [...indexer.createIndex(m)])));
const fingerprints: number[][] = JSON.parse(readFileSync(cache, 'utf8'));

const [{ ids, fingerprints: ours }] = index.segments;
ids.forEach((id, entry) => {
  if (fingerprints[id].some((word, i) => word !== ours[entry * KEY_WORDS + i])) {
    differs(`fingerprint: ${JSON.stringify(texts[id])}`);
  }
});
console.log(`Compared ${ids.length} fingerprints.`);

const smallIds = [...texts.keys()].filter((id) => molecules[id].getAtoms() <= SMALL_MOLECULE);
const smallIndex = new StructureIndex().with(
  buildSegment(
    smallIds,
    smallIds.map((id) => texts[id]),
  ),
);

for (const { file, format } of QUERY_SETS) {
  const totals = { queries: 0, unreadable: 0, onSmallOnly: 0, hits: 0, judged: 0 };
  for (const text of new Set(firstColumn(file))) {
    const fragment = plainFragment(text, format);
    if (!fragment) {
      totals.unreadable++;
      continue;
    }
    const smallOnly = text.split('.').length >= MANY_COMPONENTS;
    if (smallOnly) totals.onSmallOnly++;
    let hits: Set<number>;
    try {
      hits = new Set(hitsOf(smallOnly ? smallIndex : index, compileQuery(text, { format }), texts));
    } catch (error) {
      differs(`refused: ${error}`);
      continue;
    }
    const keys = options['all-pairs'] ? [] : [...indexer.createIndex(fragment)];
    const searcher = new SSSearcher();
    searcher.setFragment(fragment);
    molecules.forEach((molecule, id) => {
      if (smallOnly && molecule.getAtoms() > SMALL_MOLECULE) return;
      if (!hits.has(id) && keys.some((word, i) => word & ~fingerprints[id][i])) return;
      totals.judged++;
      searcher.setMolecule(molecule);
      if (searcher.isFragmentInMolecule() !== hits.has(id)) {
        differs(`${hits.has(id) ? 'false hit' : 'missed'}: ${text} in ${molecule.toIsomericSmiles()}`);
      }
    });
    totals.queries++;
    totals.hits += hits.size;
    if (totals.queries % 200 === 0) console.error(`${file}: ${totals.queries} queries, ${totals.judged} pairs judged…`);
  }
  console.log(file, totals);
}
