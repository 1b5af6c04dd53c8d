import { beforeAll, describe, expect, it } from 'vitest';
import { Segment } from '../../src/chem/index/segment.js';
import { StructureIndex } from '../../src/chem/index/structure-index.js';
import { buildSegment, mergeSegments } from '../../src/chem/index/write-segment.js';
import { loadLibrary } from '../../src/chem/library.js';
import { fingerprintOf, similarityOf } from '../../src/chem/match/keys.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { contains } from '../../src/chem/properties.js';
import { readStructure } from '../../src/chem/structure/read.js';
import { hitsOf } from './data.js';

const cores = ['c1ccccc1', 'c1ccncc1', 'C1CCCCC1', 'c1ccc2ccccc2c1', 'C1CC1', 'C', 'c1ccsc1'];
const groups = ['', 'O', 'N', 'OC(=O)', 'Cl', 'CCCC', 'N#C', 'CN(C)C(=O)', 'FC(F)(F)'];
const texts = [...cores.flatMap((core) => groups.map((group) => group + core)), '[He]', 'C'.repeat(300)];
const single = (text: string) => new StructureIndex().with(buildSegment([0], [text]));
const fingerprint = (text: string) => fingerprintOf(readStructure(text));
let whole: StructureIndex;
let grown: StructureIndex;

beforeAll(async () => {
  await loadLibrary();
  whole = new StructureIndex().with(buildSegment([...texts.keys()], texts));
  grown = texts.reduce((index, text, id) => index.with(buildSegment([id], [text])), new StructureIndex());
}, 60_000);

describe('the structure index', () => {
  it('finds the same whether built at once or a structure at a time', () => {
    expect(grown.segments.length).toBeLessThan(7);
    for (const text of ['c1ccccc1', 'C=O', '*', 'C'.repeat(200)]) {
      const query = compileQuery(text);
      const expected = [...texts.keys()].filter((id) => contains(texts[id], query));
      expect(expected).not.toEqual([]);
      for (const index of [whole, grown]) expect(hitsOf(index, query, texts)).toEqual(expected);
    }
  });

  it('gives similar structures best first, down to the cutoff inclusive', () => {
    for (const query of ['Oc1ccccc1', 'CCCCC1CC1', '[He]']) {
      const ranked = texts
        .map((text, id) => ({ id, score: similarityOf(fingerprint(query), fingerprint(text)) }))
        .sort((a, b) => b.score - a.score);
      for (const cutoff of [0, ranked[5].score, ranked[20].score, 1, 1.1]) {
        for (const expected of [1, 7, Infinity]) {
          const hits = grown.similar(fingerprint(query), cutoff, expected);
          expect([...hits]).toEqual(ranked.filter(({ score }) => score >= cutoff));
        }
      }
    }
  });

  it('records unreadable structures, through a merge too', () => {
    const first = new Segment(buildSegment([7, 2 ** 32 - 1, 3], ['CC(C', 'CCO', '']));
    const merged = mergeSegments([first, first, new Segment(buildSegment([9], ['CN']))], (id) => id !== 3);
    const index = new StructureIndex().with(merged);
    expect([index.size, index.unreadable]).toEqual([2, [7]]);
    expect([...index.lacking(Uint32Array.of(3, 7, 8, 9, 2 ** 32 - 1))]).toEqual([3, 8]);
    expect(hitsOf(index, compileQuery('O'), [])).toEqual([2 ** 32 - 1]);
    expect(hitsOf(single('junk'), compileQuery('*'), [])).toEqual([]);
  });

  it('opens bytes at any offset, and refuses damaged ones', () => {
    const { bytes } = single('CCO').segments[0];
    const shifted = Buffer.concat([Buffer.of(0), bytes]).subarray(1);
    expect(hitsOf(new StructureIndex().with(shifted), compileQuery('CO'), [])).toEqual([0]);
    for (const damaged of [bytes.subarray(0, 3), bytes.subarray(0, -1), bytes.with(0, 99)]) {
      expect(() => new Segment(damaged)).toThrow(expect.objectContaining({ code: 'STORAGE' }));
    }
  });

  it('does not try like components in every order', () => {
    const rings = (count: number) => compileQuery(Array(count).fill('c1ccccc1').join('.'));
    const index = single(`${'c1ccc(cc1)'.repeat(4)}${'C'.repeat(10)}`);
    expect([4, 5].map((count) => [...index.matching(rings(count), () => undefined)])).toMatchObject([
      [[{ id: 0 }]],
      [[]],
    ]);
  });

  it('pauses inside a hard match, and goes on from there', () => {
    // The carbons around a branch point cannot all be paired off.
    const pairs = (count: number) => compileQuery(Array(count).fill('CC').join('.'));
    const molecule = (chain: number) => `CC(C)(C)${'C'.repeat(chain)}`;
    const endless = single(molecule(40)).matching(pairs(22), () => undefined);
    for (let i = 0; i < 5; i++) expect(endless.next()).toEqual({ done: false, value: [] });
    expect(() => contains(molecule(40), pairs(22), () => AbortSignal.abort().throwIfAborted())).toThrow('aborted');

    const index = new StructureIndex().with(buildSegment([0, 1], [molecule(12), 'C'.repeat(16)]));
    const both = [...index.matching(pairs(8), () => undefined)];
    expect(both.length).toBeGreaterThan(1);
    expect(both.flat()).toEqual([{ id: 1, score: 1 }]);
  });
});
