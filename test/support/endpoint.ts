import { text } from 'node:stream/consumers';
import { writeResults } from '../../src/io/results/write.js';
import type { Database } from './backends.js';
import { serveRecorded } from './loopback.js';

export interface EndpointBehaviour {
  readonly format?: 'json' | 'xml';
  /** Cuts every reply short at this many rows. */
  readonly cap?: number;
  /** Says so when it does, as Virtuoso would. */
  readonly statesCap?: boolean;
  /** Answers 400 to the queries that match. */
  readonly refuses?: RegExp;
}

/** A SPARQL endpoint on the loopback address, which keeps the queries that it got and counts the rows that it sent. */
export async function serveEndpoint(
  db: Database,
  { format = 'json', cap, statesCap, refuses }: EndpointBehaviour = {},
) {
  const traffic = { queries: [] as string[], rows: 0 };
  const { origin, requests } = await serveRecorded(async ({ parameters }, response) => {
    const query = parameters.get('query') ?? '';
    traffic.queries.push(query);
    if (refuses?.test(query)) throw new Error('Not supported');
    const all = await db.select(query);
    const rows = all.slice(0, cap);
    traffic.rows += rows.length;
    if (statesCap && rows.length === cap) response.setHeader('X-SPARQL-MaxRows', cap);
    response.setHeader('content-type', `application/sparql-results+${format}`);
    response.end(await text(writeResults({ variables: all.variables, rows: [rows] }, { format })));
  });
  return Object.assign(traffic, { origin, url: `${origin}/sparql`, requests });
}
