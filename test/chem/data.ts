/** The chemistry data that tests and benchmarks share, and what plain OpenChemLib makes of it. */
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { Parser } from 'n3';
import { Molecule } from 'openchemlib';
import type { StructureIndex } from '../../src/chem/index/structure-index.js';
import type { Query } from '../../src/chem/match/query.js';
import { sharedPath } from '../support/locations.js';

export const QUERY_SETS = [
  { file: 'queries/sqc-bindingdb.smi', format: 'SMILES' },
  { file: 'queries/rdkit-pieces.smi', format: 'SMILES' },
  { file: 'queries/pains.smarts', format: 'SMARTS' },
] as const;

function readText(file: string): string {
  const bytes = readFileSync(sharedPath(`data/chem/${file}`));
  return (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

export function firstColumn(file: string): string[] {
  return readText(file)
    .trim()
    .split('\n')
    .map((line) => line.split('\t')[0]);
}

export function chebiMolfiles(file: 'data' | 'sample'): Promise<string[]> {
  const molfiles: string[] = [];
  return new Promise((resolve, reject) => {
    new Parser().parse(readText(`chebi/${file}.ttl.gz`), (error, quad) => {
      if (error) reject(error);
      else if (!quad) resolve(molfiles);
      else if (quad.predicate.value.endsWith('#molFileValue')) molfiles.push(quad.object.value);
    });
  });
}

export function plainMolecule(text: string): Molecule {
  return text.includes('\n') ? Molecule.fromMolfile(text) : Molecule.fromSmiles(text);
}

/** Nothing if OpenChemLib cannot read the query. */
export function plainFragment(text: string, format: string): Molecule | undefined {
  try {
    const fragment = format === 'SMARTS' ? Molecule.fromSmiles(text, { smartsMode: 'smarts' }) : plainMolecule(text);
    fragment.setFragment(true);
    return fragment;
  } catch {
    return undefined;
  }
}

/** The hits, ascending, in an index whose ids are positions in `texts`. */
export function hitsOf(index: StructureIndex, query: Query, texts: readonly string[]): number[] {
  return [...index.matching(query, (id) => texts[id])]
    .flat()
    .map(({ id }) => id)
    .sort((a, b) => a - b);
}
