/** The open-source server, with its data on disk. Its times include HTTP on the loopback address, as a program's would. */
import { readFileSync } from 'node:fs';
import { availableParallelism, totalmem } from 'node:os';
import { dirname } from 'node:path';
import { Parser } from 'n3';
import { startVirtuoso } from '../virtuoso-server.js';

const GRAPH = 'urn:bench:data';
/** Of 8 KB. Up to 2 GB, which holds each suite's data several times over. */
const BUFFERS = Math.floor(Math.min(2 * 1024 ** 3, totalmem() / 4) / 8192);

let server;

/** Off the clock: a server is running before anyone loads data into it. */
export async function start({ folder, file }) {
  server = await startVirtuoso({
    folder,
    dataFolder: file && dirname(file),
    parameters: {
      NumberOfBuffers: BUFFERS,
      MaxDirtyBuffers: Math.floor(BUFFERS * 0.75),
      MaxQueryMem: '2G',
      VectorSize: 1000,
      MaxVectorSize: 1_000_000,
      AdjustVectorSize: 1,
      ThreadsPerQuery: availableParallelism(),
      AsyncQueueMaxThreads: 2 * availableParallelism(),
      MaxSortedTopRows: 100_000_000,
    },
    // With no ResultSetMaxRows and no limits on time, nothing is cut short.
    sparql: { MaxQueryCostEstimationTime: 0, MaxQueryExecutionTime: 0, MaxConstructTriples: 100_000_000 },
  });
}

export const peakMemory = () => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${server.pid}/status`, 'utf8'))[1];

async function query(text, { makesQuads } = {}) {
  const response = await fetch(server.endpoint, {
    method: 'POST',
    headers: { accept: makesQuads ? 'text/turtle' : 'application/sparql-results+json' },
    body: new URLSearchParams({ query: text, 'default-graph-uri': GRAPH }),
  });
  const body = await response.text();
  if (!response.ok) throw new Error(body.slice(0, 300));
  if (response.headers.has('x-sparql-maxrows')) throw new Error('The result was cut short.');
  if (makesQuads) return new Parser({ format: 'Turtle' }).parse(body);
  const json = JSON.parse(body);
  return json.boolean ?? json.results.bindings;
}

const adapter = {
  size: async () => Number((await query('SELECT (COUNT(*) AS ?n) { ?s ?p ?o }'))[0].n.value),
  forms: { text: query },
  close: () => server.stop(),
};

export async function load({ file }) {
  await server.load(file, GRAPH);
  return adapter;
}

export async function reopen(place) {
  await start(place);
  return adapter;
}
