import { once } from 'node:events';
import { Readable } from 'node:stream';
import { DataFactory as N3 } from 'n3';
import { expect, it } from 'vitest';
import { blankNode, defaultGraph, literal, namedNode, quad, rdf, variable } from '../../src/index.js';
import { describeBackends } from '../support/backends.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { ex, expectData, failure, graphNames, numbered, textOf, trig } from './support.js';

const DATA = ':a :p :b, 1 ; :q :b . :b :p :b . :g { :a :p :b, "x"@en--rtl } _:h { [] :q <<( :a :p :b )>> }';
const [s, p] = [ex('s'), ex('p')];

describeBackends('data', (openDatabase) => {
  it('adds and deletes one quad or many, from any factory', async () => {
    const db = await openDatabase();
    await db.add(N3.quad(N3.namedNode(s.value), N3.namedNode(p.value), N3.literal('x', 'EN')));
    await db.add(new Set(numbered(3)));
    expect(db.has(quad(s, p, literal('x', 'en')))).toBe(true);
    expect(db.has(quad(s, p, literal('x', 'en'), ex('g')))).toBe(false);
    await db.delete([...numbered(2), quad(ex('unknown'), p, s)]);
    await db.delete(quad(s, p, literal('x', 'en')));
    await expectData(db, ':s2 :p 2 .');
  });

  it('matches and counts with any positions given', async () => {
    const db = await openDatabase();
    const quads = trig(DATA);
    await db.add(quads);
    for (const sample of [...quads, quad(literal('x') as never, p, s, ex('a'))]) {
      for (let given = 0; given < 16; given++) {
        const positions = ['subject', 'predicate', 'object', 'graph'] as const;
        const terms = positions.map((position, i) => (given & (1 << i) ? sample[position] : null));
        const expected = quads.filter((one) => terms.every((term, i) => !term || term.equals(one[positions[i]])));
        expectSameQuads(await db.match(...terms).toArray(), expected);
        expect(db.countQuads(...terms)).toBe(expected.length);
      }
    }
    expect(db.countQuads(variable('s'), p, variable('o'), defaultGraph())).toBe(3);
    expect(() => db.match(s.value as never)).toThrow(failure('USAGE', /subject must be an RDF\/JS term/));
  });

  it('adds nothing of a list that holds a quad which could not be dumped again', async () => {
    const db = await openDatabase();
    const cases: [unknown, RegExp][] = [
      [undefined, /Expected an RDF\/JS quad/],
      [{ subject: s, predicate: p, object: s }, /graph must be/],
      [quad(literal('x') as never, p, s), /subject must be a NamedNode or BlankNode/],
      [quad(s, blankNode() as never, s), /predicate must be/],
      [quad(s, p, variable('o')), /object must be/],
      [quad(s, p, literal(1 as never)), /value is 1/],
      [quad(namedNode('http://example.org/a b'), p, s), /percent-encode/],
      [quad(blankNode('a b'), p, s), /label/],
      [quad(blankNode('a.'), p, s), /label/],
      [quad(s, p, literal('1', 'http://www.w3.org/2001/XMLSchema#integer')), /not a language tag/],
      [quad(s, p, literal('x', rdf.langString)), /needs a language tag/],
      [quad(s, p, literal('\ud800')), /surrogate/],
      [quad(s, p, quad(s, p, s, s)), /triple term has no graph/],
      [quad(s, p, quad(s, p, namedNode('<'))), /percent-encode/],
    ];
    for (const [bad, message] of cases) {
      await expect(db.add([...numbered(1), bad] as never)).rejects.toEqual(failure('USAGE', message));
    }
    expect(db.size).toBe(0);
  });

  it('is an RDF/JS store whose writes emit end and can be awaited', async () => {
    const db = await openDatabase();
    await once(db.import(Readable.from(trig(DATA))), 'end');
    await expectData(db, DATA);
    await once(db.remove(db.match(null, ex('q'))), 'end');
    await db.removeMatches(ex('a'), null, ex('b'));
    await expectData(db, ':a :p 1 . :b :p :b . :g { :a :p "x"@en--rtl }');
    await db.deleteGraph(ex('g').value);
    await db.deleteGraph(ex('missing'));
    await expectData(db, ':a :p 1 . :b :p :b .');
    expect(await graphNames(db)).not.toContain('g');
    await db.deleteGraph(defaultGraph());
    expect(db.size).toBe(0);
  });

  it('reports a failed import to its listener or its waiter, and keeps none of it', async () => {
    const db = await openDatabase();
    const broken = () => Readable.from([...numbered(5000), 'text']);
    expect(await once(db.import(broken()), 'error')).toEqual([failure('USAGE', /quad/)]);
    await expect(Promise.resolve(db.import(broken()))).rejects.toEqual(failure('USAGE', /quad/));
    expect(db.size).toBe(0);
  });

  it.each([undefined, 'trig', 'application/n-quads'])('dumps as %s what it held at the call', async (format) => {
    const [db, copy] = [await openDatabase(), await openDatabase()];
    const quads = [...trig(DATA), ...numbered(1200), quad(blankNode('é·1.a-'), p, literal('\0"\n😀'))];
    await db.add(quads);
    const dump = db.dump({ format });
    await db.removeMatches();
    await copy.loadText(await textOf(dump));
    expectSameQuads(await copy.match().toArray(), quads);
  });

  it('dumps one graph as triples, and drops no graph silently', async () => {
    const db = await openDatabase();
    await db.add(trig(':a :p 1 . :g { :a :p 2 }'));
    expectSameQuads(trig(await textOf(db.dump({ format: 'ttl', graph: ex('g').value }))), trig(':a :p 2 .'));
    expectSameQuads(trig(await textOf(db.dump({ format: 'nt', graph: defaultGraph() }))), trig(':a :p 1 .'));
    await expect(textOf(db.dump({ format: 'ttl' }))).rejects.toEqual(failure('USAGE', /named graph/));
    expect(() => db.dump({ format: 'pdf' })).toThrow(failure('USAGE', /pdf/));
  });
});
