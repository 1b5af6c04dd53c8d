import type * as RDF from '@rdfjs/types';
import type { Steps } from '../../common/steps.js';
import { TercetError } from '../../terms/errors.js';
import type { Term } from '../../terms/factory.js';
import { DEFAULT_GRAPH, type Id } from '../../terms/ids.js';
import { DictionaryWriter } from '../dictionary/dictionary-writer.js';
import { Header, type Roots } from '../header.js';
import type { PageTransaction, Pin } from '../pages/page-transaction.js';
import { GRAPH } from '../quad-source.js';
import type { Snapshot } from '../snapshot.js';
import { SpaceWriter, type WritableSpaceContents } from '../spaces.js';
import { State, StateSnapshot } from '../state.js';
import type { Loader, QuadColumns, Savepoint, WritableSpace, WriteTransaction } from '../store.js';
import { TreeWriter } from '../tree/tree-writer.js';
import type { Tuning } from '../tuning.js';
import { BulkLoader } from './bulk-loader.js';
import { DeferredEdits } from './deferred-edits.js';
import { QuadWriter } from './quad-writer.js';

const MAX_DEFERRED = 1 << 14;

/** The state being written. Rolling back to a savepoint replaces it. */
interface Draft extends WritableSpaceContents {
  readonly quads: QuadWriter;
  readonly deferred: DeferredEdits;
  /** During a load, or between the steps of an edit, when the orders may disagree. */
  isHalfWritten: boolean;
}

export class Transaction implements WriteTransaction {
  private draft: Draft | undefined;
  private readonly savepoints: Pin[] = [];
  /** That of the last snapshot, which the next shares if nothing has been written. */
  private state: State | undefined;
  private prefixes = 0;

  constructor(
    private readonly pages: PageTransaction,
    private readonly base: Header,
    private readonly tuning: Tuning,
    private readonly onEnd: () => void,
  ) {
    this.draft = this.draftFrom(base.roots);
  }

  intern(term: Term): Id {
    return this.open().terms.intern(term);
  }

  /** The random end keeps labels apart from those that quads bring along from another database. */
  freshBlankNodePrefix(): string {
    this.open();
    const random = Math.floor(Math.random() * 36 ** 6).toString(36);
    return `b${this.base.commit.toString(36)}_${(this.prefixes++).toString(36)}${random.padStart(6, '0')}_`;
  }

  insert(quads: QuadColumns): Steps<number> {
    const { size } = this.open().terms;
    quads.forEach((ids, position) => {
      for (let i = 0; i < ids.length; i++)
        if (position !== GRAPH || ids[i] !== DEFAULT_GRAPH) assertStored(ids[i], size);
    });
    return this.inSteps((draft) => draft.quads.insert(quads));
  }

  delete(quads: QuadColumns): Steps<number> {
    return this.inSteps((draft) => draft.quads.delete(quads));
  }

  flush(): Steps {
    return this.inSteps(({ terms }) => terms.flush());
  }

  defer(change: 'insert' | 'delete', quads: readonly RDF.Quad[]): void {
    const { terms, deferred } = this.whole();
    const idOf = (term: RDF.Term): Id => {
      if (term.termType === 'DefaultGraph') return DEFAULT_GRAPH;
      return change === 'insert' ? terms.intern(term) : terms.find(term);
    };
    const rows = quads.map(({ subject, predicate, object, graph }) => [subject, predicate, object, graph].map(idOf));
    for (const row of rows) deferred[change](row);
    if (deferred.size >= MAX_DEFERRED) deferred.apply();
  }

  loader(): Loader {
    const draft = this.settled();
    draft.isHalfWritten = true;
    const target = (): Draft => {
      if (this.open() !== draft) throw new TercetError('USAGE', 'The load has been rolled back.');
      return draft;
    };
    return new BulkLoader(target, this.tuning.runRows, () => (draft.isHalfWritten = false));
  }

  createGraph(name: Id): boolean {
    if (name !== DEFAULT_GRAPH) assertStored(name, this.open().terms.size);
    return this.settled().quads.createGraph(name);
  }

  clearGraph(name: Id): Steps<number> {
    return this.inSteps(({ quads }) => quads.clearGraph(name));
  }

  dropGraph(name: Id): Steps<number> {
    return this.inSteps(({ quads }) => quads.dropGraph(name));
  }

  emptyNamedGraphs(how: 'clear' | 'drop'): void {
    this.settled().quads.emptyNamedGraphs(how);
  }

  space(name: string): WritableSpace {
    return new SpaceWriter(() => this.open(), name);
  }

  snapshot(): Snapshot {
    return this.snapshotOf(this.roots());
  }

  savepoint(): Savepoint {
    const roots = this.roots();
    const pin = this.pages.pin();
    this.savepoints.push(pin);
    const end = (undo: boolean): void => {
      const depth = this.savepoints.indexOf(pin);
      if (!this.draft || depth < 0) return;
      for (const inner of this.savepoints.splice(depth).slice(1).reverse()) this.pages.unpin(inner);
      if (undo) {
        this.pages.revertTo(pin);
        this.draft = this.draftFrom(roots);
      }
      this.pages.unpin(pin);
    };
    return { snapshot: () => this.snapshotOf(roots), release: () => end(false), rollback: () => end(true) };
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- so that a failure rejects, and is not thrown
  async commit(): Promise<void> {
    try {
      const roots = this.roots();
      if (areSame(roots, this.base.roots)) return;
      this.pages.commit(new Header(this.base.commit + 1, this.pages.nextPage, roots));
      this.end();
    } finally {
      this.rollback();
    }
  }

  rollback(): void {
    if (!this.draft) return;
    this.pages.rollback();
    this.end();
  }

  private snapshotOf(roots: Roots): Snapshot {
    this.open();
    if (!this.state || !areSame(this.state.roots, roots)) this.state = new State(this.pages, roots);
    const pin = this.pages.pin();
    return new StateSnapshot(this.state, () => this.draft && this.pages.unpin(pin), this.base.roots.dictionary.size);
  }

  private end(): void {
    this.draft = undefined;
    this.onEnd();
  }

  private open(): Draft {
    if (!this.draft) throw new TercetError('USAGE', 'The transaction has ended.');
    this.pages.throwIfFailed();
    return this.draft;
  }

  private *inSteps<Result>(start: (draft: Draft) => Steps<Result>): Steps<Result> {
    const draft = this.settled();
    const steps = start(draft);
    draft.isHalfWritten = true;
    let step;
    while (!(step = steps.next()).done) {
      yield;
      if (this.draft !== draft) throw new TercetError('USAGE', 'The write has been rolled back.');
    }
    draft.isHalfWritten = false;
    return step.value;
  }

  /** With no work outstanding. */
  private settled(): Draft {
    const draft = this.whole();
    draft.deferred.apply();
    return draft;
  }

  private whole(): Draft {
    const draft = this.open();
    if (draft.isHalfWritten)
      throw new TercetError('USAGE', 'A write is under way in this transaction. Await it first.');
    return draft;
  }

  private roots(): Roots {
    const { terms, quads, spaces } = this.settled();
    return { dictionary: terms.roots(), quads: quads.roots(), spaces };
  }

  private draftFrom(roots: Roots): Draft {
    const { pages } = this;
    const trees = new TreeWriter(pages, this.tuning);
    const terms = new DictionaryWriter(pages, trees, roots.dictionary);
    const quads = new QuadWriter(trees, terms, roots.quads);
    return {
      pages,
      trees,
      terms,
      quads,
      deferred: new DeferredEdits(quads),
      spaces: roots.spaces,
      isHalfWritten: false,
    };
  }
}

function assertStored(id: Id, dictionarySize: number): void {
  if (!(id > DEFAULT_GRAPH && id < dictionarySize)) throw new RangeError(`No stored term has id ${id}`);
}

function areSame(a: Roots, b: Roots): boolean {
  return (
    a.dictionary.hashes === b.dictionary.hashes &&
    a.spaces === b.spaces &&
    a.quads.graphs === b.quads.graphs &&
    a.quads.orders.every((root, index) => root === b.quads.orders[index])
  );
}
