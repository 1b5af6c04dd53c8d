import { DataFactory as N3 } from 'n3';
import { describe, expect, test } from 'vitest';
import { hashKey } from '../../src/store/dictionary/hash.js';
import { factory, type Term } from '../../src/terms/factory.js';
import { factsOf } from '../../src/terms/facts.js';
import { UNBOUND } from '../../src/terms/ids.js';
import { Kind } from '../../src/terms/kind.js';
import { termKey } from '../../src/terms/term-key.js';
import { xsd } from '../../src/terms/vocabulary.js';
import { BACKENDS, iri, newStore, TINY } from './support.js';

const { literal, blankNode } = factory;
const quad = factory.quad.bind(factory);

describe.each(BACKENDS)('%s', (backend) => {
  /** With no cache, so that terms are read back from their bytes. */
  async function expectRoundTrip(terms: Term[], commits = 1) {
    const store = await newStore(backend, { ...TINY, blockRows: 64, fanOut: 8, cacheBytes: 0 });
    const ids: number[] = [];
    for (let commit = 1; commit <= commits; commit++) {
      const transaction = await store.write();
      const part = terms.slice(0, Math.ceil((terms.length * commit) / commits));
      part.forEach((term, i) => (ids[i] = transaction.intern(term)));
      await transaction.commit();
    }
    expect(ids).toEqual(terms.map((_, i) => i + 2));
    const lookup = store.snapshot().terms;
    const wrong = terms.filter((term, i) => {
      const { kind, value } = factsOf(term);
      const id = ids[i];
      const hasFacts = lookup.kind(id) === kind && Object.is(lookup.value(id), value);
      return !(hasFacts && lookup.find(term) === id && term.equals(lookup.term(id)) && lookup.text(id) === term.value);
    });
    expect(wrong.map((term) => termKey(term).slice(0, 80))).toEqual([]);
    return lookup;
  }

  test('gives every kind of term back exactly', async () => {
    const inner = quad(blankNode('b'), iri('p'), literal('x', 'en'));
    await expectRoundTrip([
      ...['', '\uFEFFmark', '\0', '*7', 'é😀', '\uD800', 'a\uDC00b', 'urn:x:a'].map((text) => literal(text)),
      ...['1', '01', 'one', '9007199254740993'].map((text) => literal(text, xsd.integer)),
      ...['NaN', '-0', '0', 'INF'].map((text) => literal(text, xsd.double)),
      literal('x', 'en'),
      literal('x', { language: 'en', direction: 'rtl' }),
      literal('x', iri('type')),
      iri('a'),
      blankNode('urn:x:a'),
      inner,
      quad(iri('s'), iri('p'), quad(iri('s'), iri('p'), inner)),
    ]);
  });

  test('keeps long terms, and tells them apart by their last character', async () => {
    const texts = [1022, 1023, 1024, 2_000_000].flatMap((length) => ['a', 'b'].map((end) => 'x'.repeat(length) + end));
    await expectRoundTrip([...texts, '\uD800'.repeat(10_000), '\uFEFF'.repeat(2000)].map((text) => literal(text)));
  });

  test('numbers terms densely across pages and commits', async () => {
    const terms = Array.from({ length: 2300 }, (_, n) => (n % 2 ? iri(n) : literal(`${n}`, xsd.integer)));
    await expectRoundTrip(terms, 4);
  });

  test('tells terms with the same hash apart', async () => {
    const byHash = new Map<number, Term>();
    let pair: Term[] | undefined;
    for (let n = 0; !pair; n++) {
      const hash = hashKey(termKey(iri(n)));
      if (byHash.has(hash)) pair = [byHash.get(hash)!, iri(n)];
      byHash.set(hash, iri(n));
    }
    await expectRoundTrip(pair, 1);
    await expectRoundTrip(pair, 2);
    expect((await expectRoundTrip([pair[0]])).find(pair[1])).toBe(UNBOUND);
  });

  test('finds terms that another factory made, whatever the case of their language tag', async () => {
    const lookup = await expectRoundTrip([literal('x', 'en-gb'), iri('a')]);
    expect(lookup.find(literal('x', 'en-GB'))).toBe(2);
    expect(lookup.find(N3.namedNode('urn:x:a'))).toBe(3);
    expect(lookup.kind(UNBOUND)).toBe(Kind.None);
  });

  test('forgets the terms of a rollback, whose ids go to others', async () => {
    const store = await newStore(backend, { ...TINY, spillBytes: 0 });
    for (const name of ['undone', 'kept']) {
      const transaction = await store.write();
      for (let n = 0; n < 130; n++) transaction.intern(iri(name + n));
      expect(transaction.snapshot().terms.text(2)).toBe(`urn:x:${name}0`);
      if (name === 'kept') await transaction.commit();
      transaction.rollback();
    }
    const { terms } = store.snapshot();
    expect([terms.text(2), terms.find(iri('undone0'))]).toEqual(['urn:x:kept0', UNBOUND]);
  });
});
