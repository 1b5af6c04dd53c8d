import { describe, expect, it } from 'vitest';
import { scanQuads } from '../../../src/io/read.js';
import { read } from '../support.js';

/** Mostly the marks that pieces end at, so that the cuts fall inside literals. */
const values = Array.from({ length: 300 }, (_, n) => `${n}${' 😀,>'.repeat(250)}`);

const documents = {
  ttl: values.map((value) => `<x:s> <x:p> "${value}" .`).join(' ') + ` #${' <x:a> <x:b> <x:c> .'.repeat(10_000)}`,
  rdf: `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="x:"><r:Description r:about="x:s">${values.map((value) => `<p>${value}</p>`).join('')}</r:Description></r:RDF>`,
  jsonld: JSON.stringify({ '@id': 'x:s', 'x:p': values }),
};

describe('a long file on one line', () => {
  it.each(Object.entries(documents))('is read whole as %s', async (format, text) => {
    const quads = await read({ text }, { format });
    expect(quads.map(({ object }) => object.value)).toEqual(values);
  });

  it.each(['ttl', 'rdf'])('comes in several chunks as %s', async (format) => {
    const lengths = [];
    for await (const { length } of scanQuads({ text: documents[format] }, { format })) lengths.push(length);
    expect(lengths.length).toBeGreaterThan(2);
    expect(lengths.reduce((sum, length) => sum + length)).toBe(values.length);
  });

  it('has its errors at the right column', async () => {
    const start = '<x:s> <x:p> <x:o> . '.repeat(20_000);
    const reading = read({ text: `${start}<x:s> <x:p> ] .` }, { format: 'ttl' });
    await expect(reading).rejects.toMatchObject({ code: 'PARSE', line: 1, column: start.length + 13 });
  });
});
