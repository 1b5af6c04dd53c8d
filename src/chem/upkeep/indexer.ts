import type { HookContext, IdReader, IndexProgress } from '../../functions/procedures/unstable.js';
import { lowerBound } from '../index/segment.js';
import { StructureIndex } from '../index/structure-index.js';
import { buildSegments } from './build.js';
import type { Compounds } from './compounds.js';
import { PassingIndex } from './passing-index.js';
import { isDue, record, takeStock } from './stocktake.js';
import { StoredSegments } from './stored-segments.js';
import type { StructurePath } from './structure-path.js';
import { describeUnreadable } from './unreadable.js';
import { run, type Work } from './work.js';

/** A graph with no more structures than this is quicker to index anew than to pick out of a large database's hits. */
const FEW_STRUCTURES = 8;

/** What a search of one graph needs. */
export interface Catalogue {
  readonly compounds: Compounds;
  /** Has all the graph's structures, and perhaps others. */
  readonly index: StructureIndex;
  /** There if some of the graph's structures can't be read. */
  readonly warning: string | undefined;
}

type Listener = ((progress: IndexProgress) => void) | undefined;

/** Keeps the structure index of one open database. Searches index what they lack, so it only has to be nearly current. */
export class Indexer {
  readonly #path: StructurePath;
  readonly #onProgress: Listener;
  readonly #stored = new StoredSegments();
  readonly #catalogues = new WeakMap<object, Catalogue>();
  #passing = new PassingIndex();
  /** Settles when the work that has the turn ends. */
  #turn: Promise<void> | undefined;

  constructor(path: StructurePath, onProgress: Listener) {
    this.#path = path;
    this.#onProgress = onProgress;
  }

  /** The catalogue of the reader's graph, if it has been made. */
  known(reader: IdReader): Catalogue | undefined {
    return this.#catalogues.get(reader.graph);
  }

  *catalogue(reader: IdReader, canWait: boolean): Work<Catalogue> {
    const work = this.#makeCatalogue(reader, canWait);
    return this.known(reader) ?? (yield* canWait ? this.#inTurn(work) : work);
  }

  /** After a write: stores the structures that are new, if they may be many. Each segment is a commit of its own. */
  async update(context: HookContext): Promise<void> {
    this.#passing = new PassingIndex();
    // The build goes on meanwhile, and so never waits for another writer while searches wait for it.
    let saving = Promise.resolve();
    const save = (): void => void (saving = saving.then(() => this.#stored.save(context))).catch(() => {});
    const stocktake = await context
      .read(async (reader) => {
        const now = takeStock(reader, this.#path);
        if (!isDue(now, reader.space)) return undefined;
        await run(this.#inTurn(this.#indexAll(reader, context.progress, save)), context.signal);
        return now;
      })
      .finally(() => saving);
    if (!stocktake) return;
    await this.#stored.save(context);
    await context.write((space) => record(stocktake, space));
  }

  /** Stores every structure that is lacking, however few, so that a copy of the database has none to index. */
  async complete(context: HookContext): Promise<void> {
    if (context.readOnly) return;
    await context.read((reader) => run(this.#inTurn(this.#indexAll(reader, context.progress)), context.signal));
    await this.#stored.save(context);
  }

  /** Stores what searches have indexed. */
  async flush(context: HookContext): Promise<void> {
    if (!context.readOnly) await this.#stored.save(context);
  }

  *#indexAll(reader: IdReader, onProgress: Listener, onSegment?: () => void): Work<void> {
    const { structures } = yield* this.#path.compounds(reader);
    yield* this.#extend(structures, reader, true, (progress) => {
      if (progress.done > 0) onSegment?.();
      onProgress?.(progress);
    });
  }

  *#makeCatalogue(reader: IdReader, canWait: boolean): Work<Catalogue> {
    const known = this.known(reader);
    if (known) return known;
    const compounds = yield* this.#path.compounds(reader);
    const { structures } = compounds;
    const committed = structures.length > FEW_STRUCTURES ? lowerBound(structures, reader.firstUncommittedId) : 0;
    if (committed > 0) yield* this.#extend(structures.subarray(0, committed), reader, canWait);
    const textOf = (id: number): string => reader.terms.text(id);
    const passing = yield* this.#passing.of(structures.subarray(committed), { textOf, canWait });
    const index = new StructureIndex([...(committed > 0 ? this.#stored.index.segments : []), ...passing.segments]);
    const catalogue = { compounds, index, warning: describeUnreadable(index, compounds, reader.terms) };
    this.#catalogues.set(reader.graph, catalogue);
    return catalogue;
  }

  /** Indexes those of some committed structures that are lacking. */
  *#extend(structures: Uint32Array, { space, terms }: IdReader, canWait: boolean, onProgress?: Listener): Work<void> {
    this.#stored.read(space);
    const lacking = this.#stored.index.lacking(structures);
    if (lacking.length === 0) return;
    const report = (done: number): void => {
      const progress = { what: 'structures', done, total: lacking.length };
      onProgress?.(progress);
      this.#onProgress?.(progress);
    };
    report(0);
    yield* buildSegments(lacking, {
      textOf: (id) => terms.text(id),
      canWait,
      take: (bytes, done) => {
        this.#stored.add(bytes);
        report(done);
      },
    });
  }

  /** One build at a time, so that searches that start together don't each index the same structures. */
  *#inTurn<Result>(work: Work<Result>): Work<Result> {
    while (this.#turn) yield this.#turn;
    let end!: () => void;
    this.#turn = new Promise((resolve) => (end = resolve));
    try {
      return yield* work;
    } finally {
      this.#turn = undefined;
      end();
    }
  }
}
