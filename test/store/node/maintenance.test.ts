import { chmodSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { atOnce } from '../../../src/common/steps.js';
import { HEADER_PAGE } from '../../../src/store/backend/backend.js';
import { FactPage, KeyPage } from '../../../src/store/dictionary/term-pages.js';
import { Header } from '../../../src/store/header.js';
import { Environment } from '../../../src/store/node/environment.js';
import { compactFolder, verifyFolder } from '../../../src/store/node/maintenance.js';
import { openStore } from '../../../src/store/open-store.js';
import { PageCache } from '../../../src/store/pages/page-cache.js';
import { PageList } from '../../../src/store/pages/page-list.js';
import { PageTransaction } from '../../../src/store/pages/page-transaction.js';
import { TreeWriter } from '../../../src/store/tree/tree-writer.js';
import { DEFAULT_TUNING } from '../../../src/store/tuning.js';
import { DEFAULT_GRAPH } from '../../../src/terms/ids.js';
import { temporaryFolder } from '../../support/folders.js';
import { code, iri, load, openForTest, sizeOf, TINY, triple, triples } from '../support.js';

/** 40 triples in the default graph and one in a named graph, and a value in a space. */
async function newDatabase(size = 40, tuning = TINY) {
  const path = temporaryFolder();
  const store = await openStore({ path }, tuning);
  await load(store, [...triples(size), triple(1, iri('g'))]);
  const transaction = await store.write();
  transaction.space('space').set('key', Uint8Array.of(7));
  await transaction.commit();
  await store.close();
  return path;
}

/** Commits a wrong state whose pages all have the right checksums, as a bug would. */
async function tamper(path: string, change) {
  const environment = new Environment(path);
  const view = environment.view();
  const { commit, nextPage, roots } = Header.read(view, path);
  const pages = new PageTransaction(environment as never, view, new PageCache(1e6), nextPage, Infinity);
  change(roots, new TreeWriter(pages, TINY), pages);
  pages.commit(new Header(commit + 1, pages.nextPage, roots));
  await environment.close();
}

const row = (...ids: number[]) => ids.map((id) => Uint32Array.of(id));

function editTerms(dictionary, tables: string, decode, pages, page) {
  const list = new PageList(pages, dictionary[tables], decode);
  list.set(0, pages.add(page));
  dictionary[tables] = list.save();
}

describe('verify', () => {
  test('counts what a sound database holds, while it is open', async () => {
    const path = await newDatabase();
    await openForTest({ path });
    expect(await verifyFolder(path)).toMatchObject({ quads: 41, graphs: 1, terms: 84, used: { size: 84 } });
  });

  test('makes no database where there is none', async () => {
    const path = temporaryFolder();
    await expect(verifyFolder(path)).rejects.toEqual(code('USAGE', /no database/));
    expect(readdirSync(path)).toEqual([]);
  });

  test.each([
    [
      /SPO order and the OSP order/,
      ({ quads: { orders } }, trees) => {
        const { first } = orders[2];
        orders[2] = atOnce(trees.insert(atOnce(trees.delete(orders[2], row(...first.slice(0, 3)))), row(2, 2, 2)));
      },
    ],
    [
      /term 999, in the SPO order, is missing/,
      ({ quads: { orders } }, trees) => (orders[0] = atOnce(trees.insert(orders[0], row(2, 2, 999)))),
    ],
    [/PSO order, disagrees with the statistics/, ({ quads }) => quads.orders[1].prefixes[1]++],
    [/out of order/, ({ quads: { orders } }, trees) => (orders[0] = trees.rootOver([orders[0], orders[0]]))],
    [
      /POS order has the wrong kind/,
      ({ quads: { orders } }, trees) => (orders[3] = atOnce(trees.insert(orders[3], row(2, 2, 2, 9), 3))),
    ],
    [/list of graphs lacks <urn:x:g>/, ({ quads }) => (quads.graphs = undefined)],
    [
      /hashes are not those/,
      ({ dictionary }, trees) => (dictionary.hashes = atOnce(trees.insert(dictionary.hashes, row(1, 2)))),
    ],
    [
      /term 2 has the wrong kind/,
      ({ dictionary }, _, pages) => editTerms(dictionary, 'factTables', FactPage.decode, pages, new FactPage()),
    ],
    [
      /term 2 is malformed/,
      ({ dictionary }, _, pages) =>
        editTerms(dictionary, 'keyTables', KeyPage.decode, pages, KeyPage.of(Array(32).fill('?'))),
    ],
    [/page \d+ is missing/, ({ spaces }, _, pages) => pages.free(spaces.first[3])],
  ])('finds %s, and so does compact', async (message, change) => {
    const path = await newDatabase();
    await tamper(path, change);
    await expect(verifyFolder(path)).rejects.toEqual(code('STORAGE', message));
    await expect(compactFolder(path)).rejects.toEqual(code('STORAGE', message));
  });
});

describe('compact', () => {
  test('gives back the space of deleted quads and their terms, and keeps the ids of the rest', async () => {
    const path = await newDatabase(5000, DEFAULT_TUNING);
    const before = await openStore({ path });
    const transaction = await before.write();
    const graph = transaction.intern(iri('g'));
    atOnce(transaction.clearGraph(DEFAULT_GRAPH));
    await transaction.commit();
    await before.close();
    chmodSync(join(path, 'data.mdb'), 0o640);
    writeFileSync(join(path, '.draft-of-the-dead'), 'half');

    const { bytesBefore, bytesAfter, removedTerms } = await compactFolder(path);
    expect([removedTerms, bytesAfter < bytesBefore / 5]).toEqual([2 * 4999, true]);
    expect(readdirSync(path).sort()).toEqual(['data.mdb', 'writer.lock']);
    expect(statSync(join(path, 'data.mdb'))).toMatchObject({ size: bytesAfter, mode: 0o100640 });
    const store = await openForTest({ path });
    const snapshot = store.snapshot();
    expect([snapshot.terms.find(iri('g')), snapshot.terms.find(iri(2))]).toEqual([graph, 0]);
    expect(snapshot.space('space').get('key')).toEqual(Uint8Array.of(7));
    expect(await load(store, triples(5000))).toBe(5000);
    expect((await verifyFolder(path)).quads).toBe(5001);
  });

  test('copies deep trees in several steps', async () => {
    const path = await newDatabase(300);
    await compactFolder(path, { tuning: { ...TINY, blockRows: 7, spillBytes: 5000 } });
    expect(await verifyFolder(path)).toMatchObject({ quads: 301, terms: 604 });
  });

  test('gives up if the database is opened, written to or interrupted meanwhile', async () => {
    const path = await newDatabase();
    const during = (action: () => void, signal?: AbortSignal) =>
      compactFolder(path, { signal, filter: (_space, _key, value) => (action(), value) });
    const other = new Environment(path);
    const view = other.view();
    const header = Header.read(view, path);
    view.release();
    await expect(during(() => other.write({ put: [[HEADER_PAGE, header]] }))).rejects.toEqual(
      code('USAGE', /written to/),
    );
    const controller = new AbortController();
    await expect(during(() => controller.abort(), controller.signal)).rejects.toEqual(code('ABORTED'));
    await expect(during(() => other.enlist())).rejects.toEqual(code('USAGE', /is open in process/));
    await other.close();
    expect(readdirSync(path).sort()).toEqual(['data.mdb', 'lock.mdb', 'writer.lock']);
    expect(sizeOf(await openForTest({ path }))).toBe(41);
  });
});
