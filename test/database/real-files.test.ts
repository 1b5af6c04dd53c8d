import { expect, it } from 'vitest';
import { openTemporary } from '../support/backends.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { textOf } from './support.js';

describeShared('published files', () => {
  it.each([
    ['schemaorg-30.0.jsonld.gz', 17_949, 'nq'],
    ['schemaorg-30.0.nt.gz', 17_949, 'jsonld'],
    ['qudt-units-3.2.1.ttl.gz', 81_364, 'ttl'],
    ['nomisma-igch.rdf.gz', 36_807, 'trig'],
  ])('%s loads as %i triples, and its dump in %s as the same graph', async (name, count, format) => {
    const [db, again] = [await openTemporary('lmdb'), await openTemporary('memory')];
    const loaded = await db.load(sharedPath('data/rdf/real', name), { baseIRI: 'http://coinhoards.org/id/' });
    expect(loaded).toEqual({ added: count });
    await again.loadText(await textOf(db.dump({ format })));
    expectSameQuads(await again.match().toArray(), await db.match().toArray());
  });
});
