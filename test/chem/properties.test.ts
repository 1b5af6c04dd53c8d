import { Molecule } from 'openchemlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadLibrary } from '../../src/chem/library.js';
import { fingerprintOf, tanimoto } from '../../src/chem/match/keys.js';
import { readStructure } from '../../src/chem/structure/read.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { picture } from '../../src/chem/picture.js';
import * as chem from '../../src/chem/properties.js';

beforeAll(loadLibrary);

const aspirin = 'CC(=O)Oc1ccccc1C(=O)O';

describe('properties of a structure', () => {
  it.each([aspirin, Molecule.fromSmiles(aspirin).toMolfile()])('are those of aspirin', (text) => {
    expect(chem.formula(text)).toBe('C9H8O4');
    expect(chem.mass(text)).toBeCloseTo(180.16, 1);
    expect(chem.monoisotopicMass(text)).toBeCloseTo(180.042, 2);
    expect(chem.logP(text)).toBeCloseTo(1.2, 0);
    expect(chem.polarSurfaceArea(text)).toBeCloseTo(63.6, 1);
    expect([chem.donors(text), chem.acceptors(text)]).toEqual([1, 4]);
    expect(fingerprintOf(readStructure(text))).toEqual(fingerprintOf(readStructure(aspirin)));
  });

  it('writes formulas in Hill order', () => {
    expect(['OCCCl', '[Na+].[Cl-]', 'N', 'Cl', 'FC(Br)Cl'].map(chem.formula)).toEqual([
      'C2H5ClO',
      'ClNa',
      'H3N',
      'ClH',
      'CHBrClF',
    ]);
  });

  it('scores two empty fingerprints 0', () => {
    expect(tanimoto(0, 0, 0)).toBe(0);
  });

  it('gives one SMILES for each stereoisomer', () => {
    const spellings = ['N[C@@H](C)C(=O)O', 'C[C@H](N)C(O)=O', '[H]OC(=O)[C@@H]([NH2:1])C'];
    const canonical = new Set(spellings.map(chem.canonicalSmiles));
    expect(canonical.size).toBe(1);
    expect(canonical).not.toContain(chem.canonicalSmiles('N[C@H](C)C(=O)O'));
    expect(chem.canonicalSmiles('C/C=C/C')).not.toBe(chem.canonicalSmiles('C/C=C\\C'));
    expect(chem.canonicalSmiles('CC=CC')).toBe('CC=CC');
    expect(chem.canonicalSmiles('CC(N)C(=O)O')).not.toContain('@');
  });
});

describe('a picture', () => {
  const marks = (query: string) => picture(aspirin, { highlight: compileQuery(query) }).split('rgb(206,226,255)');

  it('marks the bonds of a match', () => {
    expect(['c1ccccc1', 'C(=O)O', 'N'].map((query) => marks(query).length - 1)).toEqual([6, 2, 0]);
    expect(marks('O')[0]).not.toBe(picture(aspirin));
  });

  it('is the same each time', () => {
    const taxane = 'CC1=C2C(O)C(=O)C3(C)CCC4OCC4C3CC(CC1)C2(C)C';
    expect(new Set([1, 2, 3].map(() => picture(taxane))).size).toBe(1);
  });

  it("keeps an atom's label as text", () => {
    const molecule = Molecule.fromSmiles('CO');
    molecule.setAtomCustomLabel(1, '<script>');
    expect(picture(molecule.toMolfile())).toContain('&lt;script');
    expect(() => picture('C', { width: NaN })).toThrow('pixels');
  });
});
