import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readText } from '../../src/io/decode.js';
import { trickle } from './support.js';

const encoders = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-16LE': (text: string) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text: string) => Buffer.from(text, 'utf16le').swap16(),
};

it.each(Object.entries(encoders))('reads %s with any mark and line breaks, however it is cut up', async (_, encode) => {
  const line = fc.string({ unit: fc.constantFrom('a', 'é', '\u0a0d', '\u0d00', '😀', '\ufffd', ' ') });
  const property = fc.asyncProperty(
    fc.array(line),
    fc.constantFrom('', '\ufeff'),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.integer({ min: 1, max: 9 }),
    async (lines, mark, lineBreak, size) => {
      const bytes = encode(mark + ['ASK', ...lines].join(lineBreak));
      expect(await readText(trickle(bytes, size))).toBe(['ASK', ...lines].join('\n'));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

it.each(['\n', '\r\n', '\r'])('gives the place of a byte that is not UTF-8, after lines ending in %j', async (end) => {
  const bytes = Buffer.from(`one${end}two${end}caf\xe9${end}`, 'latin1');
  for (const size of [1, 4, 99]) {
    const failure = {
      code: 'PARSE',
      line: 3,
      column: 4,
      message: expect.stringContaining('after "caf" are not UTF-8'),
    };
    await expect(readText(trickle(bytes, size))).rejects.toMatchObject(failure);
  }
});

it('refuses a file that ends inside a character', async () => {
  await expect(readText(Buffer.from('é').subarray(0, 1))).rejects.toMatchObject({ code: 'PARSE', line: 1 });
  await expect(readText(Buffer.from('ab', 'utf16le').subarray(0, 3))).rejects.toMatchObject({ code: 'PARSE' });
});

it('takes the encoding from the caller or an XML declaration, but not for what is text already', async () => {
  expect(await readText(Buffer.from([0x80, 0xe9]), { encoding: 'latin1' })).toBe('€é');
  const xml = '<?xml version="1.0" encoding="ISO-8859-2"?>';
  expect(await readText(Buffer.from(`${xml}\xb3`, 'latin1'))).toBe(`${xml}ł`);
  expect(await readText({ text: `${xml}ł` })).toBe(`${xml}ł`);
});

it('names an encoding that it cannot read', async () => {
  await expect(readText(Buffer.from([0xff, 0xfe, 0, 0, 65, 0, 0, 0]))).rejects.toThrow('utf-32 is not supported');
  await expect(readText(Buffer.from('a'), { encoding: 'morse' })).rejects.toMatchObject({ code: 'USAGE' });
});
