/** Damages copies of a database at random. Each is verified here, and then read and written by another process. */
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { open } from '../../src/index.js';
import { verifyFolder } from '../../src/store/node/maintenance.js';
import { Dice } from '../reference/random/dice.js';
import { writes } from './programs/ledger.js';
import { program, startNode } from './support.js';

const PAGE = 4096;
const pageIn = (file: Buffer, dice: Dice) => PAGE * dice.between(0, file.length / PAGE - 1);

function scramble(file: Buffer, dice: Dice, start: number, length: number): Buffer {
  for (let at = start; at < start + length; at++) file[at] = dice.between(0, 255);
  return file;
}

function flip(file: Buffer, dice: Dice, at: number): Buffer {
  file[at] ^= 1 << dice.between(0, 7);
  return file;
}

const harms: Record<string, (file: Buffer, dice: Dice) => Buffer> = {
  'cut short': (file, dice) => file.subarray(0, dice.between(0, file.length - 1)),
  'a bit anywhere': (file, dice) => flip(file, dice, dice.between(0, file.length - 1)),
  "a bit at a page's start": (file, dice) => flip(file, dice, pageIn(file, dice) + dice.between(0, 47)),
  "a bit in a commit's record": (file, dice) => flip(file, dice, PAGE * dice.between(0, 1) + dice.between(0, 159)),
  'a random sector': (file, dice) => scramble(file, dice, pageIn(file, dice) + 512 * dice.between(0, 7), 512),
  'a random page': (file, dice) => scramble(file, dice, pageIn(file, dice), PAGE),
  'a page of zeros': (file, dice, at = pageIn(file, dice)) => file.fill(0, at, at + PAGE),
  'a misplaced page'(file, dice) {
    const from = pageIn(file, dice);
    file.copy(file, pageIn(file, dice), from, from + PAGE);
    return file;
  },
};

export interface DamageCounts {
  /** `STORAGE` from `open`. */
  refused: number;
  /** `STORAGE` from a read or a write. */
  failed: number;
  /** Right answers, although `verify` found a fault. */
  unmet: number;
  harmless: number;
  /** Other answers than the undamaged database gives. */
  wrong: number;
  crashed: number;
}

/** Gives the counts for each kind of harm. `padding` is a number of further quads, of about 100 bytes each. */
export async function damageCopies(folder: string, copies: number, seed: number, padding = 0) {
  const original = await makeOriginal(join(folder, 'original'), padding);
  const totals: Record<string, DamageCounts> = {};
  const copy = join(folder, 'copy');
  const dataFile = join(copy, 'data.mdb');
  const replaceCopy = (bytes: Buffer) => {
    rmSync(copy, { recursive: true, force: true });
    mkdirSync(copy);
    writeFileSync(dataFile, bytes);
  };
  using prober = new Prober();
  replaceCopy(original);
  const sound = await prober.probe(copy);
  assert.equal(sound.step, 'done');

  for (let trial = 0; trial < copies; trial++) {
    const [name, harm] = Object.entries(harms)[trial % Object.keys(harms).length];
    const damaged = harm(Buffer.from(original), new Dice(seed + trial));
    const label = `${name}, trial ${trial}`;
    replaceCopy(damaged);
    const fault = await verifyFolder(copy).then(
      () => undefined,
      (error) => error,
    );
    assert(!fault || fault.code === 'STORAGE', fault);
    const report = await prober.probe(copy);
    assert(!report?.error || report.error === 'STORAGE', `${label}: ${report?.error}`);
    assert(fault || report?.step === 'done', `verify missed ${label}`);
    assert(!report?.error || readFileSync(dataFile).equals(damaged), `Something was overwritten after ${label}`);

    const total = (totals[name] ??= { refused: 0, failed: 0, unmet: 0, harmless: 0, wrong: 0, crashed: 0 });
    if (!report) total.crashed++;
    else if (report.digest && report.digest !== sound.digest) total.wrong++;
    else if (report.error) total[report.step === 'open' ? 'refused' : 'failed']++;
    else total[fault ? 'unmet' : 'harmless']++;
  }
  return totals;
}

async function makeOriginal(path: string, padding: number): Promise<Buffer> {
  await using db = await open(path);
  const noise = (i: number) => createHash('sha512').update(`${i}`).digest('base64');
  await db.loadText(Array.from({ length: padding }, (_, i) => `<x:s> <x:noise> "${noise(i)}" .`).join('\n'));
  await writes.load(db, 1);
  await writes.view(db, 1);
  for (let n = 1; n <= 3; n++) await writes.commit(db, n);
  return readFileSync(join(path, 'data.mdb'));
}

/** One process for as long as it lives. */
class Prober {
  #process: ReturnType<typeof startNode> | undefined;
  #asked = 0;

  /** Nothing if the process died. */
  async probe(folder: string) {
    const running = (this.#process ??= startNode(program('prober.js')));
    running.child.stdin.write(`${folder}\n`);
    try {
      return JSON.parse(await running.printed(++this.#asked));
    } catch {
      [this.#process, this.#asked] = [undefined, 0];
      return undefined;
    }
  }

  [Symbol.dispose]() {
    this.#process?.child.kill('SIGKILL');
  }
}
