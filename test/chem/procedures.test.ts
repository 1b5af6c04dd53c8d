import { readdirSync, readFileSync } from 'node:fs';
import { Molecule } from 'openchemlib';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { chem } from '../../src/chem/plugin.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { containing, found, openChem, triples } from './support.js';

const compounds = {
  phenol: ['Oc1ccccc1', 'c1ccccc1O', 'CCCCOc1ccccc1'],
  carbolic: 'Oc1ccccc1',
  cresol: 'Cc1ccccc1O',
  phenolate: '[O-]c1ccccc1',
  pyridone: 'O=C1C=CC=CN1',
  pyridinol: 'Oc1ccccn1',
  lAlanine: 'C[C@H](N)C(=O)O',
  dAlanine: 'C[C@@H](N)C(=O)O',
  methane: 'C',
  labelled: '[13CH4]',
};

async function sample() {
  const opened = await openChem();
  await opened.db.loadText(triples(compounds));
  return opened;
}

const failure = (message: RegExp, code = 'QUERY') =>
  expect.objectContaining({ code, message: expect.stringMatching(message) });

describe('the chemical procedures', () => {
  it.each([
    ['orchem:substructureSearch', 'orchem:query "Oc1ccccc1"', 'carbolic cresol phenol phenolate'],
    ['orchem:substructureSearch', 'orchem:query "Oc1ccccc1"; orchem:topn 2', 'carbolic cresol'],
    ['orchem:substructureSearch', 'orchem:query "Oc1ccccc1"; orchem:topn 0', ''],
    ['orchem:substructureSearch', 'orchem:query "Oc1ccccc1"; orchem:exact true', 'carbolic phenol'],
    ['orchem:substructureSearch', 'orchem:query "Oc1ccccn1"', 'pyridinol'],
    ['orchem:substructureSearch', 'orchem:query "Oc1ccccn1"; orchem:tautomers true', 'pyridinol pyridone'],
    ['orchem:substructureSearch', 'orchem:query "C[C@H](N)C=O"', 'dAlanine lAlanine'],
    ['orchem:substructureSearch', 'orchem:query "C[C@H](N)C=O"; orchem:strictStereo true', 'lAlanine'],
    ['orchem:substructureSearch', 'orchem:query "[#7;R]"; orchem:queryType "SMARTS"', 'pyridinol pyridone'],
    ['orchem:similarCompoundSearch', 'orchem:query "Oc1ccccc1"; orchem:cutoff 1', 'carbolic phenol'],
    ['orchem:similarCompoundSearch', 'orchem:query "Oc1ccccc1"; orchem:cutoff 0; orchem:topn 2', 'carbolic phenol'],
    ['sachem:similarCompoundSearch', 'sachem:query "Cc1ccccc1O"; sachem:topn 1', 'cresol'],
    ['sachem:substructureSearch', 'sachem:query "[O-]c1ccccc1"', 'phenolate'],
    [
      'sachem:substructureSearch',
      'sachem:query "[O-]c1ccccc1"; sachem:chargeMode sachem:ignoreCharges',
      'carbolic cresol phenol phenolate',
    ],
    [
      'sachem:substructureSearch',
      'sachem:query "Oc1ccccc1"; sachem:chargeMode sachem:defaultChargeAsZero',
      'carbolic cresol phenol',
    ],
    ['sachem:substructureSearch', 'sachem:query "[13C]"; sachem:isotopeMode sachem:defaultIsotopeAsAny', 'labelled'],
    ['sachem:substructureSearch', 'sachem:query "C"; sachem:searchMode sachem:exactSearch', 'labelled methane'],
    ['sachem:exactSearch', 'sachem:query "C"', 'methane'],
    ['sachem:exactSearch', 'sachem:query "C[C@H](N)C(=O)O"', 'lAlanine'],
    [
      'sachem:exactSearch',
      'sachem:query "C[C@H](N)C(=O)O"; sachem:stereoMode sachem:ignoreStereo',
      'dAlanine lAlanine',
    ],
    ['sachem:exactSearch', 'sachem:query "Oc1ccccn1"; sachem:tautomerMode sachem:inchiTautomers', 'pyridinol pyridone'],
  ])('%s [ %s ]', async (procedure, parameters, expected) => {
    const { db } = await sample();
    expect((await found(db, `?hit ${procedure} [ ${parameters} ]`)).join(' ')).toBe(expected);
  });

  it('gives a compound once, with the score of its best structure', async () => {
    const { db } = await sample();
    const similar = (score: string) =>
      found(
        db,
        `[ orchem:compound ?hit; orchem:score ${score} ] orchem:similaritySearch [ orchem:query "CCCCOc1ccccc1"; orchem:cutoff 0 ]`,
      );
    expect(await similar('?score')).toHaveLength(Object.keys(compounds).length);
    expect(await similar('1.0')).toEqual(['phenol']);
    const scored =
      '[ sachem:compound ?hit; sachem:score ?score ] sachem:scoredSubstructureSearch [ sachem:query "Oc1ccccc1"; sachem:topn 4 ]';
    const rows = await db.select(`SELECT * { ${scored} } ORDER BY ?hit`);
    expect(rows.map(({ score }) => Number(score.value))).toEqual([1, 7 / 8, 1, 1]);
    expect(rows[0].score).toMatchObject({ datatype: { value: expect.stringMatching(/#double$/) } });
  });

  it('takes a molfile, and answers querySync and updates', async () => {
    const { db } = await sample();
    const bindings = { molfile: Molecule.fromSmiles('Cc1ccccc1').toMolfile() };
    for (const type of ['', '; orchem:queryType "MOL"']) {
      const pattern = `?hit orchem:substructureSearch [ orchem:query ?molfile ${type} ]`;
      expect(db.querySync(`SELECT ?hit { ${pattern} }`, { bindings })).toMatchObject([
        { hit: { value: 'urn:x:cresol' } },
      ]);
    }
    await db.update(`INSERT { ?hit a :Acid } WHERE { ${containing('CC(=O)O')} }`);
    expect(await found(db, '?hit a :Acid')).toEqual(['dAlanine', 'lAlanine']);
  });

  it('finds only compounds of the active graph', async () => {
    const { db } = await sample();
    await db.loadText(triples({ a: 'CCCl', shared: 'Cc1ccccc1O' }), { graph: 'urn:x:one' });
    await db.loadText(triples({ b: 'CCCCl' }), { graph: 'urn:x:two' });
    expect(await found(db, containing('Cl'))).toEqual([]);
    expect(await found(db, containing('Cc1ccccc1'))).toEqual(['cresol']);
    expect(await found(db, containing('Cc1ccccc1'), { unionDefaultGraph: true })).toEqual(['cresol', 'shared']);
    expect(await found(db, `GRAPH ?g { ${containing('Cl')} }`)).toEqual(['one a', 'two b']);
    const best = '?hit orchem:similarCompoundSearch [ orchem:query "CCCl"; orchem:cutoff 0; orchem:topn 1 ]';
    expect(await db.select(`SELECT * FROM :two { ${best} }`)).toMatchObject([{ hit: { value: 'urn:x:b' } }]);
  });

  it.each([
    ['orchem:query "CC(C"', /not closed|never closed|bracket|parenthes/i],
    ['orchem:query ""', /empty/],
    [
      'orchem:query "\\n\\n\\n  2  1  0  0  0  0  0  0  0  0999 V2000\\n"; orchem:queryType "MOL"',
      /ends before atom 1/,
    ],
    ['orchem:query :phenol', /query must be a literal/],
    ['orchem:query "C"; orchem:queryType "InChI"', /"SMILES", "MOL" or "SMARTS", not "InChI"/],
    ['orchem:query "C"; orchem:cutoff 80', /cutoff must be from 0 to 1, not 80/],
    ['orchem:query "C"; orchem:topn "ten"', /topn must be a number/],
    ['sachem:query "C"; sachem:queryFormat sachem:RGroup', /queryFormat must be .*sachem:MolFile/],
    ['sachem:query "C"; sachem:aromaticityMode sachem:aromaticityFromQuery', /must be sachem:aromaticityDetect,/],
    ['sachem:query "C"; sachem:similarityRadius 2', /no radius/],
    ['sachem:query "C"; sachem:tautomerMode sachem:inchiTautomers', /in a similarity search/],
  ])('refuses [ %s ], even with nothing to search', async (parameters, message) => {
    const { db } = await openChem();
    const query = found(db, `?hit ${parameters.slice(0, 6)}:similarCompoundSearch [ ${parameters} ]`);
    await expect(query).rejects.toEqual(failure(message));
    await expect(query).rejects.toMatchObject({ line: 1 });
  });

  it('warns of bad structures in rows and in the data', async () => {
    const { db, warnings } = await sample();
    await db.loadText(triples({ broken: 'C1CC', worse: '' }));
    await db.loadText(triples({ elsewhere: 'junk' }), { graph: 'urn:x:other' });
    const pattern = 'VALUES ?q { "CC(C" "Cc1ccccc1" } ?hit orchem:substructureSearch [ orchem:query ?q ]';
    expect(await found(db, pattern)).toEqual(['Cc1ccccc1 cresol']);
    expect(warnings).toEqual([
      expect.stringContaining('"CC(C"'),
      expect.stringMatching(/2 stored structures .* urn:x:broken: .*"C1CC"/),
    ]);
  });

  it('obeys the timeout and the signal inside a hard match', async () => {
    const { db } = await openChem();
    await db.loadText(triples({ branched: `CC(C)(C)${'C'.repeat(40)}` }));
    const pairs = Array(22).fill('CC').join('.');
    for (const pattern of [containing(pairs), `?c chem:smiles ?s FILTER chem:contains(?s, "${pairs}")`]) {
      await expect(found(db, pattern, { timeout: 30 })).rejects.toMatchObject({ code: 'TIMEOUT' });
      expect(() => db.querySync(`ASK { ${pattern} }`, { timeout: 30 })).toThrow(failure(/30 ms/, 'TIMEOUT'));
    }
    await expect(found(db, containing(pairs), { signal: AbortSignal.timeout(30) })).rejects.toMatchObject({
      code: 'ABORTED',
    });
  });

  it('obeys the timeout inside OpenChemLib, which works as before afterwards', async () => {
    const { db } = await openChem();
    const peptide = `${'N[C@@H](Cc1ccccc1)C(=O)'.repeat(160)}O`;
    await db.loadText(triples({ peptide, alanine: 'N[C@@H](C)C(=O)O' }));
    const stereo = (query) => `?c orchem:substructureSearch [ orchem:query "${query}" ; orchem:strictStereo true ]`;
    const layOut = vi.spyOn(Molecule, 'fromSmiles');
    onTestFinished(() => layOut.mockRestore());
    for (const pattern of [stereo(peptide), stereo('N[C@@H](Cc1ccccc1)C=O'), `BIND(chem:svg("${peptide}") AS ?c)`]) {
      layOut.mockClear();
      await expect(found(db, pattern, { timeout: 300 })).rejects.toMatchObject({ code: 'TIMEOUT' });
      const finished = layOut.mock.calls.filter((_, i) => layOut.mock.results[i].type === 'return');
      expect(finished.filter(([text, options]) => text === peptide && !options.noCoordinates)).toEqual([]);
    }
    const [{ smiles }] = await db.select('SELECT (chem:canonicalSmiles("OCC") AS ?smiles) {}');
    expect(smiles.value).toBe('CCO');
  });

  it('warns of a row whose structure OpenChemLib reads but fails on, and goes on', async () => {
    const { db } = await openChem();
    const molfile = Molecule.fromSmiles('[13CH3]O').toMolfile().replace(' C ', ' Zz');
    const warnings = [];
    const query = `SELECT ?formula { VALUES ?s { ${JSON.stringify(molfile)} "CO" } BIND(chem:formula(?s) AS ?formula) }`;
    const rows = await db.select(query, { onWarning: ({ message }) => warnings.push(message) });
    expect(rows.map(({ formula }) => formula?.value)).toEqual([undefined, 'CH4O']);
    expect(warnings).toEqual([expect.stringContaining('Check its elements and isotopes')]);
  });

  it('follows the path that it is given', async () => {
    for (const structure of [':has/:text', 'urn:x:text', '^:of/<urn:x:text>|:text']) {
      const { db } = await openChem(undefined, {}, { structure });
      await db.update('INSERT DATA { :a :has :n . :n :of :a ; :text "CCl" . :b chem:smiles "CCl" }');
      const expected = { ':': ['a'], u: ['n'], '^': ['a', 'n'] }[structure[0]];
      expect(await found(db, containing('Cl'))).toEqual(expected);
    }
    await expect(openChem(undefined, {}, { structure: 'nope:a' })).rejects.toEqual(
      failure(/property path, not "nope:a"/, 'USAGE'),
    );
    expect(() => chem({ structur: ':a' } as never)).toThrow(failure(/structure/, 'USAGE'));
  });
});

describe('the chemical functions', () => {
  async function value(expression: string) {
    const { db } = await openChem();
    return (await db.select(`SELECT (${expression} AS ?x) {}`))[0].x?.value;
  }

  it.each([
    ['chem:formula("CC(=O)Oc1ccccc1C(=O)O")', 'C9H8O4'],
    ['ROUND(chem:mass("CCO"))', '46'],
    ['chem:monoisotopicMass("CCl") < 50', 'true'],
    ['chem:logP("CCCCCC") > chem:logP("CCO")', 'true'],
    ['chem:polarSurfaceArea("CCO")', '20.23'],
    ['CONCAT(STR(chem:donors("NCC=O")), STR(chem:acceptors("NCC=O")))', '12'],
    ['chem:canonicalSmiles("OCC") = chem:canonicalSmiles("C(C)O")', 'true'],
    ['chem:contains("CCO", "[OX2]") && !chem:contains("CCO", "N")', 'true'],
    ['chem:similarity("CC(=O)Oc1ccccc1C(=O)O", "CC(=O)Oc1ccccc1C(=O)[O-]") = 36e0 / 37', 'true'],
    ['sachem:similarity("CCO", "OCC", 1, sachem:aromaticityDetect) = 1', 'true'],
    ['chem:svg("CCO", "CO") != chem:svg("CCO") && chem:svg("CCO", "N") = chem:svg("CCO", 300, 200, "")', 'true'],
  ])('%s', async (expression, expected) => {
    expect((await value(expression))?.replace(/\.0$/, '')).toBe(expected);
  });

  it('refuses bad constants, and warns of bad rows', async () => {
    await expect(value('chem:mass("CC(C")')).rejects.toEqual(failure(/"CC\(C"/));
    await expect(value('chem:mass("C", "C")')).rejects.toEqual(failure(/takes 1 argument, not 2/));
    await expect(value('sachem:similarity("C", "C", 2)')).rejects.toEqual(failure(/no radius/));
    const { db, warnings } = await openChem();
    expect(await found(db, 'VALUES ?s { "C" "CC(C" } BIND(chem:formula(?s) AS ?f)')).toEqual(['C CH4', 'CC(C ']);
    expect(warnings).toEqual([expect.stringMatching(/^chem:formula: .*"CC\(C"/)]);
  });
});

describeShared('chemical files', () => {
  const folder = sharedPath('data/chem/sdf');

  it.each(readdirSync(folder))('finds every record of %s', async (name) => {
    const { db, warnings } = await openChem();
    await db.load(`${folder}/${name}`);
    const records = readFileSync(`${folder}/${name}`, 'latin1').match(/^M {2}END/gm)!.length;
    for (const search of [
      'orchem:substructureSearch [ orchem:query ?mol ; orchem:exact true ]',
      'sachem:substructureSearch [ sachem:query ?mol ]',
    ]) {
      expect(await found(db, `{ SELECT ?c { ?c chem:molfile ?mol ; ${search} } }`)).toHaveLength(records);
    }
    expect(warnings).toEqual([]);
  });
});
