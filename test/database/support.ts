import { expect } from 'vitest';
import { literal, namedNode, quad, xsd, type Connection, type ErrorCode } from '../../src/index.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { parseRdf } from '../support/rdf.js';

export { serve } from '../support/loopback.js';

export const prefixes = { '': 'http://example.org/' };
export const ex = (name: string) => namedNode(prefixes[''] + name);
export const trig = (text: string) => parseRdf(`PREFIX : <${prefixes['']}> ${text}`);

/** `:s0 :p 0`, `:s1 :p 1` and so on. */
export const numbered = (count: number, from = 0) =>
  Array.from({ length: count }, (_, i) => quad(ex(`s${from + i}`), ex('p'), literal(`${from + i}`, xsd.integer)));

/** Over a thousand numbered quads this runs for hours, in little memory. */
export const ENDLESS = '{ ?a :p ?w . ?b :p ?x . ?c :p ?y . ?d :p ?z FILTER(?w + ?x + ?y + ?z < 0) }';

export const failure = (code: ErrorCode, message: string | RegExp = '') =>
  expect.objectContaining({ name: 'TercetError', code, message: expect.stringMatching(message) });

export async function expectData(db: Connection, text: string) {
  expectSameQuads(await db.match().toArray(), trig(text));
}

export const graphNames = async (db: Connection) =>
  (await db.select('SELECT ?g { GRAPH ?g {} } ORDER BY ?g')).map(({ g }) => g.value.replace(prefixes[''], ''));

export const sleep = (milliseconds = 0) => new Promise((resolve) => setTimeout(resolve, milliseconds));
export const never = new Promise<never>(() => undefined);

export async function textOf(pieces: AsyncIterable<string>) {
  let text = '';
  for await (const piece of pieces) text += piece;
  return text;
}
