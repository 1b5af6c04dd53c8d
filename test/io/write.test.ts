import type * as RDF from '@rdfjs/types';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { writeQuads } from '../../src/io/write.js';
import { factory } from '../../src/terms/factory.js';
import { namespaces, rdf, xsd } from '../../src/terms/vocabulary.js';
import { expectSameQuads } from '../support/isomorphism.js';
import { parseRdf } from '../support/rdf.js';
import { distinct, joined, read } from './support.js';

const prefixes = { x: 'http://x/', ['__proto__']: 'http://x/a', constructor: 'http://y/', xsd: namespaces.xsd };

const iri = fc
  .tuple(
    fc.constantFrom('http://x/', 'http://y/', 'x:'),
    fc.constantFrom('', 'a', 'a.', 'a.b', '-', '1', 'a/b', 'é', '%20'),
  )
  .map((parts) => factory.namedNode(parts.join('')));
const blank = fc.constantFrom('a', 'a b', 'a.', '-', '', 'esc-a_20_b', 'é').map((label) => factory.blankNode(label));
const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('01', '1.', '.5', '+1e3', 'true', 'TRUE', '"\\\r\n\0', '\ufeffa', '{ "a": 1 }'),
);
const annotation = fc.constantFrom(
  ...[undefined, 'en-gb', { language: 'ar', direction: 'rtl' as const }],
  ...[xsd.integer, xsd.decimal, xsd.double, xsd.boolean, factory.namedNode(`${namespaces.rdf}JSON`)],
);
const literal = fc.tuple(text, annotation).map((parts) => factory.literal(...parts));
const node = fc.oneof(iri, blank);
const predicate = fc.oneof(iri, fc.constant(rdf.type));
const tripleOf = (object: fc.Arbitrary<RDF.Quad_Object>) =>
  fc.tuple(node, predicate, object).map((terms) => factory.quad(...terms));
const plain = fc.oneof(node, literal);
const object = fc.oneof(plain, plain, tripleOf(fc.oneof(plain, tripleOf(plain))));

it.each([
  ['ttl', false],
  ['nt', false],
  ['trig', true],
  ['nq', true],
  ['jsonld', true],
])('writes any quads as %s that reads back the same', async (format, hasGraphs) => {
  const graph = hasGraphs ? fc.option(node, { nil: undefined, freq: 2 }) : fc.constant(undefined);
  const quad = fc.tuple(node, predicate, object, graph).map((terms) => factory.quad(...terms));
  const property = fc.asyncProperty(fc.array(fc.array(quad, { maxLength: 5 }), { maxLength: 3 }), async (chunks) => {
    const text = await joined(writeQuads(chunks, { format, prefixes }));
    expectSameQuads(distinct(await read({ text }, { format })), distinct(chunks.flat()));
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

it('groups statements, and declares only the prefixes that it uses', async () => {
  const quads = parseRdf('PREFIX : <http://x/> :s a :T . :t :p 1.5 . :s :p 1, "b" . :g { :s :p true }');
  expect(await joined(writeQuads([quads], { format: 'trig', prefixes }))).toBe(`@prefix x: <http://x/> .

x:s a x:T ;
  x:p 1,
    "b" .

x:t x:p 1.5 .

x:g {
  x:s x:p true .
}
`);
});

it.each(['ttl', 'nt'])('refuses to drop a graph name in %s', async (format) => {
  const writing = joined(writeQuads([parseRdf('<x:g> { <x:s> <x:p> 1 }')], { format }));
  await expect(writing).rejects.toMatchObject({ code: 'USAGE', message: expect.stringContaining('<x:g>') });
});

it('lists the formats when asked for another', () => {
  expect(() => writeQuads([], { format: 'rdf' })).toThrow('ttl (Turtle)');
});
