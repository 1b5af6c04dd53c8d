import type { ServerResponse } from 'node:http';
import type { OpenOptions, Row } from '../../../src/index.js';
import { prefixes } from '../../database/support.js';
import { serveRecorded, type Received } from '../../support/loopback.js';
import { database } from '../procedures/support.js';

export { database, integer, iri, table } from '../procedures/support.js';

export const PEOPLE = `
  :ann :name "Ann" ; :age 30 ; :in :red ; :knows :bob .
  :bob :name "Bob" ; :age 25 ; :in :red ; :knows :cy .
  :cy :name "Cy" ; :age 35 ; :in :blue .
  :di :age 25 ; :in :blue .`;

/** As `table`, but in the rows' own order. */
export const listed = (rows: Row[] & { variables: string[] }) =>
  rows.map((row) => rows.variables.map((name) => row[name]?.value.replace(prefixes[''], '') ?? '-').join(' '));

/**
 * A service, and a database that may reach it, in which `api:` is its origin. A string that `answer` gives is sent as it
 * is, and anything else but undefined as JSON.
 */
export async function withService(
  answer: (request: Received, response: ServerResponse) => unknown,
  data = PEOPLE,
  options: OpenOptions = {},
) {
  const { origin, requests } = await serveRecorded(async (request, response) => {
    const reply = await answer(request, response);
    if (reply !== undefined) response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
  });
  const db = await database({ prefixes: { api: `${origin}/` } }, data, { network: [origin], ...options });
  return { db, origin, requests };
}
