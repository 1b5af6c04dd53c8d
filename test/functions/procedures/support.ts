import { literal, xsd, type OpenOptions, type Plugin, type Procedure, type Row } from '../../../src/index.js';
import { prefixes, trig } from '../../database/support.js';
import { openTemporary } from '../../support/backends.js';

export const iri = (name: string) => prefixes[''] + name;
export const integer = (value: number) => literal(String(value), xsd.integer);

/** `[ :value ?v ; :square ?s ] :range [ :from 1 ; :to 3 ]`. */
export const range: Procedure = {
  iri: iri('range'),
  parameters: { from: { default: integer(1) }, to: {} },
  results: ['value', 'square'],
  *call({ from, to }) {
    for (let n = Number(from.value); n <= Number(to.value); n++) yield { value: integer(n), square: integer(n * n) };
  },
};

/** `?n :upTo [ :to 3 ]`. */
export const upTo: Procedure = {
  iri: iri('upTo'),
  parameters: { to: {} },
  call: ({ to }) => Array.from({ length: Number(to.value) }, (_, i) => integer(i + 1)),
};

export async function database(plugin: Plugin, data = '', options: OpenOptions = {}) {
  const db = await openTemporary('memory', { prefixes, plugins: [plugin], ...options });
  await db.add(trig(data));
  return db;
}

/** A database with one procedure, `:p`, whose parameter `:x` may be left out. */
export const withProcedure = (call: Procedure['call'], data = '', more: Partial<Procedure> = {}) =>
  database({ procedures: [{ iri: iri('p'), parameters: { x: { optional: true } }, call, ...more }] }, data);

/** Each row as its values, in the order of the variables, with `-` for an unbound one. Sorted. */
export const table = (rows: Row[] & { variables: string[] }) =>
  rows.map((row) => rows.variables.map((name) => row[name]?.value.replace(prefixes[''], '') ?? '-').join(' ')).sort();
