/** The memory of examples/edge-worker in workerd, as V8's inspector reports it. Nothing forces a collection. */
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fetch } from 'miniflare';
import { startWorker } from '../../examples/edge-worker/runtime.js';
import { root } from '../../scripts/project.js';

const queries = join(root, 'examples/chebi/queries');
const tour = readdirSync(queries).map((name) => readFileSync(join(queries, name), 'utf8'));

/** Each with its queries, and the status that they must get. */
const stages = [
  ['the first query', ['ASK { ?s a ?o }'], 200],
  ["the tour's queries, ten times", Array(10).fill(tour).flat(), 200],
  ['reading every term', ['SELECT (SUM(STRLEN(CONCAT(STR(?s), STR(?o)))) AS ?n) { ?s ?p ?o }'], 200],
  ['an answer of 30,000 rows', ['SELECT * { ?s ?p ?o } LIMIT 30000'], 200],
  ['a query that reaches memoryLimit', ['SELECT * { ?a ?b ?c . ?d ?e ?f }'], 422],
];

/** For each stage, the most bytes that the heap and the array buffers took after any of its queries. */
export async function workerMemory(snapshot) {
  const entry = join(root, 'examples/edge-worker/worker.js');
  const worker = await startWorker(entry, { 'chebi.bin': snapshot }, { name: 'chebi', inspectorPort: 0 });
  try {
    const bytesInUse = await inspect(worker);
    const peaks = [];
    for (const [name, texts, status] of stages) {
      let peak = 0;
      for (const body of texts) {
        const response = await worker.dispatchFetch('http://localhost/sparql', { method: 'POST', body });
        const text = await response.text();
        if (response.status !== status) throw new Error(`${name}: ${response.status} ${text}`);
        peak = Math.max(peak, await bytesInUse());
      }
      peaks.push([name, peak]);
    }
    return peaks;
  } finally {
    await worker.dispose();
  }
}

async function inspect(worker) {
  const { host } = await worker.getInspectorURL();
  const { webSocket } = await fetch(`http://${host}/core:user:chebi`, {
    headers: { upgrade: 'websocket', origin: `http://${host}` },
  });
  webSocket.accept();
  return async () => {
    webSocket.send(JSON.stringify({ id: 1, method: 'Runtime.getHeapUsage' }));
    const [{ data }] = await once(webSocket, 'message');
    const { totalSize, backingStorageSize } = JSON.parse(data).result;
    return totalSize + backingStorageSize;
  };
}
