import { expect, it } from 'vitest';
import { writeQuads } from '../../src/io/write.js';
import { namespaces } from '../../src/terms/vocabulary.js';
import { spellQuad } from '../support/rdf.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { joined, read } from './support.js';

describeShared('published files', () => {
  it.each([
    ['schemaorg-30.0.jsonld.gz', 17_949, 'nq'],
    ['schemaorg-30.0.nt.gz', 17_949, 'jsonld'],
    ['qudt-units-3.2.1.ttl.gz', 81_364, 'ttl'],
    ['nomisma-igch.rdf.gz', 36_807, 'trig'],
  ])('%s has %i triples, and the same ones after a trip through %s', async (name, count, format) => {
    const quads = await read(sharedPath('data/rdf/real', name), { baseIRI: 'http://coinhoards.org/id/' });
    const written = new Set(quads.map((quad) => spellQuad(quad, (label) => `_:again_${label}`)));
    expect(written.size).toBe(count);

    const text = await joined(writeQuads([quads], { format, prefixes: namespaces }));
    const again = new Set((await read({ text }, { format, blankNodePrefix: 'again' })).map((quad) => spellQuad(quad)));
    expect([...again].filter((line) => !written.has(line))).toEqual([]);
    expect(again.size).toBe(count);
  });
});
