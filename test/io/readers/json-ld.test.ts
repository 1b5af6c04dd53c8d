import { JsonLdParser } from 'jsonld-streaming-parser';
import { expect, it } from 'vitest';
import { factory } from '../../../src/terms/factory.js';
import { expectSameQuads } from '../../support/isomorphism.js';
import { lines, read } from '../support.js';

it("agrees with the library's own order of work on late contexts, scoped types, lists and graphs", async () => {
  const text = JSON.stringify({
    '@graph': [
      { name: 'scoped', id: 'x:a', knows: { name: 'plain', type: ['x:U', 'x:V'] }, type: 'T' },
      { name: 'scoped too', type: ['T', 'x:U'], list: [1, 2.5, [true]] },
      { '@graph': { type: 'x:U' }, id: 'x:g', '@reverse': { knows: { id: 'x:b' } } },
    ],
    '@context': {
      '@vocab': 'x:',
      id: '@id',
      type: '@type',
      list: { '@container': '@list' },
      T: { '@context': { name: 'y:name' } },
    },
  });
  const parser = new JsonLdParser({ dataFactory: factory }).end(text);
  const expected = [];
  for await (const quad of parser) expected.push(quad);
  expect(expected.filter(({ predicate }) => predicate.value === 'y:name')).toHaveLength(2);
  expectSameQuads(await read({ text }), expected);
});

const remote = { text: '{ "@context": "http://contexts.invalid/c", "@id": "x:s", "p": "o" }' };

it('refuses a remote context unless it is given a loader', async () => {
  const refusal = { code: 'NETWORK', message: expect.stringContaining('http://contexts.invalid/c') };
  await expect(read(remote)).rejects.toMatchObject(refusal);
  await expect(read(remote, { loadDocument: () => Promise.reject(new Error('down')) })).rejects.toMatchObject(refusal);
  expect(await lines(remote, { loadDocument: async () => ({ '@context': { p: 'x:p' } }) })).toEqual([
    '<x:s> <x:p> "o"',
  ]);
});

it.each([
  ['{\n "@id": "x:s",\n}', 3, 1, 'Expected a key in double quotes'],
  ['{\n "@id": "x:s"\n "x:p": 1 }', 3, 2, 'Expected "," or "}"'],
  ['{\r "x:p": [1,', 2, 12, 'found the end of the file'],
  ['{ "x:p": "\\x" }', 1, 11, 'a valid escape'],
  ['{ "x:p": 1 }\n{ "x:p": 2 }', 2, 1, 'Expected the end of the file'],
  ['[{ "x:p": 1 },\n { "@id": 5, "x:p": 1 }]', 2, 11, '@id'],
  ['{ "x:p": 1,\n"@context": { "@vocab": 1 } }', 2, 13, '@vocab'],
  ['{ "@id": "s",\n "x:p": 1 }', 2, 9, '<s> needs a baseIRI'],
  ['{ "name": "plain" }', 1, 1, 'not JSON-LD'],
])('gives the place and cause of a fault (%#)', async (text, line, column, cause) => {
  const failure = { code: 'PARSE', line, column, message: expect.stringContaining(cause) };
  await expect(read({ text }, { format: 'jsonld' })).rejects.toMatchObject(failure);
});
