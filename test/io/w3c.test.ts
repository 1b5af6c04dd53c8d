import { extname } from 'node:path';
import { expect, it } from 'vitest';
import { writeQuads } from '../../src/io/write.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { fileOf, readIri, readManifest, type ManifestEntry } from '../support/manifest.js';
import { parseRdf } from '../support/rdf.js';
import { describeW3c, w3cPath } from '../support/shared.js';
import { distinct, joined, read } from './support.js';

/** What the parser libraries get wrong. Each of these must fail, so that the list stays true. */
const knownFailures = new Set<string>([]);

async function check({ type, action, result }: ManifestEntry): Promise<void> {
  const file = fileOf(action.value);
  const format = extname(file);
  const reading = read(file, { format, baseIRI: action.value, blankNodePrefix: 'b' });
  if (type.includes('Negative')) {
    await expect(reading).rejects.toMatchObject({ code: 'PARSE', file, line: expect.any(Number) });
    return;
  }
  const quads = distinct(await reading);
  if (type.endsWith('C14N')) {
    const text = await joined(writeQuads([quads], { format }));
    expect(text.replaceAll('_:b_', '_:')).toBe(readIri(result!.value));
  } else if (type.endsWith('Eval')) {
    expectSameQuads(quads, parseRdf(readIri(result!.value), undefined, 'N-Quads'));
  }
  for (const format of ['trig', 'nq', 'jsonld']) {
    const text = await joined(
      writeQuads([quads], { format, prefixes: { '': 'http://example/', a: 'http://a.example/' } }),
    );
    expectSameQuads(await read({ text }, { format }), quads);
  }
}

describeW3c('the W3C suites for RDF formats: each file is read, then written and read again', () => {
  const suites = ['n-triples', 'n-quads', 'turtle', 'trig', 'xml'];
  const entries = readManifest(
    ...['rdf11', 'rdf12'].flatMap((version) =>
      suites.map((suite) => w3cPath(`rdf/${version}/rdf-${suite}/manifest.ttl`)),
    ),
  );

  for (const entry of entries) (knownFailures.has(entry.id) ? it.fails : it)(entry.id, () => check(entry));
});
