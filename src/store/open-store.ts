import { disk } from '#disk';
import { TercetError } from '../terms/errors.js';
import type { Backend, BackendView, Changes } from './backend/backend.js';
import { backendFrom, imageOf } from './backend/image.js';
import { MemoryBackend } from './backend/memory-backend.js';
import { CommittedState } from './committed-state.js';
import { Header } from './header.js';
import { PageCache, storedPage } from './pages/page-cache.js';
import { PageTransaction } from './pages/page-transaction.js';
import type { Page } from './pages/page.js';
import type { Snapshot } from './snapshot.js';
import type { Store, StoreOptions, WriteOptions, WriteTransaction } from './store.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';
import { Pacer } from './write/pacer.js';
import { Transaction } from './write/transaction.js';
import { WriterQueue } from './write/writer-queue.js';

export async function openStore(
  { path, bytes, readOnly = false }: StoreOptions = {},
  tuning: Tuning = DEFAULT_TUNING,
): Promise<Store> {
  let backend: Backend;
  if (path === undefined) backend = bytes ? backendFrom(bytes) : new MemoryBackend(Header.EMPTY);
  else if (bytes) throw new TercetError('USAGE', 'A database opens from a path or from bytes, not from both.');
  else backend = await disk.open(path, readOnly, Header.EMPTY);
  const store = new PagedStore(backend, path ?? (bytes ? 'The snapshot' : 'The database in memory'), readOnly, tuning);
  try {
    store.snapshot().release();
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}

const closed = (): TercetError => new TercetError('USAGE', 'The database is closed.');

class PagedStore implements Store {
  private readonly cache: PageCache;
  private readonly writers: WriterQueue;
  private readonly statesInUse = new Set<CommittedState>();
  private readonly backups = new Set<Promise<void>>();
  private latest: { readonly view: BackendView; readonly state: CommittedState } | undefined;
  private transaction: Transaction | undefined;
  private closing: Promise<void> | undefined;

  constructor(
    private readonly backend: Backend,
    private readonly name: string,
    readonly readOnly: boolean,
    private readonly tuning: Tuning,
  ) {
    this.cache = new PageCache(tuning.cacheBytes);
    this.writers = new WriterQueue(backend);
  }

  snapshot(): Snapshot {
    const { view, state } = this.look();
    return state.snapshot(view);
  }

  async write(options: WriteOptions = {}): Promise<WriteTransaction> {
    if (this.readOnly) throw new TercetError('USAGE', 'The database was opened with readOnly, so it refuses writes.');
    await this.writers.acquire(options);
    try {
      const { view, state } = this.look();
      const pages = new PageTransaction(this.backend, view, this.cache, state.header.nextPage, this.tuning.spillBytes);
      return (this.transaction = new Transaction(pages, state.header, this.tuning, () => this.writers.release()));
    } catch (error) {
      this.writers.release();
      throw error;
    }
  }

  async backup(path: string): Promise<void> {
    const { view, state } = this.look();
    const backup = disk.create(path, this.copy(view, state.header)).finally(() => view.release());
    this.backups.add(backup);
    await backup.finally(() => this.backups.delete(backup));
  }

  toBytes(): Uint8Array<ArrayBuffer> {
    const { view, state } = this.look();
    try {
      return imageOf(view, state.header.nextPage);
    } finally {
      view.release();
    }
  }

  close(): Promise<void> {
    return (this.closing ??= this.shut());
  }

  private async shut(): Promise<void> {
    this.transaction?.rollback();
    this.writers.close(closed());
    for (const state of this.statesInUse) state.end();
    this.latest = undefined;
    this.cache.truncate(0);
    await Promise.allSettled(this.backups);
    await this.backend.close();
  }

  /** The latest commit, and a view of it that the caller must release. */
  private look(): { readonly view: BackendView; readonly state: CommittedState } {
    if (this.closing) throw closed();
    const view = this.backend.view();
    if (this.latest?.view === view) return this.latest;
    try {
      const header = Header.read(view, this.name);
      const known = this.latest?.state;
      const state =
        known?.header.commit === header.commit ? known : new CommittedState(header, this.cache, this.statesInUse);
      return (this.latest = { view, state });
    } catch (error) {
      view.release();
      throw error;
    }
  }

  private async *copy(view: BackendView, header: Header): AsyncGenerator<Changes> {
    const pacer = new Pacer();
    let put: [number, Page][] = [];
    let weight = 0;
    for (const number of view.numbers(header.nextPage)) {
      const page = storedPage(view, number);
      put.push([number, page]);
      if ((weight += page.weight) < this.tuning.spillBytes) continue;
      yield { put };
      put = [];
      weight = 0;
      await pacer.pause();
    }
    yield { put };
  }
}
