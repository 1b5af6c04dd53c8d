import type { Store } from '../store/store.js';
import type { TercetError } from '../terms/errors.js';
import { pathOf } from './arguments/path.js';
import { storeBacking } from './backings.js';
import { Connection } from './connection.js';
import type { Environment } from './environment.js';
import type { Hooks } from './hooks.js';
import { INSPECT } from './inspect.js';
import type { Plugin } from './plugin.js';
import { Session } from './session.js';

/** An open database. `open` makes one. */
export class Database extends Connection implements AsyncDisposable {
  readonly #store: Store;
  readonly #session: Session;
  readonly #hooks: Hooks;
  readonly #backups = new Set<Promise<void>>();
  #closed: Promise<void> | undefined;

  /** @internal */
  constructor(store: Store, environment: Environment, hooks: Hooks) {
    const session = new Session(environment, { ...storeBacking(store), committed: (write) => hooks.afterWrite(write) });
    super(session);
    this.#store = store;
    this.#session = session;
    this.#hooks = hooks;
  }

  /** @internal */
  static environmentOf(db: Database): Environment {
    return db.#session.environment;
  }

  /** @internal */
  static interrupt(db: Database, reason: TercetError): void {
    db.#session.interrupt(reason);
  }

  /** Adds a plugin, for the calls that follow. */
  use(plugin: Plugin): this {
    this.#session.checkOpen();
    this.#session.environment.use(plugin);
    this.#hooks.openInBackground(plugin);
    return this;
  }

  /** Writes a consistent copy to a new folder, which `open` can open. The database stays in use meanwhile. */
  async backup(path: string | URL): Promise<void> {
    this.#session.checkOpen();
    const copying = this.#store.backup(pathOf(path));
    this.#backups.add(copying);
    await copying.finally(() => this.#backups.delete(copying));
  }

  /** All that is committed, with stored views and plugins' indexes, as bytes that `open` takes in any runtime. */
  async snapshot(): Promise<Uint8Array<ArrayBuffer>> {
    this.#session.checkOpen();
    await this.#hooks.beforeSnapshot();
    this.#session.checkOpen();
    return this.#store.toBytes();
  }

  /**
   * Lets updates, `add`, `delete` and backups that are under way finish. Queries, streams, loads and transactions fail
   * with `USAGE`, and write nothing. Safe to call twice.
   */
  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  [INSPECT](): string {
    return this.#closed ? 'Database { closed }' : `Database { size: ${this.size} }`;
  }

  async #close(): Promise<void> {
    this.#hooks.stop();
    await this.#session.end('The database is closed.', this.#session.environment.busyTimeout);
    await Promise.allSettled(this.#backups);
    await this.#hooks.close().finally(() => this.#store.close());
  }
}
