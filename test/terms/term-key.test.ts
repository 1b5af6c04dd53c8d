import fc from 'fast-check';
import { DataFactory } from 'n3';
import { describe, expect, it } from 'vitest';
import { factory, type Term } from '../../src/terms/factory.js';
import { toNTriples } from '../../src/terms/n-triples.js';
import { termFromKey, termKey, textFromKey } from '../../src/terms/term-key.js';
import { anyTerm, SEED, typed } from './arbitraries.js';

const text = fc.string({ unit: fc.constantFrom(...'<"_@^(:019aL \0\ud800') });
const iri = text.map((value) => factory.namedNode(value));
const { term } = fc.letrec<{ term: Term }>((tie) => ({
  term: fc.oneof(
    anyTerm,
    iri,
    text.map((label) => factory.blankNode(label)),
    fc.tuple(text, iri).map(([value, datatype]) => factory.literal(value, datatype)),
    fc
      .tuple(text, text, fc.constantFrom('' as const, 'ltr' as const, 'rtl' as const))
      .map(([value, tag, direction]) => factory.literal(value, { language: `x${tag}`, direction })),
    fc.tuple(iri, iri, tie('term')).map((parts) => factory.quad(...parts)),
  ),
}));

describe('term keys', () => {
  it('give back the term and its text, whatever characters it holds', () => {
    fc.assert(
      fc.property(term, (original) => {
        expect(termFromKey(termKey(original)).equals(original)).toBe(true);
        expect(textFromKey(termKey(original))).toBe(original.value);
      }),
      { seed: SEED, numRuns: 500 },
    );
  });

  it('keep the spelling that is stored', () => {
    const terms = [
      factory.literal('hi', 'en'),
      typed('42', 'integer'),
      typed('x', 'anyURI'),
      factory.literal('1', factory.namedNode('a:b')),
    ];
    expect(terms.map(termKey)).toEqual(['@2:enhi', 'a42', 'nx', '^3:a:b1']);
  });

  it('are the same for the terms of another factory, and for any case of a language tag', () => {
    expect(termKey(DataFactory.literal('a'))).toBe(termKey(factory.literal('a')));
    const shouted = Object.assign(factory.literal('a', 'en'), { language: 'EN-gb' });
    expect(termKey(shouted)).toBe(termKey(factory.literal('a', 'en-gb')));
  });

  it('refuse what data cannot hold', () => {
    const node = factory.namedNode('a:b');
    for (const wrong of [factory.variable('x'), factory.defaultGraph(), factory.quad(node, node, node, node)]) {
      expect(() => termKey(wrong)).toThrow(expect.objectContaining({ code: 'USAGE' }));
    }
  });
});

describe('N-Triples spelling', () => {
  it('escapes what the canonical form does, and no more', () => {
    expect(toNTriples(factory.literal('"\\\n\t\0\x7fé\u{1d6c2}'))).toBe('"\\"\\\\\\n\\t\\u0000\\u007Fé\u{1d6c2}"');
    expect(toNTriples(factory.namedNode('a:b> <c'))).toBe('<a:b\\u003E\\u0020\\u003Cc>');
  });

  it('spells directions and triple terms', () => {
    const object = factory.literal('a', { language: 'ar', direction: 'rtl' });
    const triple = factory.quad(factory.blankNode('s'), factory.namedNode('a:p'), object);
    expect(toNTriples(triple)).toBe('<<( _:s <a:p> "a"@ar--rtl )>>');
  });
});
