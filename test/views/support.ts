import { onTestFinished } from 'vitest';
import { open, quad, type Connection, type OpenOptions, type QueryOptions } from '../../src/index.js';
import { ex, prefixes } from '../database/support.js';
import { spell } from '../support/rdf.js';

export const gleen = 'java:edu.washington.sig.gleen.';

/** A database in memory with the quads of an INSERT DATA, in which `:` and `gleen:` are declared. */
export async function openWith(data = '', options: OpenOptions = {}) {
  const db = await open({ prefixes: { ...prefixes, gleen }, ...options });
  onTestFinished(() => db.close());
  await db.update(`INSERT DATA { ${data} }`);
  return db;
}

/** `:n0 :next :n1`, and so on. */
export const chain = (arcs: number) =>
  Array.from({ length: arcs }, (_, i) => quad(ex(`n${i}`), ex('next'), ex(`n${i + 1}`)));

/** Each row as its values, with IRIs cut to their local names, sorted. */
export async function lines(db: Connection, query: string, options?: QueryOptions) {
  const rows = await db.select(query, options);
  const cell = (term?: (typeof rows)[number][string]) =>
    !term ? '-' : term.termType === 'Quad' ? spell(term) : term.value.replace(prefixes[''], '');
  return rows.map((row) => rows.variables.map((name) => cell(row[name])).join(' ')).sort();
}
