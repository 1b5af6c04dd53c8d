import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { sizeInOneFile } from '../../bench/runtimes/sizes.js';
import { startWorker } from '../../examples/edge-worker/runtime.js';
import { entries } from '../../scripts/project.js';
import { chem } from '../../src/chem/plugin.js';
import { open, xsd } from '../../src/index.js';
import { built, projectRoot } from '../support/built.js';
import { documents, featureAnswers } from './feature-answers.js';
import { readSample, serveFiles } from './support.js';

describe('a plain esbuild bundle in workerd', () => {
  let worker;
  const send = async (search: string, body?: string) => {
    const response = await worker.dispatchFetch(`http://localhost/?${search}`, { method: 'POST', body });
    return response.ok ? response.json() : response.text();
  };

  beforeAll(async () => {
    built('web/index.js');
    worker = await startWorker(join(projectRoot, 'test/runtimes/features-worker.js'));
  });
  afterAll(() => worker.dispose());

  it('has every feature', async () => {
    expect(await send(`origin=${await serveFiles(documents)}`)).toEqual(featureAnswers);
  });

  it('is under 1 MB, gzipped, with all of the package', async () => {
    expect(await sizeInOneFile(...entries)).toBeLessThan(1_000_000);
  });

  it('lets requests share a database while they wait for the same host', async () => {
    const query = `ASK { SERVICE <${await serveFiles(documents)}/results.srj> { ?s ?p ?o } }`;
    const answers = await Promise.all(Array.from({ length: 8 }, () => send('', query)));
    expect(answers).toEqual(Array(8).fill(true));
  });

  it('lets requests take turns to write', async () => {
    const update = `LOAD <${await serveFiles(documents)}/latin1.rdf>`;
    const sizes = await Promise.all(Array.from({ length: 4 }, () => send('update', update)));
    expect(sizes.sort()).toEqual([1, 2, 3, 4]);
  });
});

describe('examples/edge-worker', () => {
  let worker;
  const get = (path: string, parameters: Record<string, string>) =>
    worker.dispatchFetch(`http://localhost${path}?${new URLSearchParams(parameters)}`);

  beforeAll(async () => {
    worker = await startWorker(join(projectRoot, 'examples/edge-worker/worker.js'), { 'chebi.bin': readSample() });
  });
  afterAll(() => worker.dispose());

  it('finds the same substructures as Node, for first requests that come together', async () => {
    const search = async () => (await get('/substructure', { smiles: 'O=C1CCN1' })).json();
    const answers = await Promise.all([search(), search(), search()]);
    await using db = await open(readSample(), { plugins: [chem()] });
    const rows = await db.select('SELECT ?c { ?c orchem:substructureSearch [ orchem:query "O=C1CCN1" ] }');
    expect(rows).toHaveLength(13);
    for (const { results } of answers) {
      expect(results.bindings.map(({ compound }) => compound.value).sort()).toEqual(
        rows.map(({ c }) => c.value).sort(),
      );
    }
  });

  it('answers each form of query', async () => {
    const count = await worker.dispatchFetch('http://localhost/sparql', {
      method: 'POST',
      body: new URLSearchParams({ query: 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o }' }),
    });
    expect(await count.json()).toEqual({
      head: { vars: ['n'] },
      results: { bindings: [{ n: { type: 'literal', value: '111493', datatype: xsd.integer.value } }] },
    });
    expect(await (await get('/sparql', { query: 'ASK { ?s a ?c }' })).json()).toEqual({ head: {}, boolean: true });
    const graph = await get('/sparql', { query: 'CONSTRUCT { <urn:a> <urn:p> "b" } {}' });
    expect(await graph.text()).toBe('<urn:a> <urn:p> "b" .\n');
  });

  it.each([
    ['/sparql', { query: 'SELECT * { ?s }' }, 400, 'Line 1, column 15'],
    ['/sparql', { query: 'SELECT * { ?a ?b ?c . ?d ?e ?f }' }, 422, 'memoryLimit'],
    ['/sparql', {}, 400, '"query" is missing'],
    ['/substructure', { smiles: 'C1CC' }, 400, 'ring'],
  ])('refuses %s with %j', async (path, parameters, status, cause) => {
    const response = await get(path, parameters);
    expect([response.status, await response.text()]).toEqual([status, expect.stringContaining(cause)]);
  });
});
