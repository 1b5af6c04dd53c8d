import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolder } from '../support/folders.js';
import { served } from './support.js';

const SITE = 'https://site.example';

it.each([
  [200, { host: 'localhost:1' }],
  [200, { host: '[::1]:1' }],
  [200, { host: 'Named.example' }],
  [200, { host: 'localhost:1', origin: 'http://localhost:1', 'sec-fetch-site': 'same-origin' }],
  [200, { 'sec-fetch-site': 'none' }],
  [400, { host: 'site.example@localhost' }],
  [403, { host: 'site.example', origin: 'http://site.example' }],
  [403, { host: 'localhost.site.example' }],
  [403, { host: 'localhost:1', origin: 'http://localhost:2' }],
  [403, { origin: SITE }],
  [403, { origin: 'null' }],
  [403, { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }],
  [403, { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'script' }],
])('answers %i to %j', async (status, headers) => {
  const { query } = await served('', { hostNames: ['named.example'] });
  const reply = await query('ASK {}', headers);
  expect([reply.status, reply.headers['access-control-allow-origin']]).toEqual([status, undefined]);
});

it("does not run another site's form", async () => {
  const { db, send } = await served(':a :b :c', { writable: true });
  const headers = { origin: SITE, 'content-type': 'application/x-www-form-urlencoded' };
  expect((await send('/sparql', { headers, body: 'update=CLEAR+ALL' })).status).toBe(403);
  expect(db.size).toBe(1);
});

it('opens to the origins that CORS names, errors included', async () => {
  const { send, query } = await served('', { cors: [SITE] });
  const allowed = { 'access-control-allow-origin': SITE };
  expect((await send('/sparql', { method: 'OPTIONS', headers: { origin: SITE } })).headers).toMatchObject({
    ...allowed,
    'access-control-allow-headers': expect.stringContaining('Content-Type'),
  });
  expect(await query('ASK {', { origin: SITE })).toMatchObject({ status: 400, headers: allowed });
  expect((await query('ASK {}', { origin: 'https://other.example' })).status).toBe(403);
});

it("serves the page's files under a strict policy, and nothing beside them", async () => {
  const workbench = join(temporaryFolder(), 'workbench');
  mkdirSync(workbench);
  writeFileSync(join(workbench, 'index.html'), '{{nonce}}');
  writeFileSync(join(workbench, '../private.txt'), 'private');
  const { send } = await served('', { workbench });
  const { text, headers } = await send('/', {
    headers: { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' },
  });
  expect(headers['content-security-policy']).toContain(`script-src 'self'; style-src 'self' 'nonce-${text}';`);
  for (const path of ['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/..\\private.txt']) {
    expect((await send(path)).status).toBe(404);
  }
});
