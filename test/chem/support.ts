import { onTestFinished } from 'vitest';
import { chem, type ChemOptions } from '../../src/chem/plugin.js';
import { open, type OpenOptions } from '../../src/index.js';

export const prefixes = { '': 'urn:x:' };

/** A database with chemistry, which is closed when the test ends. `indexed` has the size of each build so far. */
export async function openChem(path?: string | Uint8Array, options: OpenOptions = {}, chemOptions: ChemOptions = {}) {
  const indexed: number[] = [];
  const warnings: string[] = [];
  const plugin = chem({ onProgress: ({ done, total }) => done === 0 && indexed.push(total), ...chemOptions });
  const db = await open(path, {
    plugins: [plugin],
    prefixes,
    onWarning: ({ message }) => warnings.push(message),
    ...options,
  });
  onTestFinished(() => db.close());
  return { db, indexed, warnings };
}

/** Turtle for compounds by name. */
export function triples(compounds: Record<string, string | string[]>): string {
  return Object.entries(compounds)
    .flatMap(([name, all]) =>
      [all].flat().map((text) => `<urn:x:${name}> <urn:tercet:chem:smiles> ${JSON.stringify(text)} .`),
    )
    .join('\n');
}

/** Different chains that start with a group. */
export function chains(group: string, count: number): Record<string, string> {
  const chain = (i: number) => i.toString(2).replaceAll('0', 'C').replaceAll('1', 'CO');
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [`${group}${i}`, group + chain(i)]));
}

/** The sorted rows of a pattern, each as its values joined by spaces. */
export async function found(db, pattern: string, options = {}): Promise<string[]> {
  const rows = await db.select(`SELECT * { ${pattern} }`, options);
  return rows.map((row) => rows.variables.map((name) => row[name]?.value.replace('urn:x:', '')).join(' ')).sort();
}

export const containing = (query: string) => `?hit orchem:substructureSearch [ orchem:query "${query}" ]`;
