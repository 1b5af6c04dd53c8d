import type * as RDF from '@rdfjs/types';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { openStore } from '../../src/store/open-store.js';
import type { Position, QuadCursor, QuadSource } from '../../src/store/quad-source.js';
import type { Store, StoreOptions } from '../../src/store/store.js';
import { DEFAULT_TUNING, type Tuning } from '../../src/store/tuning.js';
import { factory } from '../../src/terms/factory.js';

export const BACKENDS = ['memory', 'lmdb'] as const;

/** Makes a few hundred quads enough for deep trees, spills, evictions and merged runs. */
export const TINY: Tuning = { blockRows: 4, fanOut: 3, cacheBytes: 200_000, spillBytes: 150_000, runRows: 16 };

export const iri = (name: string | number) => factory.namedNode(`urn:x:${name}`);
export const triple = (n: number, graph?: RDF.Quad_Graph) =>
  factory.quad(iri(n), iri('p'), factory.literal(`${n}`), graph);
export const triples = (length: number) => Array.from({ length }, (_, n) => triple(n));

/** Matches a `TercetError`. */
export const code = (code: string, message = /./) =>
  expect.objectContaining({ name: 'TercetError', code, message: expect.stringMatching(message) });

export function newFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-store-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function openForTest(options: StoreOptions, tuning = DEFAULT_TUNING): Promise<Store> {
  const store = await openStore(options, tuning);
  onTestFinished(() => store.close());
  return store;
}

export function newStore(backend: (typeof BACKENDS)[number], tuning = DEFAULT_TUNING): Promise<Store> {
  return openForTest({ path: backend === 'lmdb' ? newFolder() : undefined }, tuning);
}

export async function load(store: Store, quads: RDF.Quad[]): Promise<number> {
  const transaction = await store.write();
  try {
    const loader = transaction.loader();
    await loader.add(quads);
    const added = await loader.finish();
    await transaction.commit();
    return added;
  } finally {
    transaction.rollback();
  }
}

export function sizeOf(store: Store): number {
  const snapshot = store.snapshot();
  snapshot.release();
  return snapshot.size;
}

/** Whole numbers below a bound, the same for the same seed. */
export function seeded(seed: number): (below: number) => number {
  let state = Math.imul(seed, 0x9e3779b1) || 1;
  return (below) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % below;
  };
}

export type Row = number[];

export const columnsOf = (rows: Row[], width = 4) => Array.from({ length: width }, (_, i) => rows.map((row) => row[i]));

function distinctSorted(rows: Row[]): Row[] {
  const distinct = [...new Map(rows.map((row) => [row.join(), row])).values()];
  return distinct.sort((a, b) => a.reduce((order, id, i) => order || id - b[i], 0));
}

/** Reads the rows only once the cursor has finished, so that a run whose arrays change is found out. */
function drain(cursor: QuadCursor, found: boolean, free: readonly Position[]): Row[] {
  const runs = [];
  for (; found; found = cursor.next()) runs.push({ columns: cursor.columns, start: cursor.start, end: cursor.end });
  return runs.flatMap(({ columns, start, end }) => {
    if (end <= start) throw new Error('A run is empty');
    return Array.from({ length: end - start }, (_, i) => free.map((position) => columns[position][start + i]));
  });
}

/** Checks a source against plain rows of three or four ids, on random patterns of every shape. */
export function expectSource(source: QuadSource, rows: Row[], width: 3 | 4, random: (below: number) => number): void {
  const some = () => (rows.length > 0 ? rows[random(rows.length)] : [2, 2, 2, 2]);
  const actual: unknown[] = [];
  const expected: unknown[] = [];
  const same = (label: string, a: unknown, b: unknown) => {
    actual.push(`${label}: ${JSON.stringify(a)}`);
    expected.push(`${label}: ${JSON.stringify(b)}`);
  };
  const count = (label: string, given: number, exact: number) =>
    same(label, source.exact ? given : Math.min(given, exact), exact);

  for (let bound = 0; bound < 1 << width; bound++) {
    const first = random(width) as Position;
    const free = source.order(bound, first);
    same(
      `free of ${bound}`,
      free.reduce<number>((set, position) => set + (1 << position), bound),
      (1 << width) - 1,
    );
    const cursor = source.cursor(bound, first);
    for (let seeks = 0; seeks < (bound === 0 ? 1 : 3); seeks++) {
      const base = some();
      const pattern = [0, 1, 2, 3].map((i) => (bound & (1 << i) ? (random(6) ? base : some())[i] : 0));
      const matching = rows.filter((row) => pattern.every((id, i) => id === 0 || row[i] === id));
      const matches = distinctSorted(matching.map((row) => free.map((position) => row[position])));
      const label = `${pattern} by ${free}`;
      same(`rows of ${label}`, drain(cursor, cursor.seek(pattern), free), matches);
      count(`count of ${label}`, source.count(pattern), matches.length);
      if (free.length === 0 || matches.length === 0) continue;
      count(`distinct of ${label}`, source.countDistinct(pattern, free[0]), new Set(matches.map((row) => row[0])).size);
      const ids = [0, 1].map(() => matches[random(matches.length)][0] + random(2));
      const found = cursor.seek(pattern) && ids.every((id) => cursor.skipTo(id));
      same(
        `${label} from ${ids}`,
        drain(cursor, found, free),
        matches.filter((row) => row[0] >= Math.max(...ids)),
      );
    }
  }

  for (const predicate of [0, some()[1]]) {
    const matches = distinctSorted(
      rows.filter((row) => !predicate || row[1] === predicate).map((row) => row.slice(0, width)),
    );
    const { quads, subjects, objects } = source.statistics(predicate);
    count(`quads of ${predicate}`, quads, matches.length);
    count(`subjects of ${predicate}`, subjects, new Set(matches.map((row) => row[0])).size);
    count(`objects of ${predicate}`, objects, new Set(matches.map((row) => row[2])).size);
  }
  expect(actual.join('\n')).toBe(expected.join('\n'));
}
