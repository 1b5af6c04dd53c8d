import { describe, expect, it } from 'vitest';
import { literal, open, quad } from '../../src/index.js';
import { ex, failure, prefixes, textOf } from './support.js';

/** A triple whose object is triple terms to that depth. */
function nested(depth: number) {
  let triple = quad(ex('s'), ex('p'), literal('x'));
  for (let level = 0; level < depth; level++) triple = quad(ex('s'), ex('p'), triple);
  return triple;
}

describe('triple terms', () => {
  const tooDeep = failure('LIMIT', /nest more than 256 deep/);

  it.each(['nq', 'trig', 'jsonld'])('at the limit are stored, and come back through a dump in %s', async (format) => {
    const [db, copy] = [await open(), await open()];
    await db.add(nested(256));
    await copy.loadText(await textOf(db.dump({ format })), { format });
    expect([copy.size, copy.has(nested(256))]).toEqual([1, true]);
  });

  it.each([257, 100_000])('that are %i deep are refused as arguments', async (depth) => {
    const db = await open();
    await expect(db.add(nested(depth))).rejects.toEqual(tooDeep);
    await expect(db.load([nested(depth)])).rejects.toEqual(tooDeep);
    await expect(db.select('SELECT ?t {}', { bindings: { t: nested(depth).object } })).rejects.toEqual(tooDeep);
    expect(() => db.has(nested(depth))).toThrow(tooDeep);
  });

  it('are not made too deep by an update, which would store what no dump could restore', async () => {
    const db = await open({ prefixes });
    await db.add(nested(256));
    await expect(db.update('INSERT { :s :q <<( ?s ?p ?o )>> } WHERE { ?s ?p ?o }')).rejects.toEqual(tooDeep);
    await expect(db.update('INSERT { :s :q ?t } WHERE { ?s ?p ?o BIND(TRIPLE(?s, ?p, ?o) AS ?t) }')).rejects.toEqual(
      tooDeep,
    );
    expect(db.size).toBe(1);
  });

  it.each(['nt', 'ttl'])('that are too deep in a file of %s are refused with their place', async (format) => {
    const text = `\n<x:s> <x:p> ${'<<( <x:s> <x:p> '.repeat(257)} "x" ${')>>'.repeat(257)} .`;
    await expect((await open()).loadText(text, { format })).rejects.toEqual(failure('LIMIT', /^line 2.*256 deep/));
  });
});

describe('JSON-LD', () => {
  const load = async (text: string) => (await open()).loadText(text, { format: 'jsonld' });

  it.each(['{"x:p":', '['])('that opens %s too often is refused with the place', async (opening) => {
    const place = new RegExp(`^line 2, column ${1000 * opening.length + 1}: .*1000 deep`);
    await expect(load('\n' + opening.repeat(50_000))).rejects.toEqual(failure('LIMIT', place));
  });

  it('may have any number of brackets in strings, and side by side', async () => {
    const texts = ['\\', '['.repeat(2000), '"' + '{'.repeat(2000)];
    expect(await load(JSON.stringify({ 'x:p': texts, 'x:q': Array(1001).fill({ '@id': 'x:o' }) }))).toEqual({
      added: 4,
    });
  });
});
