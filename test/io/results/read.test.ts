import { text as collect } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { blankNode, factory, literal, namedNode, quad, xsd } from '../../../src/index.js';
import { readResults } from '../../../src/io/results/read.js';
import { writeResults } from '../../../src/io/results/write.js';

const variables = ['a', 'bindings', 'constructor'];

async function read(text: string, size = Infinity) {
  async function* pieces() {
    for (let at = 0; at < text.length; at += size) yield text.slice(at, at + size);
  }
  const rows = [];
  for await (const chunk of readResults(pieces(), variables, blankNode)) rows.push(...chunk);
  return rows.map((row) => variables.map((_, place) => row[place]));
}

const text = fc.string({ unit: fc.constantFrom(...'"\\[]{},: <&>\r\nU0é😀') });
const simple = fc.oneof(
  text.map((value) => literal(value)),
  text.map((value) => factory.literal(value, { language: 'ar', direction: 'rtl' })),
  fc.constantFrom(namedNode('urn:a?b&c'), blankNode('b1'), literal('01', xsd.integer), literal('a', 'en-gb')),
);
const term = fc.oneof(
  simple,
  simple.map((object) => quad(namedNode('urn:s'), namedNode('urn:p'), object)),
  fc.constant(undefined),
);

describe.each(['json', 'xml'])('reading results in %s', (format) => {
  const write = (rows: unknown[][]) => {
    const objects = rows.map((row) => Object.fromEntries(variables.map((name, place) => [name, row[place]])));
    return collect(writeResults({ variables, rows: [objects as never] }, { format }));
  };

  it('gives back what was written, wherever the text is cut', () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(term, term, term)), fc.integer({ min: 1, max: 300 }), async (rows, size) => {
        const actual = await read(await write(rows), size);
        expect(actual.map((row, i) => row.every((cell, j) => cell?.equals(rows[i][j]) ?? !rows[i][j]))).toEqual(
          rows.map(() => true),
        );
      }),
      { seed: 1, numRuns: 60 },
    ));

  it('refuses every text that is cut short', async () => {
    const whole = (await write([[literal('x')], [literal('y')]])).trimEnd();
    for (let length = 0; length < whole.length; length++) await expect(read(whole.slice(0, length))).rejects.toThrow();
  });
});

const XML = '<r:sparql xmlns:r="http://www.w3.org/2005/sparql-results#"><r:results><r:result><r:binding name="a">';
const xml = (content: string) => `${XML}${content}</r:binding></r:result></r:results></r:sparql>`;
const json = (content: string) => `{"results":{"ordered":true,"bindings":[{"a":${content}}]},"head":{"vars":["a"]}}`;

it.each([
  [
    json('{"type":"typed-literal","datatype":"urn:t","value":"\\U0001F600 \\\\U0001F600"}'),
    literal('😀 \\U0001F600', namedNode('urn:t')),
  ],
  [xml('<r:literal xml:lang="EN"> a<![CDATA[<b>]]></r:literal>'), literal(' a<b>', 'en')],
  [xml('<r:uri>\n urn:a\n</r:uri>'), namedNode('urn:a')],
])('reads what servers write: %s', async (document, expected) => {
  expect((await read(document))[0][0]?.equals(expected)).toBe(true);
});

it.each([
  [json('{"type":"uri"}'), /not an RDF term/],
  [json('{"type":"literal","value":"a","xml:lang":"a b"}'), /not a language tag/],
  ['{"results":{"bindings":[{} {}]}}', /JSON/],
  ['{"results":{"bindings":[1]}}', /not an object/],
  ['{"head":{},"boolean":true}', /no results.bindings/],
  ['<error>busy</error>', /no <results>/],
  [xml('<r:number>1</r:number>'), /not an RDF term/],
  [`<!DOCTYPE sparql [<!ENTITY e SYSTEM "other.xml">]>${xml('<r:literal>&e;</r:literal>')}`, /undefined entity/],
  ['a,b\n1,2', /neither JSON nor XML/],
])('refuses %s', (document, reason) => expect(read(document)).rejects.toThrow(reason));
