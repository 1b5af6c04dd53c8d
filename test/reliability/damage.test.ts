import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { open } from '../../src/index.js';
import { KeyPage } from '../../src/store/dictionary/term-pages.js';
import { decodePage } from '../../src/store/pages/page-cache.js';
import { WordWriter } from '../../src/store/pages/words.js';
import { Block } from '../../src/store/tree/nodes.js';
import { failure } from '../database/support.js';
import { Dice } from '../reference/random/dice.js';
import { temporaryFolder } from '../support/folders.js';
import { damageCopies } from './damage.js';
import { writes } from './programs/ledger.js';

it('meets random damage with STORAGE or with the right answer, and verify misses none', async () => {
  const totals = Object.values(await damageCopies(temporaryFolder(), 64, 1));
  const sum = (outcome: string) => totals.reduce((count, total) => count + total[outcome], 0);
  expect([sum('wrong'), sum('crashed')]).toEqual([0, 0]);
  expect(Math.min(sum('refused'), sum('failed'))).toBeGreaterThan(0);
});

it('believes no page that has been written in the place of another', async () => {
  const folder = temporaryFolder();
  // Nothing in these repeats, so both are stored at the same length, and one decompresses in the place of the other.
  const noise = (n: number) => createHash('shake256', { outputLength: 2100 }).update(`${n}`).digest('base64');
  const db = await open(folder);
  await db.update(`INSERT DATA { <x:a> <x:p> "${noise(1)}" . <x:b> <x:p> "${noise(2)}" }`);
  await db.close();
  const file = join(folder, 'data.mdb');
  const bytes = readFileSync(file);
  // Each text has an LMDB page to itself. That page's own header stays, as `open` would see a wrong one in so small a file.
  const size = bytes.readUInt32LE(48);
  const [first, second] = [1, 2].map((n) => size * Math.floor(bytes.indexOf(noise(n).slice(0, 12)) / size) + 24);
  const storedLength = (start: number) => bytes.subarray(start, start + size - 24).findLastIndex(Boolean);
  expect(Math.min(first, second)).toBeGreaterThan(0);
  expect(storedLength(first)).toBe(storedLength(second));
  bytes.copy(bytes, second, first, first + size - 24);
  writeFileSync(file, bytes);
  await using reopened = await open(folder);
  await expect(reopened.select('SELECT * { <x:b> <x:p> ?text }')).rejects.toEqual(
    failure('STORAGE', 'not where it should be'),
  );
});

it('refuses a page whose checksum is right and whose counts are absurd', () => {
  const page = new WordWriter()
    .word(3)
    .word(2 ** 31)
    .word(1024)
    .finish();
  for (const decode of [Block.decode, KeyPage.decode]) {
    expect(() => decodePage(page, 1, decode)).toThrow('counts more than it can hold');
  }
});

it('refuses a snapshot that is cut or changed anywhere', async () => {
  await using db = await open();
  await writes.view(db, 1);
  const bytes = await db.snapshot();
  const dice = new Dice(1);
  for (let trial = 0; trial < 50; trial++) {
    const at = dice.between(0, bytes.length - 1);
    await expect(open(bytes.slice(0, at))).rejects.toEqual(failure('STORAGE'));
    await expect(open(bytes.with(at, bytes[at] ^ (1 << (trial % 8))))).rejects.toEqual(failure('STORAGE'));
  }
});

it('needs nothing of the lock files', async () => {
  const folder = temporaryFolder();
  for (const [n, junk] of ['', 'junk', 'junk'.repeat(100_000)].entries()) {
    for (const name of ['lock.mdb', 'writer.lock']) writeFileSync(join(folder, name), junk);
    await using db = await open(folder);
    await writes.view(db, n + 1);
    expect(db.size).toBe(1);
  }
});

it("does not go back to the commit before when the last one's number is damaged", async () => {
  const folder = temporaryFolder();
  const db = await open(folder);
  for (let n = 1; n <= 6; n++) await writes.commit(db, n);
  await db.close();
  const file = join(folder, 'data.mdb');
  const whole = readFileSync(file);
  for (const at of [152, whole.readUInt32LE(48) + 152]) {
    for (let bit = 0; bit < 4; bit++) {
      writeFileSync(file, whole.with(at, whole[at] ^ (1 << bit)));
      await expect(open(folder), `bit ${bit} at ${at}`).rejects.toEqual(failure('STORAGE', 'damaged'));
    }
  }
});
