import { beforeAll, describe, expect, it } from 'vitest';
import { StructureIndex } from '../../src/chem/index/structure-index.js';
import { buildSegment } from '../../src/chem/index/write-segment.js';
import { loadLibrary } from '../../src/chem/library.js';
import { compileQuery, type QueryOptions } from '../../src/chem/match/query.js';
import { contains } from '../../src/chem/properties.js';
import { hitsOf } from './data.js';

beforeAll(loadLibrary);

/** The molecules that match, by the index and by `contains` alike. */
function matches(query: string, options: QueryOptions, texts: string[]): string[] {
  const compiled = compileQuery(query, options);
  const index = new StructureIndex().with(buildSegment([...texts.keys()], texts));
  const hits = hitsOf(index, compiled, texts).map((id) => texts[id]);
  expect(texts.filter((text) => contains(text, compiled))).toEqual(hits);
  return hits;
}

describe('search modes', () => {
  const [acid, anion, heavy, labelled, radical, ester, salt] = [
    ...['CC(=O)O', 'CC(=O)[O-]', '[2H]CC(=O)O', '[13CH3]C(=O)O', '[CH2]C(=O)O', 'CC(=O)OC', 'CC(=O)O.O'],
  ];
  const all = [acid, anion, heavy, labelled, radical, ester, salt];
  const but = (...texts: string[]) => all.filter((text) => !texts.includes(text));

  it.each<[string, QueryOptions, string[]]>([
    [acid, {}, all],
    [anion, {}, [anion]],
    [anion, { charges: 'ignored' }, all],
    [acid, { charges: 'strict' }, but(anion)],
    [labelled, {}, [labelled]],
    [heavy, { isotopes: 'ignored' }, all],
    [acid, { isotopes: 'strict' }, but(labelled)],
    [radical, {}, [radical]],
    [radical, { radicals: 'ignored' }, all],
    [acid, { radicals: 'strict' }, but(radical)],
    ['OC(C)=O', { exact: true }, [acid]],
    ['O.OC(C)=O', { exact: true }, [salt]],
    [heavy, { exact: true }, [heavy]],
    [acid, { exact: true, charges: 'ignored' }, [acid, anion]],
    [acid, { exact: true, isotopes: 'stated' }, [acid, heavy, labelled]],
    [heavy, { exact: true, isotopes: 'ignored' }, [acid, heavy, labelled]],
    [acid, { exact: true, radicals: 'ignored' }, [acid, radical]],
  ])('finds %s with %j', (query, options, expected) => {
    expect(matches(query, options, all)).toEqual(expected);
  });

  it('takes Kekulé forms as the same molecule', () => {
    const texts = ['CC1=C(O)C=CC=C1', 'CC1C(O)=CC=CC=1', 'CC1CCCCC1O'];
    expect(matches('Cc1ccccc1O', { exact: true }, texts)).toEqual(texts.slice(0, 2));
  });

  it('ignores stereo unless asked', () => {
    const texts = ['C[C@H](N)C(=O)O', 'C[C@@H](N)C(=O)O', 'CC(N)C(=O)O', 'C[C@H](N)C(=O)OC'];
    const query = 'N[C@@H](C)C(=O)O';
    expect(matches(query, {}, texts)).toEqual(texts);
    expect(matches(query, { strictStereo: true }, texts)).toEqual([texts[0], texts[3]]);
    expect(matches(query, { exact: true }, texts)).toEqual(texts.slice(0, 3));
    expect(matches(query, { exact: true, strictStereo: true }, texts)).toEqual([texts[0]]);
    expect(matches(texts[2], { strictStereo: true }, texts)).toEqual(texts);
    expect(matches('C/C=C/C', { strictStereo: true }, ['C/C=C/CO', 'C/C=C\\CO'])).toEqual(['C/C=C/CO']);
  });

  it('accepts tautomers when asked', () => {
    const texts = ['Oc1ccccn1', 'O=c1cccc[nH]1', 'O=c1cccc(C)[nH]1', 'Oc1cccnc1', 'O=C1CCCCN1'];
    expect(matches(texts[0], {}, texts)).toEqual([texts[0]]);
    expect(matches(texts[0], { tautomers: true }, texts)).toEqual(texts.slice(0, 3));
    expect(matches(texts[0], { tautomers: true, exact: true }, texts)).toEqual(texts.slice(0, 2));
    expect(matches('CC(C)=O', { tautomers: true }, ['C=C(C)O', 'CC(C)O'])).toEqual(['C=C(C)O']);
    expect(() => compileQuery('[#6]=O', { tautomers: true })).toThrow('plain structure');
    expect(() => compileQuery(`N${'CC(=O)N'.repeat(12)}`, { tautomers: true })).toThrow('too many tautomers');
  });
});
