import type { Term } from '@rdfjs/types';
import { expect, it } from 'vitest';
import { expectSameQuads } from '../support/isomorphism.js';
import { MF, readIri, readManifest, type ManifestEntry } from '../support/manifest.js';
import { parseRdf, type Description } from '../support/rdf.js';
import { describeW3c, w3cPath } from '../support/shared.js';
import { served, type Reply } from './support.js';

const HT = 'http://www.w3.org/2011/http#';
const CNT = 'http://www.w3.org/2011/content#';
const UT = 'http://www.w3.org/2009/sparql/tests/test-update#';

const STATUSES: Record<string, string> = { OK: '200', Created: '201', NoContent: '204', NotFound: '404' };
const FORMATS: Record<string, RegExp> = {
  boolean: /^application\/sparql-results\+(json|xml)/,
  tabular: /^application\/sparql-results\+(json|xml)|^text\/(csv|tab-separated-values)/,
  RDF: /^text\/turtle|^application\/(rdf\+xml|n-triples)/,
};

function headersOf(manifest: Description, message: Term): Record<string, string> {
  const fields = manifest.all(message, `${HT}headers`).flatMap((head) => manifest.list(head));
  const entry = (field: Term) => ['fieldName', 'fieldValue'].map((name) => manifest.one(field, HT + name)!.value);
  return Object.fromEntries(fields.map(entry));
}

function check(reply: Reply, manifest: Description, expected: Term): void {
  const statuses = manifest.all(expected, `${MF}expectedStatus`).map(({ value }) => value.replace(/^.*#/, ''));
  const patterns = statuses.map((name) => STATUSES[name] ?? name.replace('StatusCode', '').replace('xx', '..'));
  expect(`${reply.status} ${reply.text}`).toMatch(new RegExp(`^(${patterns.join('|')}) `));
  expect(reply.headers).toMatchObject(headersOf(manifest, expected));
  const format = manifest.one(expected, `${MF}expectedFormat`);
  if (format) expect(reply.headers['content-type']).toMatch(FORMATS[format.value]);
  const answer = manifest.one(expected, `${MF}expectedBoolean`);
  if (answer) expect(JSON.parse(reply.text).boolean).toBe(answer.value === 'true');
  const graph = manifest.one(manifest.one(expected, `${HT}body`), `${CNT}chars`);
  if (graph) expectSameQuads(parseRdf(reply.text), parseRdf(graph.value));
}

/** The requests go to a server on loopback, with the manifest's host in their `Host` header. */
async function run({ manifest, node, action }: ManifestEntry): Promise<void> {
  const host = manifest.one(action, `${HT}connectionAuthority`)!.value;
  const { db, send } = await served('', { writable: true, hostNames: [host] });
  for (const data of manifest.all(node, `${UT}graphData`)) {
    const graph = manifest.one(data, 'http://www.w3.org/2000/01/rdf-schema#label')!.value;
    await db.loadText(readIri(manifest.one(data, `${UT}graph`)!.value), { format: 'nt', graph });
  }
  let location = '';
  for (const request of manifest.list(manifest.one(action, `${HT}requests`)!)) {
    const path = manifest.one(request, `${HT}absolutePath`)!.value.replace(/^\/gsp/, '/store');
    const [text, encoding] = ['chars', 'characterEncoding'].map(
      (name) => manifest.one(manifest.one(request, `${HT}body`), CNT + name)?.value,
    );
    const reply = await send(path.replace('$LOCATION$', location), {
      method: manifest.one(request, `${HT}methodName`)!.value,
      headers: { host, ...headersOf(manifest, request) },
      body: text && Buffer.from(text, encoding === 'UTF-16' ? 'utf16le' : 'utf8'),
    });
    check(reply, manifest, manifest.one(request, `${HT}resp`)!);
    location = reply.headers.location ?? location;
  }
}

describeW3c('the W3C protocol suites', () => {
  const manifests = ['protocol', 'graph-store-protocol'].map((name) => w3cPath(`sparql/sparql11/${name}/manifest.ttl`));
  for (const entry of readManifest(...manifests)) it(entry.id, () => run(entry));
});
