import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { WordWriter } from '../../src/store/pages/words.js';
import { chains, containing, found, openChem, triples } from '../chem/support.js';
import { describeBackends } from '../support/backends.js';
import { temporaryFolder } from '../support/folders.js';

const data = '<urn:a> <urn:p> "é"@fr, 1.0, <<( [] <urn:q> 2 )>> . <urn:g> { <urn:a> <urn:p> <urn:b> }';
const dumped = async (db) => (await db.match().toArray()).map((quad) => JSON.stringify(quad)).sort();

async function smallSnapshot() {
  await using db = await open();
  await db.loadText(data, { format: 'trig' });
  return await db.snapshot();
}

describeBackends('a snapshot', (openDatabase) => {
  it('has the quads and the stored views, and then goes its own way', async () => {
    const db = await openDatabase();
    await db.loadText(data, { format: 'trig' });
    await db.defineView('urn:v', 'CONSTRUCT { ?s <urn:has> true } { ?s <urn:p> 1.0 }');
    await using copy = await open(await db.snapshot());
    expect(await dumped(copy)).toEqual(await dumped(db));
    expect(await copy.ask('ASK FROM <urn:v> { <urn:a> <urn:has> true }')).toBe(true);

    await copy.loadText('[] <urn:p> 3 .');
    await using again = await open(await copy.snapshot());
    expect([db.size, again.size]).toEqual([4, 5]);
  });

  it('lacks what is not committed', async () => {
    const db = await openDatabase();
    const bytes = await db.transaction(async (tx) => {
      await tx.loadText(data, { format: 'trig' });
      return db.snapshot();
    });
    await using copy = await open(bytes);
    expect(copy.size).toBe(0);
  });

  it('cannot be taken of a closed database', async () => {
    const db = await openDatabase();
    await db.close();
    await expect(db.snapshot()).rejects.toMatchObject({ code: 'USAGE' });
  });
});

it('opens from a buffer, from part of one and from that of another realm, and keeps none of them', async () => {
  const bytes = await smallSnapshot();
  const part = Buffer.concat([Buffer.of(0), bytes, Buffer.of(0)]).subarray(1, -1);
  const foreign = runInNewContext('Uint8Array.from(bytes).buffer', { bytes });
  for (const given of [bytes.slice().buffer, part, foreign]) {
    await using db = await open(given, { readOnly: true });
    new Uint8Array(given.buffer ?? given, given.byteOffset, given.byteLength).fill(0);
    expect(await dumped(db)).toHaveLength(4);
    await expect(db.update('CLEAR ALL')).rejects.toMatchObject({ code: 'USAGE' });
  }
});

it('refuses bytes that are cut short or changed anywhere', async () => {
  const bytes = await smallSnapshot();
  for (let at = 4; at < bytes.length; at += 7) {
    for (const damaged of [bytes.subarray(0, at), bytes.with(at, bytes[at] ^ 16)]) {
      await expect(open(damaged)).rejects.toMatchObject({
        code: 'STORAGE',
        message: expect.stringContaining('damaged'),
      });
    }
  }
});

it.each([
  ['more pages than there are', (words) => words.word(2 ** 32 - 1)],
  ['a page longer than the whole', (words) => words.wides([0]).word(2 ** 24)],
])('refuses %s, even under a right checksum', async (_, write) => {
  const magic = Buffer.from(await smallSnapshot()).readUInt32LE(0);
  await expect(open(write(new WordWriter().word(magic)).finish())).rejects.toMatchObject({ code: 'STORAGE' });
});

it('says what to do with things that are no snapshot', async () => {
  const bytes = await smallSnapshot();
  for (const other of [new ArrayBuffer(0), Buffer.from(data), gzipSync(bytes)]) {
    await expect(open(other)).rejects.toMatchObject({ code: 'STORAGE', message: expect.stringContaining('load()') });
  }
  for (const body of [new Response(bytes), new Blob([bytes])]) {
    await expect(open(body)).rejects.toMatchObject({ code: 'USAGE', message: expect.stringContaining('arrayBuffer') });
  }
});

it('has the whole structure index, even if the database lacked some of it', async () => {
  const folder = temporaryFolder();
  const plain = await open(folder);
  await plain.loadText(triples(chains('Cl', 20)));
  await plain.close();
  const { db } = await openChem(folder);
  await db.snapshot();
  await db.loadText(triples({ late: 'BrCCCl' }));

  const { db: copy, indexed } = await openChem(await db.snapshot());
  expect(await found(copy, containing('CCl'))).toHaveLength(21);
  expect(indexed).toEqual([]);
});
