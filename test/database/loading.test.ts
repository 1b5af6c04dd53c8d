import { EventEmitter } from 'node:events';
import { createReadStream, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import type { LoadProgress, Warning } from '../../src/index.js';
import { describeBackends, openTemporary } from '../support/backends.js';
import { temporaryFolder } from '../support/folders.js';
import { ex, expectData, failure, graphNames, never, numbered, prefixes, serve, sleep, trig } from './support.js';

const TURTLE = 'PREFIX : <http://example.org/> :a :p _:b . _:b :p 1 .';

function fileOf(content: string | Uint8Array, name = 'data.ttl', folder = temporaryFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** An RDF/JS stream that is nothing more. */
function bareStream(items: unknown[]) {
  const stream = Object.assign(new EventEmitter(), { read: () => ready.shift() ?? null });
  const ready: unknown[] = [];
  void sleep()
    .then(() => (ready.push(...items), stream.emit('readable'), sleep()))
    .then(() => stream.emit('end'));
  return stream;
}

describeBackends('load', (openDatabase) => {
  it('takes every kind of source, and gives each load its own blank nodes', async () => {
    const db = await openDatabase();
    const [file, quads] = [fileOf(gzipSync(TURTLE), 'data.ttl.gz'), trig(TURTLE)];
    const sources = [
      () => file,
      () => pathToFileURL(file),
      () => createReadStream(file),
      () => Buffer.from(TURTLE),
      () => new Blob([TURTLE]),
      () => new Blob([TURTLE]).stream(),
      () => Readable.from([TURTLE]),
      () => quads,
      () => quads.values(),
      () => Readable.from(quads),
      () => bareStream(quads),
    ];
    for (const source of sources) expect(await db.load(source() as never)).toEqual({ added: 2 });
    await expectData(db, sources.map(() => ':a :p [ :p 1 ] .').join(' '));
    await expect(db.load([file] as never)).rejects.toEqual(failure('USAGE', /Expected an RDF\/JS quad/));
    await expect(db.load({} as never)).rejects.toEqual(failure('USAGE', /source must be/));
  });

  it('counts only new quads, and reports progress', async () => {
    const db = await openDatabase();
    const progress: LoadProgress[] = [];
    const text = '<urn:a> <urn:p> 1, 1, 2 .';
    await db.loadText('<urn:a> <urn:p> 1 .');
    expect(await db.load(fileOf(text), { onProgress: (step) => progress.push(step) })).toEqual({ added: 1 });
    expect(progress.at(-1)).toEqual({ quads: 3, bytes: text.length, totalBytes: text.length });
  });

  it('puts the default graph into `graph`, which exists even if empty', async () => {
    const db = await openDatabase();
    await db.loadText('<a> <p> 1 . <h> { <a> <p> 2 }', { graph: ex('g').value, baseIRI: ex('').value });
    await db.load([], { graph: ex('empty') });
    await expectData(db, ':g { :a :p 1 } :h { :a :p 2 }');
    expect(await graphNames(db)).toEqual(['empty', 'g', 'h']);
  });

  it('adds nothing if the file is malformed, the source fails or the signal fires', async () => {
    const db = await openDatabase();
    const file = fileOf('<urn:a> <urn:p> [] .\n'.repeat(4000) + 'oops');
    await expect(db.load(file, { graph: ex('g') })).rejects.toMatchObject({ code: 'PARSE', file, line: 4001 });

    async function* after(then: () => Promise<never>) {
      yield* numbered(5000);
      await then();
    }
    const failing = after(() => Promise.reject(new Error('lost')));
    await expect(db.load(failing)).rejects.toEqual(failure('USAGE', /lost/));
    const controller = new AbortController();
    const stalled = after(() => (controller.abort(), never));
    await expect(db.load(stalled, { signal: controller.signal })).rejects.toEqual(failure('ABORTED'));
    expect([db.size, await graphNames(db)]).toEqual([0, []]);
  });

  it('catches the failure of a stream while the load waits for its turn', async () => {
    const db = await openDatabase();
    const blocking = db.transaction(() => sleep(20));
    const missing = createReadStream(join(temporaryFolder(), 'missing.ttl'));
    await expect(db.load(missing)).rejects.toEqual(failure('USAGE', /missing\.ttl/));
    await blocking;
  });

  it('reports the lines that a lenient load skips', async () => {
    const db = await openDatabase();
    const warnings: Warning[] = [];
    const options = { format: 'nt', lenient: true, onWarning: (warning: Warning) => warnings.push(warning) };
    expect(await db.loadText('oops\n<urn:a> <urn:p> "x" .\n', options)).toEqual({ added: 1 });
    expect(warnings).toMatchObject([{ line: 1 }]);
  });
});

describe('LOAD', () => {
  it('reads only files that really lie in the listed folders', async () => {
    const root = temporaryFolder();
    const [allowed, sibling] = [join(root, 'data'), join(root, 'data-private')];
    for (const folder of [allowed, sibling]) mkdirSync(folder);
    const [inside, outside] = [fileOf(TURTLE, '..in.ttl', allowed), fileOf(TURTLE, 'out.ttl', sibling)];
    symlinkSync(outside, join(allowed, 'link.ttl'));
    const url = (path: string) => pathToFileURL(path).href;
    const refused = failure('NETWORK', /files option/);

    await expect((await openTemporary('memory')).update(`LOAD <${url(inside)}>`)).rejects.toEqual(refused);
    const db = await openTemporary('memory', { files: [allowed], prefixes });
    const ways = ['link.ttl', '../data-private/out.ttl', '%2e%2e/data-private/out.ttl', '../missing.ttl'];
    for (const way of ways) await expect(db.update(`LOAD <${url(allowed)}/${way}>`)).rejects.toEqual(refused);
    await db.update(`LOAD <${url(inside)}> INTO GRAPH :g`);
    await expectData(db, ':g { :a :p [ :p 1 ] }');
  });

  it('fetches only from allowed origins, after a redirect too, unless the caller names the URL', async () => {
    let requests = 0;
    const other = await serve((_, response) => (requests++, response.end(TURTLE)));
    const origin = await serve(({ url }, response) => {
      if (url === '/data') response.writeHead(200, { 'content-type': 'text/turtle' }).end('<#a> <urn:p> 1 .');
      else if (url === '/missing') response.writeHead(404).end();
      else response.writeHead(302, { location: url === '/away' ? other : '/data' }).end();
    });
    const db = await openTemporary('memory', { network: [origin] });
    await expect(db.update(`LOAD <${other}>`)).rejects.toEqual(failure('NETWORK', /may not be fetched/));
    await expect(db.update(`LOAD <${origin}/away>`)).rejects.toEqual(failure('NETWORK', other));
    await expect(db.update(`LOAD <${origin}/missing>`)).rejects.toEqual(failure('NETWORK', /404/));
    const withContext = JSON.stringify({ '@context': other, '@id': 'urn:a' });
    await expect(db.loadText(withContext)).rejects.toEqual(failure('NETWORK', /may not be fetched/));
    expect(requests).toBe(0);
    await db.update(`LOAD <${origin}/moved>`);
    await expectData(db, `<${origin}/data#a> <urn:p> 1 .`);
    expect(await db.load(new URL(other))).toEqual({ added: 2 });
  });

  it('with SILENT keeps no part of a bad document, warns, and still obeys the timeout', async () => {
    const origin = await serve(({ url }, response) => {
      if (url === '/bad.ttl') response.end('<urn:a> <urn:p> [] .\n'.repeat(4000) + 'oops');
    });
    const warnings: Warning[] = [];
    const db = await openTemporary('memory', { network: [origin], prefixes, onWarning: (w) => warnings.push(w) });
    await db.update(`INSERT DATA { :a :p 1 } ; LOAD SILENT <${origin}/bad.ttl> ; INSERT DATA { :a :p 2 }`);
    await expect(db.update(`LOAD SILENT <${origin}/stalls>`, { timeout: 30 })).rejects.toEqual(failure('TIMEOUT'));
    await expectData(db, ':a :p 1, 2 .');
    expect(warnings.join()).toMatch(/^LOAD SILENT skipped.*bad\.ttl/);
  });

  it('goes through the given fetch', async () => {
    const origin = await serve(({ headers }, response) => response.end(`<urn:a> <urn:p> "${headers.from}" .`));
    const db = await openTemporary('memory', {
      network: [origin],
      fetch: (url) => fetch(url, { headers: { from: 'me' } }),
    });
    await db.update(`LOAD <${origin}>`);
    await expectData(db, '<urn:a> <urn:p> "me" .');
  });
});
