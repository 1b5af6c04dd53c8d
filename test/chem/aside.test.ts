import { Molecule } from 'openchemlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { isHard } from '../../src/chem/structure/hardness.js';
import { built } from '../support/built.js';
import { found, prefixes, triples } from './support.js';

const peptide = (residues: number, centre = '@@') => `${`N[C${centre}H](C)C(=O)`.repeat(residues)}O`;
const FERROCENE = 'C12C3C4C5C1[Fe]23451234C5C1C2C3C45';
const stereo = (query) => `?c orchem:substructureSearch [ orchem:query "${query}" ; orchem:strictStereo true ]`;

/** The built package, since only that has the entry of the threads. `laidOut` lists what this thread lays out. */
async function opened(compounds) {
  const [{ open }, { chem }] = await Promise.all([import(built('index.js')), import(built('chem.js'))]);
  const db = await open({ plugins: [chem()], prefixes });
  await db.loadText(triples(compounds));
  const { mock, mockRestore } = vi.spyOn(Molecule, 'fromSmiles');
  onTestFinished(() => (mockRestore(), db.close()));
  return { db, laidOut: () => mock.calls.filter(([, options]) => !options?.noCoordinates).map(([text]) => text) };
}

describe('a hard structure', () => {
  it('has many atoms or many rings, in any format', () => {
    const spellings = (smiles) => {
      const molecule = Molecule.fromSmiles(smiles);
      return [smiles, molecule.toMolfile(), molecule.toMolfileV3()].map(isHard);
    };
    for (const smiles of ['C'.repeat(101), FERROCENE]) expect(spellings(smiles)).toEqual([true, true, true]);
    for (const smiles of ['C'.repeat(100), '[13CH3]c%10ccccc%10[2H]'])
      expect(spellings(smiles)).toEqual([false, false, false]);
  });

  it('is drawn, compared and made canonical on another thread, with the same results', async () => {
    const compounds = { left: peptide(1) + 'C'.repeat(95), right: peptide(1, '@') + 'C'.repeat(95), small: peptide(1) };
    const { db, laidOut } = await opened(compounds);
    const queries = [
      stereo('N[C@@H](C)C=O'),
      '?c chem:smiles ?s BIND(chem:svg(?s, 200, 100, "C=O") AS ?svg) BIND(chem:canonicalSmiles(?s) AS ?canonical)',
    ].map((pattern) => `SELECT * { ${pattern} } ORDER BY ?c`);
    const results = [await db.select(queries[0]), await db.select(queries[1])];
    expect(laidOut()).toContain(compounds.small);
    expect(laidOut().filter(isHard)).toEqual([]);
    expect(results[0].map(({ c }) => c.value)).toEqual(['urn:x:left', 'urn:x:small']);
    expect(results).toEqual(queries.map((query) => db.querySync(query)));
  });

  it('that is malformed is reported as any other is', async () => {
    const { db } = await opened({ small: 'C' });
    const broken = `${peptide(21)}(`;
    const warnings = [];
    const onWarning = ({ message }) => warnings.push(message);
    expect(await found(db, `VALUES ?s { "${broken}" } FILTER(chem:svg(?s) != "")`, { onWarning })).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/chem:svg: Bad SMILES .* is never closed/)]);
    await expect(found(db, `BIND(chem:canonicalSmiles("${broken}") AS ?s)`)).rejects.toMatchObject({ code: 'QUERY' });
  });

  it.each([
    ['a picture', '?c chem:smiles ?s BIND(chem:svg(?s) AS ?svg)'],
    ['a search', stereo('N[C@@H](C)C=O')],
    ['a match that would take hours', `FILTER chem:contains("CC(C)(C)${'C'.repeat(40)}", "${'CC.'.repeat(21)}CC")`],
  ])('does not keep a signal from ending %s', async (_, pattern) => {
    const { db, laidOut } = await opened({ huge: peptide(390) });
    const signal = AbortSignal.timeout(100);
    await expect(found(db, pattern, { signal, timeout: 20_000 })).rejects.toMatchObject({ code: 'ABORTED' });
    expect(laidOut()).not.toContain(peptide(390));
  });
});
