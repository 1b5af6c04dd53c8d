import type { BackendView } from './backend/backend.js';
import type { Header } from './header.js';
import type { PageCache } from './pages/page-cache.js';
import type { Page, PageDecoder, Pages } from './pages/page.js';
import type { Snapshot } from './snapshot.js';
import { State, StateSnapshot } from './state.js';

/** The state after one commit. It holds one view of the backend for all its snapshots, and none while it has none. */
export class CommittedState implements Pages {
  private view: BackendView | undefined;
  private state: State | undefined;
  private readers = 0;

  /** @param inUse The states that have readers. This one adds and removes itself. */
  constructor(
    readonly header: Header,
    private readonly cache: PageCache,
    private readonly inUse: Set<CommittedState>,
  ) {}

  get generation(): number {
    return this.cache.generation;
  }

  read<P extends Page>(number: number, decode: PageDecoder<P>): P {
    return this.cache.read(this.view, number, decode);
  }

  /** Takes over a view that shows this commit. */
  snapshot(view: BackendView): Snapshot {
    if (this.readers++ > 0) view.release();
    else {
      this.view = view;
      this.inUse.add(this);
    }
    return new StateSnapshot((this.state ??= new State(this, this.header.roots)), this.leave);
  }

  /** Ends all its snapshots. */
  end(): void {
    this.view?.release();
    this.view = undefined;
    this.inUse.delete(this);
  }

  private readonly leave = (): void => {
    if (--this.readers === 0) this.end();
  };
}
