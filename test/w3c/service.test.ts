import { expect, it } from 'vitest';
import { openTemporary } from '../support/backends.js';
import { serveEndpoint } from '../support/endpoint.js';
import { serve } from '../support/loopback.js';
import { fileOf, readManifest } from '../support/manifest.js';
import { describeW3c, w3cPath } from '../support/shared.js';
import { runQueryTest } from './evaluation.js';

const QT = 'http://www.w3.org/2001/sw/DataAccess/tests/test-query#';

describeW3c('W3C SERVICE', () => {
  const entries = readManifest(w3cPath('sparql', 'sparql11/service/manifest.ttl'));

  it('runs every test of the manifest', () => expect(entries).toHaveLength(7));

  for (const format of ['json', 'xml'] as const) {
    for (const entry of entries) {
      it(`${entry.id}, with replies in ${format}`, async () => {
        // The tests name real hosts. Each is mapped to a loopback server, and any other to one that has nothing.
        const nowhere = await serve((_, response) => response.writeHead(404).end());
        const endpoints = new Map<string, string>();
        const mapped: typeof fetch = (input, init) => {
          const { origin, pathname, search } = new URL(input as string);
          return fetch((endpoints.get(origin + pathname) ?? nowhere) + search, init);
        };
        const openMapped = () => openTemporary('memory', { network: true, fetch: mapped });
        const { manifest, action } = entry;
        for (const service of manifest.all(action, `${QT}serviceData`)) {
          const db = await openMapped();
          await db.load(fileOf(manifest.one(service, `${QT}data`)!.value));
          endpoints.set(manifest.one(service, `${QT}endpoint`)!.value, (await serveEndpoint(db, { format })).url);
        }
        await runQueryTest(entry, await openMapped());
      });
    }
  }
});
