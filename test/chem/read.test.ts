import { Molecule } from 'openchemlib';
import { beforeAll, describe, expect, it } from 'vitest';
import { loadLibrary } from '../../src/chem/library.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { detectFormat, readStructure } from '../../src/chem/structure/read.js';

beforeAll(loadLibrary);

const phenol = Molecule.fromSmiles('Oc1ccccc1');

describe('reading a structure', () => {
  it.each([
    ['', /is empty/],
    ['CC(C', /character 3: "\(" is never closed/],
    ['C((C', /character 3: a branch must follow an atom/],
    ['C)', /character 2: "\)" closes no branch/],
    ['C()C', /the branch is empty/],
    ['C1CC', /character 2: ring 1 is never closed/],
    ['C11', /joins an atom to itself/],
    ['CC junk', /character 3: text follows/],
    ['CC=', /an atom must follow/],
    ['C==C', /character 3: a bond must follow an atom/],
    ['C..C', /character 3/],
    ['[Xx]', /"Xx" is not an element/],
    ['C[NH4', /character 2: "\[" is never closed/],
    ['c1cccc1', /aromatic atoms cannot/],
    ['c1ccnc1', /\[nH\]/],
    ['CC(C)(C)(C)C', /a carbon has 5 bonds/],
    ['NaCl', /unexpected "a"/],
    ['[C;$(C=O]', /Bad SMARTS.*do not pair up/],
    ['[N+,O-]', /OpenChemLib cannot read the SMARTS/],
  ])('says what is wrong with %j', (text, message) => {
    expect(() => compileQuery(text)).toThrow(expect.objectContaining({ code: 'QUERY' }));
    expect(() => compileQuery(text)).toThrow(message);
  });

  it.each([phenol.toMolfile(), phenol.toMolfileV3()])('refuses a molfile that is cut anywhere', (molfile) => {
    expect(readStructure(molfile).getAtoms()).toBe(7);
    expect(readStructure(molfile.replaceAll('\n', '\r')).getAtoms()).toBe(7);
    for (let length = 0; length < molfile.indexOf('M  END') + 6; length++) {
      expect(() => readStructure(molfile.slice(0, length), { format: 'molfile' })).toThrow(/empty|molfile at its line/);
    }
  });

  it('names the fault in a molfile', () => {
    const lines = phenol.toMolfile().split('\n');
    expect(() => readStructure(lines.slice(0, 7).join('\n'))).toThrow('line 7: it ends before atom 4 of 7');
    expect(() => readStructure(lines.join('\n').trim())).toThrow('was it trimmed?');
    expect(() => readStructure(lines.with(11, '  1 99  1  0').join('\n'))).toThrow('line 12: the bond names atom 99');
    expect(() => readStructure(new Molecule(0, 0).toMolfile())).toThrow('no atoms');
  });

  it('names a block or a count that a V3000 molfile lacks', () => {
    const molfile = phenol.toMolfileV3();
    expect(() => readStructure(molfile.replace('BEGIN ATOM', 'BEGIN'))).toThrow('line 7: BEGIN names no block');
    expect(() => readStructure(molfile.replace(/COUNTS.*/, 'COUNTS 7'))).toThrow('line 6: COUNTS must number');
  });

  it('refuses a SMILES that would take minutes to read', () => {
    expect(readStructure('C'.repeat(2000)).getAtoms()).toBe(2000);
    expect(() => readStructure('C[NH]'.repeat(15_000))).toThrow('character 5001: it has more than 2000 atoms');
  });

  it.each([
    [' C#N\n', 'SMILES'],
    ['[Cr+3].[Sr]', 'SMILES'],
    ['C[C@H](N)O |&1:1,r|', 'SMILES'],
    ['[#6]O', 'SMARTS'],
    ['[CX4]', 'SMARTS'],
    ['C~C', 'SMARTS'],
    [phenol.toMolfile(), 'molfile'],
  ])('detects the format of %j', (text, format) => {
    expect(detectFormat(text)).toBe(format);
    expect(readStructure(text).getAtoms()).toBeGreaterThan(0);
  });
});
