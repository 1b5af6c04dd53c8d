import { createReadStream, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import type { FileFormat } from '../../src/io/file-format.js';
import { readQuads } from '../../src/io/read.js';
import * as web from '../../src/io/web/platform.js';
import { temporaryFolder } from '../support/folders.js';
import { lines, read, trickle } from './support.js';

const triple = '<x:s> <x:p> "é" .\n';
const spelled = ['<x:s> <x:p> "é"'];

function saved(name: string, content: string | Uint8Array): string {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('sources', () => {
  it('reads paths, file URLs, bytes, blobs, streams and text', async () => {
    const path = saved('a b#.ttl', triple);
    const bytes = new TextEncoder().encode(triple);
    const sources = [path, pathToFileURL(path), bytes, bytes.buffer, new Blob([bytes]), new Blob([bytes]).stream()];
    for (const source of [...sources, createReadStream(path), createReadStream(path, 'utf8'), { text: triple }]) {
      expect(await lines(source)).toEqual(spelled);
    }
  });

  it.each(['ttl', 'trig', 'nt', 'nq', 'jsonld', undefined])('finds nothing in an empty %s stream', async (format) => {
    expect(await read(Readable.from([]), { format })).toEqual([]);
  });

  it('names a file that is missing or a folder', async () => {
    await expect(read('nowhere.ttl')).rejects.toThrow('Cannot read nowhere.ttl: there is no such file.');
    await expect(read(temporaryFolder())).rejects.toThrow('it is a folder');
  });

  it.each([
    ['a source of another kind', 7 as never, {}],
    ['a stream of objects', Readable.from([{}]), {}],
    ['an unknown format', { text: triple }, { format: 'yaml' }],
    ['a relative base', { text: triple }, { baseIRI: 'data/' }],
  ])('refuses %s', async (_, source, options) => {
    await expect(read(source, options)).rejects.toMatchObject({ code: 'USAGE' });
  });

  it('passes on the failure of a stream, even inside gzip', async () => {
    async function* failing() {
      yield gzipSync(triple.repeat(5000), { level: 0 }).subarray(0, 40_000);
      throw new Error('unplugged');
    }
    await expect(read(failing(), { name: 'disk' })).rejects.toThrow('Cannot read disk: unplugged');
  });

  it('reads a long file, plain or compressed, and a stream that refills one buffer', async () => {
    const text = Array.from({ length: 20_000 }, (_, n) => `<urn:s> <urn:p> "é${n}" .\n`).join('');
    const bytes = Buffer.from(text);
    async function* refilled(whole: Buffer) {
      const buffer = Buffer.alloc(5000);
      for (let at = 0; at < whole.length; at += 5000) yield buffer.subarray(0, whole.copy(buffer, 0, at, at + 5000));
    }
    const stored = gzipSync(bytes, { level: 0 });
    for (const source of [saved('a.nt', bytes), saved('a.nt.gz', stored), refilled(bytes), refilled(stored)]) {
      const quads = await read(source, { format: 'nt' });
      expect(quads.map(({ object }) => `<urn:s> <urn:p> "${object.value}" .\n`).join('') === text).toBe(true);
    }
  });

  it('closes a stream that is not read to its end', async () => {
    const stream = createReadStream(saved('a.nt', triple.repeat(50_000)));
    const chunks = readQuads(stream)[Symbol.asyncIterator]();
    await chunks.next();
    await chunks.return!();
    await expect.poll(() => stream.destroyed).toBe(true);
  });

  it('reports progress in bytes of the file as stored', async () => {
    const bytes = gzipSync(triple.repeat(10_000), { level: 0 });
    const reports: unknown[] = [];
    await read(saved('a.gz', bytes), { onBytes: (...report) => reports.push(report) });
    expect(reports.length).toBeGreaterThan(1);
    expect(reports.at(-1)).toEqual([bytes.length, bytes.length]);
  });

  it('stops at the signal, even while the source is stalled', async () => {
    const reading = read(new ReadableStream(), { signal: AbortSignal.timeout(5) });
    await expect(reading).rejects.toMatchObject({ code: 'ABORTED' });
  });

  it('reads files that were joined with their byte-order marks, but keeps one in a string', async () => {
    const text = `\ufeff${triple}\ufeff@prefix x: <x:> . x:s x:p '''\n\ufeff''' .`;
    expect((await read({ text })).map(({ object }) => object.value)).toEqual(['é', '\n\ufeff']);
  });

  it('does not garble UTF-8 in XML that claims to be ASCII', async () => {
    const root = '<x:T xmlns:x="x:" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" rdf:about="x:s" x:p="é"/>';
    const text = `<?xml version="1.0" encoding="US-ASCII"?>${root}`;
    expect(await lines(Buffer.from(text))).toContain(spelled[0]);
    await expect(read(Buffer.from(text, 'latin1'))).rejects.toThrow('not UTF-8');
  });

  it('decompresses with what browsers have', async () => {
    expect(await lines(web.gunzip(trickle(gzipSync(triple), 5)))).toEqual(spelled);
  });
});

describe('choosing the format', () => {
  const rdf = 'xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"';
  const contents = {
    Turtle: ['# comment\n@prefix x: <x:> .\nx:s x:p "é" .', spelled],
    TriG: ['PREFIX x: <x:>\nx:g {\n x:s x:p "é" }', ['<x:s> <x:p> "é" <x:g>']],
    'N-Triples': [triple, spelled],
    'N-Quads': [`${triple}<x:s> <x:p> "é" <x:g> .`, [...spelled, '<x:s> <x:p> "é" <x:g>']],
    'RDF/XML': [`<rdf:RDF ${rdf} xmlns:x="x:"><rdf:Description rdf:about="x:s" x:p="é"/></rdf:RDF>`, spelled],
    'JSON-LD': ['[ { "@id": "x:s", "x:p": "é" } ]', spelled],
  } as const;

  it.each(Object.entries(contents))('knows %s under any name, gzipped or not', async (_, [text, expected]) => {
    for (const name of ['a', 'a.txt', 'A.TTL', 'a.nt', 'a.nq', 'a.trig', 'a.owl', 'a.json', 'a.ttl.gz']) {
      expect(await lines({ text }, { name }), name).toEqual(expected);
      expect(await lines(gzipSync(text), { name }), name).toEqual(expected);
    }
  });

  it.each(['ttl', '.TTL', 'turtle', 'text/turtle; charset=utf-8'])('holds a file to the format %s', async (format) => {
    expect(await lines({ text: contents.Turtle[0] }, { format })).toEqual(spelled);
    await expect(read({ text: contents.TriG[0] }, { format })).rejects.toMatchObject({ code: 'PARSE', line: 2 });
  });

  it("reads a plugin's format, chosen by name, extension or content", async () => {
    const words: FileFormat = {
      name: 'Words',
      mediaTypes: ['text/x-words'],
      extensions: ['words'],
      recognize: (start) => start.startsWith('WORDS'),
      async *read({ text, factory }) {
        const node = factory.namedNode('x:w');
        for await (const chunk of text({ invalidLine: 'latin1' }))
          yield [factory.quad(node, node, factory.literal(chunk))];
      },
    };
    const mixed = Buffer.concat([Buffer.from('é\n'), Buffer.from('\xe9\x80\n', 'latin1')]);
    for (const options of [{ format: 'text/x-words' }, { name: 'a.WORDS' }]) {
      expect((await read(mixed, { ...options, formats: [words] }))[0].object.value).toBe('é\né€\n');
    }
    expect(await read({ text: 'WORDS' }, { name: 'a.ttl', formats: [words] })).toHaveLength(1);
  });
});

describe('IRIs and blank nodes', () => {
  it("resolves against the file's URL", async () => {
    const path = saved('a b.ttl', '<#s> <x:p> <x:o> .');
    expect((await read(path))[0].subject.value).toBe(`${pathToFileURL(path).href}#s`);
  });

  it('resolves against a base without a path, by RFC 3986', async () => {
    expect(await lines({ text: '<a> <#b> </c> .' }, { baseIRI: 'urn:x:y' })).toEqual(['<urn:a> <urn:x:y#b> <urn:/c>']);
    expect(await lines({ text: '<a> <./b> <../c> .' }, { baseIRI: 'urn:x/' })).toEqual(['<urn:x/a> <urn:x/b> <urn:c>']);
  });

  it('gives each load its own nodes, and keeps labelled ones apart from anonymous ones', async () => {
    const text = '_:n0 <x:p> [], _:0, _:a.b, _:a_2e_b, _:n3-0, _:n0 .';
    const quads = [...(await read({ text })), ...(await read({ text }))];
    expect(new Set(quads.map(({ object }) => object.value)).size).toBe(12);
    expect(quads[5].object).toEqual(quads[0].subject);
  });

  it('keeps a label for one node through a long line-based file', async () => {
    const quads = await read({ text: '_:a <x:p> <x:o> .\n'.repeat(10_000) }, { format: 'nt' });
    expect(new Set(quads.map(({ subject }) => subject.value)).size).toBe(1);
  });
});

describe('malformed files', () => {
  it.each([
    ['ttl', `${triple}<x:s> y:p 1 .`, 2, 'Undefined prefix "y:"'],
    ['ttl', `${triple}<x:s> <x:p> <x:o>\n${triple}`, 3, 'Expected punctuation to follow "x:o"'],
    ['ttl', `${triple}<x:s> <x:p> [\n\n`, 2, 'ends in the middle of a statement'],
    ['ttl', `${triple}<x:s> <x:p> "open .\n${triple}`, 2, 'the string is not closed'],
    ['ttl', `${triple}<x:s> <x:p> <x:a b> .\n`, 2, 'has a space'],
    ['ttl', `${triple}</a> <x:p> 1 .`, 2, 'Give a baseIRI'],
    ['ttl', `${triple}@prefix : <#> .\n`, 2, 'Give a baseIRI'],
    ['ttl', `${triple}<x:s>\xa0<x:p> 1 .`, 2, 'no-break space'],
    ['ttl', `${triple}<x:s> <x:p> "\ud800" .`, 2, 'surrogate'],
    ['nt', `${triple.repeat(9000)}<s> <x:p> <x:o> .\n`, 9001, 'relative IRI'],
    ['nt', `${triple}<x:s> <x:p> <x:o> <x:g> .\n`, 2, 'If the file is N-Quads'],
    ['nt', `${triple}<x:s> a <x:o> .\n`, 2, 'If the file is Turtle'],
    ['ttl', `${triple}<x:g> { ${triple} }`, 2, 'If the file is TriG'],
    ['jsonld', '{ "x:p": ["\\ud83d\\ude00 \\\\ud800",\n"\\uDE00"] }', 2, '\\uDE00 is half of a surrogate pair'],
    [undefined, 'name,age\nAda,36\n', 1, 'neither its name nor its start shows a format'],
    ['nq', `${triple}<x:s> <x:p> <x:o>\n${triple}`, 2, 'lacks a closing "."'],
  ])('give file, line and cause (%#)', async (format, text, line, cause) => {
    const failure = { code: 'PARSE', file: 'data', line, message: expect.stringContaining(cause) };
    await expect(read({ text }, { format, name: 'data' })).rejects.toMatchObject(failure);
  });

  it('say that gzip is cut short, or that an archive is of another kind', async () => {
    await expect(read(gzipSync(triple.repeat(99)).subarray(0, -9))).rejects.toThrow('damaged or cut short');
    await expect(read(Buffer.from('PK\x03\x04…'))).rejects.toThrow('zip archive');
    await expect(read(Buffer.from('BZh11AY&SY…'))).rejects.toThrow('bzip2 archive');
    await expect(read(gzipSync(`${'a.nt'.padEnd(257, '\0')}ustar`))).rejects.toThrow('tar archive');
  });

  it('lose a bad first line in a lenient load, even without a name', async () => {
    expect(await lines({ text: `cut short" .\r\n${triple}` }, { lenient: true })).toEqual(spelled);
  });

  it('lose only their bad lines in a lenient load, which reports each', async () => {
    const good = triple.repeat(4000);
    const bytes = Buffer.concat([
      Buffer.from(`${good}<x:s> <x:p> "open .\n${good}`),
      Buffer.from('<x:s> <x:p> "\xe9" .\r\n', 'latin1'),
      Buffer.from(`<x:a> <x:b> <x:c>\n\ufeff${triple}<x:s> <x:p>`),
    ]);
    const skipped: unknown[] = [];
    const quads = await read(bytes, { lenient: true, onSkip: ({ line }) => skipped.push(line) });
    expect(quads).toHaveLength(8001);
    expect(skipped).toEqual([4001, 8002, 8003, 8005]);
  });
});
