import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { HttpClient, type ClientOptions } from '../../../src/functions/http/client.js';
import type { HttpRequest } from '../../../src/functions/http/request.js';
import { open } from '../../../src/index.js';
import { failure, never, sleep } from '../../database/support.js';
import { openTemporary } from '../../support/backends.js';
import { serveRecorded } from '../../support/loopback.js';

function clientOf(options: ClientOptions = {}) {
  const client = new HttpClient({ network: true, ...options, http: { retryDelay: 1, ...options.http } });
  const send = (url: string, more: Partial<HttpRequest> = {}) =>
    client.send({ caller: 'The test', url, accept: '*/*', ...more });
  return { send, get: async (url: string, more?: Partial<HttpRequest>) => (await send(url, more)).wholeText() };
}

const body = { type: 'text/plain', text: 'posted' };

describe('what may be reached', () => {
  it('is nothing by default, and only HTTP ever', async () => {
    const { origin, requests } = await serveRecorded((_, response) => response.end('ok'));
    await expect(clientOf({ network: undefined }).get(origin)).rejects.toEqual(
      failure('NETWORK', `network: \\['${origin}'\\]`),
    );
    for (const url of ['data:text/plain,a', 'urn:a', 'relative']) {
      await expect(clientOf().get(url)).rejects.toEqual(failure('NETWORK', /not an HTTP URL/));
    }
    expect(requests).toEqual([]);
    expect(await clientOf({ network: false }).get(origin, { trusted: true })).toBe('ok');
  });

  it('is checked at each redirect, which keeps credentials within their origin', async () => {
    const other = await serveRecorded((_, response) => response.end('there'));
    const home = await serveRecorded(({ path }, response) =>
      response
        .writeHead(path === '/' ? 307 : 303, { location: { '/': '/next', '/next': other.origin }[path] ?? path })
        .end(),
    );
    const url = `${home.origin.replace('//', '//ann:p%40ss@')}/?api_key=hidden`;
    const refusal = await clientOf({ network: [home.origin] })
      .get(url)
      .catch((error) => error);
    expect(refusal).toEqual(failure('NETWORK', `^The test failed at ${home.origin}/.*redirects to ${other.origin}`));
    expect(refusal.message).not.toMatch(/ann|p%40ss|hidden/);
    expect(other.requests).toEqual([]);

    for (const network of [true, [home.origin, other.origin]]) {
      expect(await clientOf({ network }).get(url, { body })).toBe('there');
      expect(home.requests.at(-1)).toMatchObject({
        body: 'posted',
        headers: { authorization: `Basic ${btoa('ann:p@ss')}` },
      });
      expect(other.requests.at(-1)).toMatchObject({ method: 'GET' });
      expect(other.requests.at(-1)?.headers.authorization).toBeUndefined();
    }
    await expect(clientOf({ network: [home.origin] }).get(`${home.origin}/loop`)).rejects.toEqual(
      failure('NETWORK', /without end/),
    );
  });

  it('is checked though a given fetch follows redirects itself', async () => {
    const other = await serveRecorded((_, response) => response.end('there'));
    const { origin } = await serveRecorded((_, response) => response.writeHead(302, { location: other.origin }).end());
    const { get } = clientOf({ network: [origin], fetch: (url) => fetch(url) });
    await expect(get(origin)).rejects.toEqual(failure('NETWORK', /may not be fetched/));
  });
});

describe('requests to one host', () => {
  it('go six at a time', async () => {
    let [open, most] = [0, 0];
    let allSix!: () => void;
    const filled = new Promise<void>((resolve) => (allSix = resolve));
    const { origin } = await serveRecorded(async ({ path }, response) => {
      if ((most = Math.max(most, ++open)) === 6) allSix();
      response.write(path);
      await filled.then(() => sleep(10));
      open--;
      response.end();
    });
    const { get } = clientOf();
    const paths = Array.from({ length: 20 }, (_, i) => `/${i}`);
    expect(await Promise.all(paths.map((path) => get(origin + path)))).toEqual(paths);
    expect(most).toBe(6);
  });

  it('are not held up by a reply that nobody reads yet', async () => {
    const { origin } = await serveRecorded((_, response) => response.end('x'.repeat(2_000_000)));
    const { send, get } = clientOf({ http: { connections: 1 } });
    const unread = await send(origin);
    expect([(await get(origin)).length, (await unread.wholeText()).length]).toEqual([2_000_000, 2_000_000]);
  });

  it('end at the signal, queued ones unsent, and free their turns', async () => {
    const controller = new AbortController();
    const { origin, requests } = await serveRecorded(({ path }, response) =>
      path === '/' ? controller.abort() : response.end('ok'),
    );
    const { get } = clientOf({ http: { connections: 1 } });
    const outcomes = Array.from({ length: 20 }, () =>
      get(origin, { signal: controller.signal }).catch((error) => error),
    );
    expect(await Promise.all(outcomes)).toEqual(outcomes.map(() => failure('ABORTED', origin)));
    await requests[0].closed;
    expect([await get(`${origin}/after`), requests.length]).toEqual(['ok', 2]);
  });
});

describe('a failure', () => {
  it('is retried if the request is idempotent and the fault may pass', async () => {
    const { origin, requests } = await serveRecorded(({ path }, response) =>
      path === '/drop' ? response.destroy() : response.writeHead(Number(path.slice(1))).end('Why\nnot'),
    );
    const attempts = async (path: string, more?: Partial<HttpRequest>) => {
      const reason = path === 'drop' ? origin : `answered ${path}.*"Why not"`;
      await expect(clientOf().get(`${origin}/${path}`, more)).rejects.toEqual(failure('NETWORK', reason));
      return requests.splice(0).length;
    };
    expect([await attempts('429'), await attempts('503'), await attempts('drop'), await attempts('404')]).toEqual([
      3, 3, 3, 1,
    ]);
    expect([await attempts('503', { body }), await attempts('503', { body, idempotent: true })]).toEqual([1, 3]);
  });

  it('is waited out for as long as Retry-After says, within reason', async () => {
    const times: number[] = [];
    const { origin, requests } = await serveRecorded(({ path }, response) => {
      const wait = path === '/' ? '0.15' : new Date(Date.now() + 3_600_000).toUTCString();
      response.writeHead(times.push(performance.now()) === 2 ? 200 : 429, { 'retry-after': wait }).end('ok');
    });
    expect(await clientOf().get(origin)).toBe('ok');
    expect(times[1] - times[0]).toBeGreaterThan(140);
    await expect(clientOf().get(`${origin}/later`)).rejects.toEqual(failure('NETWORK', /429.*Retry-After/));
    expect(requests).toHaveLength(3);
  });

  it('is a silence, before the reply or within it, even if the given fetch heeds no signal', async () => {
    const { origin } = await serveRecorded(({ path }, response) => path === '/' || response.write('start'));
    const http = { timeout: 50 };
    const silent = failure('TIMEOUT', /silent for 50 ms/);
    for (const path of ['/', '/within']) await expect(clientOf({ http }).get(origin + path)).rejects.toEqual(silent);
    await expect(clientOf({ http, fetch: () => never }).get(origin)).rejects.toEqual(silent);
  });
});

describe('a reply', () => {
  async function textOf(bytes: Uint8Array | string, type = 'text/plain', options?: ClientOptions) {
    const { origin } = await serveRecorded((_, response) =>
      response.writeHead(200, { 'content-type': type }).end(bytes),
    );
    return clientOf(options).get(origin);
  }

  it('is capped, after decompression too', async () => {
    const options = { http: { maxReplyBytes: 1000 } };
    expect(await textOf(gzipSync('x'.repeat(1000)), undefined, options)).toHaveLength(1000);
    for (const bytes of ['x'.repeat(1001), gzipSync('x'.repeat(100_000))]) {
      await expect(textOf(bytes, undefined, options)).rejects.toEqual(failure('LIMIT', /over 1000 bytes/));
    }
  });

  it('is decoded by its mark, its header or its declaration, and never with guesses', async () => {
    expect(await textOf(Buffer.from('\ufeffžluť', 'utf16le'), 'text/xml; charset=utf-8')).toBe('žluť');
    expect(await textOf(Uint8Array.of(0xe9, 0x80), 'text/plain; charset="ISO-8859-1"')).toBe('é€');
    expect(await textOf(Buffer.from('<?xml version="1.0" encoding="latin1"?>é', 'latin1'))).toMatch(/é$/);
    expect(await textOf('水'.repeat(100_000))).toBe('水'.repeat(100_000));
    await expect(textOf(Uint8Array.of(0x61, 0xe9))).rejects.toEqual(failure('NETWORK', /not valid UTF-8/));
  });

  it('is refused if it is an HTML page, whatever its type, but not for its type alone', async () => {
    const refused = failure('NETWORK', /HTML page.*Log in/);
    await expect(textOf('\n<!DOCTYPE html><title>Log in</title>', 'application/json')).rejects.toEqual(refused);
    await expect(textOf('<h1>Log in</h1>', 'text/html')).rejects.toEqual(refused);
    expect(await textOf('<rows/>', 'text/html')).toBe('<rows/>');
  });

  it('is an error if its connection breaks', async () => {
    const { origin } = await serveRecorded((_, response) => response.write('start', () => response.destroy()));
    await expect(clientOf().get(origin)).rejects.toEqual(failure('NETWORK', origin));
  });
});

describe('LOAD', () => {
  it('keeps to the charset and the limits, whose breach SILENT excuses', async () => {
    const { origin } = await serveRecorded(({ path }, response) => {
      response.setHeader('content-type', 'text/turtle; charset=iso-8859-1');
      response.end(Buffer.from('<urn:a> <urn:p> "é" .\n'.repeat(path === '/' ? 1 : 100), 'latin1'));
    });
    const db = await openTemporary('memory', { network: [origin], http: { maxReplyBytes: 100 } });
    await expect(db.update(`LOAD <${origin}/long>`)).rejects.toEqual(
      failure('LIMIT', `^LOAD failed at ${origin}/long`),
    );
    await db.update(`LOAD SILENT <${origin}/long> INTO GRAPH <urn:g> ; LOAD <${origin}>`);
    expect(await db.match().toArray()).toMatchObject([{ object: { value: 'é' } }]);
  });
});

it('refuses limits that make no sense', async () => {
  for (const http of [{ connections: 0 }, { timout: 1 }, 5])
    await expect(open({ http } as never)).rejects.toEqual(failure('USAGE'));
});
