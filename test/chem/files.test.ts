import { readdirSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Quad } from '@rdfjs/types';
import { Molecule } from 'openchemlib';
import { describe, expect, it } from 'vitest';
import { sdf } from '../../src/chem/files/sdf.js';
import { smiles } from '../../src/chem/files/smiles.js';
import { StructureIndex } from '../../src/chem/index/structure-index.js';
import { buildSegment } from '../../src/chem/index/write-segment.js';
import { loadLibrary } from '../../src/chem/library.js';
import { compileQuery } from '../../src/chem/match/query.js';
import { chem } from '../../src/chem/vocabulary.js';
import { type ReadOptions, readQuads } from '../../src/io/read.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { hitsOf } from './data.js';

async function read(source: string | Uint8Array, options: ReadOptions = {}): Promise<Quad[]> {
  const quads: Quad[] = [];
  for await (const chunk of readQuads(source, { formats: [sdf, smiles], ...options })) quads.push(...chunk);
  return quads;
}

/** As `record property value`, without the types and molfiles. */
async function facts(content: string | Uint8Array, options: ReadOptions = {}): Promise<string[]> {
  const quads = await read(Buffer.from(content), { baseIRI: 'urn:file', ...options });
  const local = (iri: string) => iri.replace(/.*[#:]/, '');
  return quads.flatMap(({ subject, predicate, object }) => {
    if (object.termType !== 'Literal' || predicate.equals(chem.molfile)) return [];
    const type = local(object.datatype.value);
    return `${local(subject.value)} ${local(predicate.value)} ${object.value}${type === 'string' ? '' : ` (${type})`}`;
  });
}

describe('an SD file', () => {
  const molfile = Molecule.fromSmiles('CCO').toMolfile();
  const first = `éthanol${molfile}> <boiling point>\n78.4\n\n>  <IC50> (1)\n>100\n\n> <code>\n007\n\n$$$$\n`;
  const file = `${first}${molfile}> <n>\n-3\n\n> <k>\n1e-9\n\n> <note>\na\nb\n\n> <none>\n\n$$$$\n`;
  const expected = [
    ...['1 label éthanol', '1 boiling%20point 78.4 (decimal)', '1 IC50 >100', '1 code 007'],
    ...['2 n -3 (integer)', '2 k 1e-9 (double)', '2 note a\nb'],
  ];

  it.each<[string, string | Uint8Array]>([
    ['as it is', file],
    ['with CRLF', file.replaceAll('\n', '\r\n')],
    ['with CR', file.replaceAll('\n', '\r')],
    ['in Latin-1', Buffer.from(file, 'latin1')],
    ['in UTF-16', Buffer.from(`\ufeff${file}`, 'utf16le')],
    ['gzipped', gzipSync(file)],
    ['without the last $$$$', file.slice(0, -7)],
    ['with blank lines between records', file.replaceAll('$$$$\n', () => '$$$$\n\n')],
    ['with a blank title dropped', file.replace('$$$$\n\n', () => '$$$$\n')],
  ])('gives its compounds and fields %s', async (_, content) => {
    expect(await facts(content)).toEqual(expected);
  });

  it('reports a bad record with its number and line, and skips it when lenient', async () => {
    const bad = `${first}${molfile.split('\n').slice(0, 6).join('\n')}\n$$$$\n${first}`;
    const line = first.split('\n').length + 5;
    await expect(facts(bad)).rejects.toMatchObject({ code: 'PARSE', line });
    const skipped: string[] = [];
    const rest = await facts(bad, { lenient: true, onSkip: (error) => skipped.push(error.message) });
    expect(skipped).toEqual([expect.stringMatching(/Record 2: .*ends before atom 3 of 3/)]);
    expect(rest).toContain('3 label éthanol');
  });

  it('does not swallow a record that no $$$$ precedes', async () => {
    await expect(facts(file.replace('$$$$\n', ''))).rejects.toThrow('Record 1: Another molfile follows');
  });

  it('is not mistaken for Turtle that holds a molfile', async () => {
    expect(await facts(`<urn:a> <urn:b> """${molfile}""" .`)).toEqual([`a b ${molfile}`]);
  });
});

describe('a SMILES file', () => {
  it.each([
    'CCO\tethyl alcohol\nC=O\t1,1\n',
    'CCO ethyl alcohol\r\n\r\n# a comment\r\nC=O   1,1',
    'CCO,ethyl alcohol\nC=O,"1,1"\n',
    'SMILES Name\nCCO ethyl alcohol\nC=O 1,1\n',
    'name,canonical_smiles\nethyl alcohol,CCO\n"1,1","C=O"\n,\n',
    'smiles;title\nCCO;ethyl alcohol\nC=O;1,1\n',
    'Name,SMILES (canonical)\nethyl alcohol,CCO\n"1,1",C=O\n',
    'molecule id,\tName\tSMILES\n\tethyl alcohol\tCCO\n\t1,1\tC=O\n',
    'molecule name\nCCO ethyl alcohol\nC=O 1,1\n',
    'Canonical SMILES\nCCO ethyl alcohol\nC=O 1,1\n',
    'smiles,name\nCCO,ethyl alcohol\n\ufeffsmiles,name\nC=O,"1,1"\n',
  ])('gives the compounds of %j', async (content) => {
    expect(await facts(content)).toEqual(['1 smiles CCO', '1 label ethyl alcohol', '2 smiles C=O', '2 label 1,1']);
  });

  it('takes other columns as fields', async () => {
    expect(await facts('smiles,pKa,note\nO,14.0,\n')).toEqual(['1 smiles O', '1 pKa 14.0 (decimal)']);
    expect(await facts('O\twater\t18\n')).toEqual(['1 smiles O', '1 label water', '1 column3 18 (integer)']);
  });

  it('warns once that it takes a file for Latin-1, and does not take another alphabet for that', async () => {
    const guesses: unknown[] = [];
    const western = Buffer.from('O water\nCCO \xe9thanol\nCO m\xe9thanol\n', 'latin1');
    expect(await facts(western, { onGuess: ({ line }) => guesses.push(line) })).toContain('3 label méthanol');
    expect(guesses).toEqual([2]);
    const cyrillic = Buffer.from('O \xe2\xee\xe4\xe0\n', 'latin1');
    await expect(facts(cyrillic)).rejects.toThrow('give its encoding');
    expect(await facts(cyrillic, { encoding: 'windows-1251' })).toContain('1 label вода');
    await expect(facts(Buffer.from('O caf\xc3\xa9 \xe9\n', 'latin1'))).rejects.toThrow('not UTF-8');
  });

  it('tells a "#" in a table from a comment', async () => {
    expect(await facts('# smiles, by us\n#,smiles\n# a comment, too\n#12,O\n')).toEqual(['1 smiles O', '1 %23 #12']);
  });

  it('keeps line breaks in a quoted cell, and a row that has no structure', async () => {
    const file = 'note,smiles\r\n"a,""b""\r\n\r\n# C",O\r\n"c,",\r\n';
    expect(await facts(file)).toEqual(['1 smiles O', '1 note a,"b"\n\n# C', '2 note c,']);
  });

  it.each(['smiles,name\nC(C,a\nCC,b\n', 'CO a\nC(C b\nCC c\n'])('is known by %j, bad record and all', async (file) => {
    await expect(facts(file, { name: 'a.csv' })).rejects.toThrow(/line 2: Record \d: Bad SMILES/);
    expect(await facts(file, { lenient: true })).toContainEqual(expect.stringMatching(/smiles CC$/));
  });

  it('is not mistaken for Turtle that lists SMILES', async () => {
    expect(await facts('<urn:a> <urn:smiles>\n"C",\n"O",\n"N" .\n')).toEqual([
      'a smiles C',
      'a smiles O',
      'a smiles N',
    ]);
  });

  it.each([
    ['smiles name mw\nCCO ethyl alcohol 46\n', '4 columns, but the header has 3'],
    ['id\tcpd\n1\tCCO\n', 'If this line is a header, call one column "smiles"'],
    ['smiles,name\nC,"open\nCC,b\n', /line 2: .*still open at the end of line 3/],
    [`smiles,name\nC,"open\n${'CC,b\n'.repeat(200)}`, /line 2: .*still open at the end of line 102/],
  ])('names what is ambiguous (%#)', (file, cause) => expect(facts(file, { name: 'a.smi' })).rejects.toThrow(cause));

  it('reports a bad record with its number and line', async () => {
    await expect(facts('smiles\nCC\n\nCC(C\n', { format: 'smi' })).rejects.toThrow(/line 4: Record 2: .*never closed/);
    await expect(facts('smiles,x\nCC,1,5\n', { format: 'smi' })).rejects.toThrow('3 columns, but the header has 2');
  });
});

describeShared('SD files as other programs wrote them', () => {
  it('load whole, and every record is found', { timeout: 120_000 }, async () => {
    await loadLibrary();
    const files = readdirSync(sharedPath('data/chem/sdf'));
    const quads = (await Promise.all(files.map((file) => read(sharedPath('data/chem/sdf', file))))).flat();
    const texts = quads.filter(({ predicate }) => predicate.equals(chem.molfile)).map(({ object }) => object.value);
    expect([files.length, texts.length]).toEqual([15, 653]);
    const index = new StructureIndex().with(buildSegment([...texts.keys()], texts));
    expect(index.unreadable).toEqual([]);
    texts.forEach((text, id) =>
      expect(hitsOf(index, compileQuery(text, { exact: id % 2 === 0 }), texts)).toContain(id),
    );
  });
});
