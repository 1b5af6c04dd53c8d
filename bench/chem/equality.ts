/**
 * Checks fingerprints and substructure hits against plain OpenChemLib, over all of ChEBI and NCI 5K and all query sets.
 *
 * `SSSearcher` judges each of our hits, and each molecule that passes OpenChemLib's own key screen.
 * Its time is exponential in a query's components, so a query of several is compared on smaller molecules only.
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
/** By a query's number of components, from one: the most atoms of the molecules that it is compared on. */
const MOST_ATOMS = [Infinity, 100, 40, 12];
const ROUNDS = 20;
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

const smallIds = [...texts.keys()].filter((id) => molecules[id].getAtoms() <= Math.min(...MOST_ATOMS));
const smallTexts = smallIds.map((id) => texts[id]);
const smallIndex = new StructureIndex().with(buildSegment(smallIds, smallTexts));

const sets = QUERY_SETS.map(({ file, format }) => {
  const totals = { file, queries: 0, unreadable: 0, onSmallerOnly: 0, hits: 0, judged: 0 };
  const queries = [...new Set(firstColumn(file))].flatMap((text) => {
    const fragment = plainFragment(text, format);
    totals[fragment ? 'queries' : 'unreadable']++;
    if (!fragment) return [];
    const components = text.split('.').length;
    if (components > 1) totals.onSmallerOnly++;
    const isHit = new Uint8Array(texts.length);
    try {
      const searched = components < MOST_ATOMS.length ? index : smallIndex;
      for (const id of hitsOf(searched, compileQuery(text, { format }), texts)) isHit[id] = 1;
    } catch (error) {
      differs(`refused: ${error}`);
      return [];
    }
    const keys = options['all-pairs'] ? [] : [...indexer.createIndex(fragment)];
    return { text, fragment, isHit, keys, mostAtoms: MOST_ATOMS[Math.min(components, MOST_ATOMS.length) - 1] };
  });
  console.error(`Searched for the queries of ${file}…`);
  return { totals, queries };
});

/** All queries for one molecule at a time, since `SSSearcher` takes longer to prepare a molecule than a query. */
function judge(id: number): void {
  const searcher = new SSSearcher();
  searcher.setMolecule(molecules[id]);
  const atoms = molecules[id].getAtoms();
  for (const { totals, queries } of sets) {
    for (const { text, fragment, isHit, keys, mostAtoms } of queries) {
      if (atoms > mostAtoms || (!isHit[id] && keys.some((word, i) => word & ~fingerprints[id][i]))) continue;
      totals.judged++;
      totals.hits += isHit[id];
      searcher.setFragment(fragment);
      if (Number(searcher.isFragmentInMolecule()) !== isHit[id]) {
        differs(`${isHit[id] ? 'false hit' : 'missed'}: ${text} in ${molecules[id].toIsomericSmiles()}`);
      }
    }
  }
}

for (let round = 0; round < ROUNDS; round++) {
  for (let id = round; id < texts.length; id += ROUNDS) judge(id);
  console.error(`Judged ${(100 * (round + 1)) / ROUNDS}% of the molecules…`);
}
console.table(sets.map(({ totals }) => totals));
