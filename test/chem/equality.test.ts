import fc from 'fast-check';
import { SSSearcher, SSSearcherWithIndex } from 'openchemlib';
import { beforeAll, expect, it } from 'vitest';
import { StructureIndex } from '../../src/chem/index/structure-index.js';
import { buildSegment } from '../../src/chem/index/write-segment.js';
import { loadLibrary } from '../../src/chem/library.js';
import { fingerprintOf } from '../../src/chem/match/keys.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { readStructure } from '../../src/chem/structure/read.js';
import { describeShared } from '../support/shared.js';
import { chebiMolfiles, firstColumn, hitsOf, plainFragment, plainMolecule, QUERY_SETS } from './data.js';

const sample = (items: string[], count: number) => fc.sample(fc.constantFrom(...items), { seed: 3, numRuns: count });

const UNUSUAL = [
  ...['*C(=O)O', '*c1ccc(*)cc1', '[2H]C([2H])O', '[13CH4]', '[CH2]C', '[H][H]', '[H+].[Cl-]', 'N->[Pt](<-N)(Cl)Cl'],
  ...['c1ccc2[nH]ccc2c1', 'c1cc[nH]c1', 'c1ccc2cccc2cc1', 'C1CCCCCCCC1', 'C12C3C4C1C5C2C3C45', 'C[N+](=O)[O-]', 'CC#N'],
];
const PATTERNS = ['[C;r5]', '[!C;!N]', '[N,O;H1]', '[#6]~[#7]', 'C!@C', 'a-[Cl]', '[C;!$(C=O)]O', '[C;D3;R]', '[O;z0]'];

describeShared('against plain OpenChemLib', () => {
  let texts: string[];
  let molecules: ReturnType<typeof plainMolecule>[];
  let index: StructureIndex;

  beforeAll(async () => {
    await loadLibrary();
    texts = [
      ...UNUSUAL,
      ...sample(firstColumn('molecules/nci-5k.smi'), 50),
      ...sample(await chebiMolfiles('sample'), 25),
    ];
    molecules = texts.map(plainMolecule);
    index = new StructureIndex().with(buildSegment([...texts.keys()], texts));
  }, 60_000);

  function compareHits(queries: string[], format?: 'SMILES' | 'SMARTS'): number {
    let total = 0;
    for (const query of queries) {
      const fragment = plainFragment(query, format ?? '');
      if (!fragment) continue;
      const searcher = new SSSearcher();
      searcher.setFragment(fragment);
      const expected = [...texts.keys()].filter((id) => {
        searcher.setMolecule(molecules[id]);
        return searcher.isFragmentInMolecule();
      });
      expect(hitsOf(index, compileQuery(query, { format }), texts), query).toEqual(expected);
      total += expected.length;
    }
    return total;
  }

  it('has the same fingerprints', { timeout: 60_000 }, () => {
    const indexer = new SSSearcherWithIndex();
    texts.forEach((text, id) => {
      expect([...fingerprintOf(readStructure(text))], text).toEqual([...indexer.createIndex(molecules[id])]);
    });
  });

  it.each(QUERY_SETS)('has the same hits for $file', { timeout: 60_000 }, ({ file, format }) => {
    const queries = sample(firstColumn(file), 60).filter((query) => query.split('.').length < 4);
    expect(compareHits(format === 'SMARTS' ? [...queries, ...PATTERNS] : queries, format)).toBeGreaterThan(10);
  });

  it('has the same hits for the molecules themselves', { timeout: 60_000 }, () => {
    expect(compareHits(texts.filter((_, id) => id < UNUSUAL.length || id % 4 === 0))).toBeGreaterThan(40);
  });
});
