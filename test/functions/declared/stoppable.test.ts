// The selectors' thread runs a built file, so these use the built package.
import { describe, expect, it, onTestFinished } from 'vitest';
import { built } from '../../support/built.js';
import { serveRecorded } from '../../support/loopback.js';

const { open } = await import(built('index.js'));

async function select(reply: string, selectors: string, options = {}) {
  const { origin } = await serveRecorded((_, response) => void response.end(reply));
  const db = await open({ network: [origin] });
  onTestFinished(() => db.close());
  const query = `FUNCTION <x:f> (-> ?v) SERVICE <${origin}/> [] -> ${selectors} "xs:string" SELECT * { BIND(<x:f>() AS ?v) }`;
  return (await db.select(query, options)).map(({ v }) => v?.value);
}

const ENDLESS = 'some $a in 1 to 100000, $b in 1 to 100000 satisfies $a + $b lt 0';
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);

describe.each([
  ['a row selector', '<a/>', `"${ENDLESS}" :: "."`],
  ['a column selector', '<a/>', `"/a" :: "${ENDLESS}"`],
  ['a JSONPath selector', nested(45), `json "$${'..*'.repeat(12)}.none" :: "$"`],
])('%s that never ends', (_, reply, selectors) => {
  it('obeys the time-out', async () => {
    await expect(select(reply, selectors, { timeout: 400 })).rejects.toMatchObject({ code: 'TIMEOUT' });
  });

  it('obeys the signal, and leaves the next selector unharmed', async () => {
    const signal = AbortSignal.timeout(400);
    await expect(select(reply, selectors, { signal })).rejects.toMatchObject({ code: 'ABORTED' });
    expect(await select('<a>1</a>', '"/a[1]" :: ". + 1"')).toEqual(['2']);
  });
});

describe('a long reply', () => {
  const values = Array.from({ length: 3000 }, (_, i) => `${i}${'x'.repeat(400)}`);
  const json = JSON.stringify(values);

  it('gives all its rows in order, on a new thread and on one that was kept', async () => {
    expect(await select(json, 'json "$[*]" :: "$"')).toEqual(values);
    expect(await select(`<r><a>${values.join('</a><a>')}</a></r>`, '"/r/a[. ne \'\']" :: "."')).toEqual(values);
  });

  it('is blamed for being malformed', async () => {
    await expect(select(json.slice(0, -1), 'json "$[*]" :: "$"')).rejects.toThrow('not well-formed JSON');
  });

  it('counts against the memory limit', async () => {
    const selecting = select(json, 'json "$.none" :: "$"', { memoryLimit: 5_000_000 });
    await expect(selecting).rejects.toMatchObject({ code: 'LIMIT' });
  });
});

it('ends a selector that fills the memory with LIMIT', async () => {
  const selecting = select('<a/>', '"(1 to 1000000000) ! string(.)" :: "."', { memoryLimit: 1_000_000 });
  await expect(selecting).rejects.toMatchObject({ code: 'LIMIT' });
});
