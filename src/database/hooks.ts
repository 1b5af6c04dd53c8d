import { datasetOf } from '../eval/dataset.js';
import { Execution } from '../eval/execution.js';
import { keptAlive } from '../eval/keep-alive.js';
import { idReader } from '../functions/procedures/id-reader.js';
import { spaceOf } from '../functions/procedures/library.js';
import type { HookContext } from '../functions/procedures/unstable.js';
import type { Store } from '../store/store.js';
import { messageOf, TercetError } from '../terms/errors.js';
import type { Environment } from './environment.js';
import type { Plugin } from './plugin.js';
import { warning } from './warning.js';
import type { WriteSettings } from './session.js';

type Hook = 'open' | 'afterWrite' | 'beforeSnapshot' | 'close';
type Occasion = Pick<WriteSettings, 'signal' | 'onIndexProgress' | 'onWarning'>;

/** Runs the hooks of a database's plugins, one at a time. */
export class Hooks {
  readonly #store: Store;
  readonly #environment: Environment;
  readonly #plugins = new Set<Plugin>();
  /** The controllers of the hooks that are running or waiting to. */
  readonly #pending = new Set<AbortController>();
  #last: Promise<unknown> = Promise.resolve();
  #stopped = false;

  constructor(store: Store, environment: Environment) {
    this.#store = store;
    this.#environment = environment;
  }

  /** Fails if the plugin's `open` does. */
  async open(plugin: Plugin): Promise<void> {
    if (!plugin.unstable || this.#plugins.has(plugin)) return;
    this.#plugins.add(plugin);
    await this.#run(plugin, 'open', {});
  }

  openInBackground(plugin: Plugin): void {
    this.open(plugin).catch((error) => this.#stopped || this.#warn(messageOf(error), {}));
  }

  /** Never fails, since the write stands whatever happens here. */
  afterWrite(occasion: Occasion): Promise<void> {
    return this.#runAll('afterWrite', occasion, 'The write is committed.');
  }

  /** Never fails, since a snapshot has all the data whatever happens here. */
  beforeSnapshot(): Promise<void> {
    return this.#runAll('beforeSnapshot', {}, 'The snapshot may lack part of an index.');
  }

  /** Asks the hooks under way to give up, and starts no more but `close`. */
  stop(): void {
    this.#stopped = true;
    for (const controller of this.#pending) controller.abort(new TercetError('ABORTED', 'The database is closed.'));
  }

  async close(): Promise<void> {
    await this.#last;
    for (const plugin of this.#plugins)
      await this.#run(plugin, 'close', {}).catch((error) => this.#warn(messageOf(error), {}));
  }

  #warn(message: string, { onWarning = this.#environment.options.onWarning }: Occasion): void {
    onWarning?.(warning(message));
  }

  /** A failure is a warning, which starts with its `outcome`. */
  async #runAll(hook: Hook, occasion: Occasion, outcome: string): Promise<void> {
    for (const plugin of this.#plugins) {
      if (this.#stopped) return;
      await this.#run(plugin, hook, occasion).catch(
        (error) => this.#stopped || this.#warn(`${outcome} ${messageOf(error)}`, occasion),
      );
    }
  }

  async #run(plugin: Plugin, hook: Hook, occasion: Occasion): Promise<void> {
    if (!plugin.unstable?.[hook]) return;
    const { signal } = occasion;
    const controller = new AbortController();
    const abort = (): void => controller.abort(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    this.#pending.add(controller);
    const context = this.#context(plugin.name as string, controller.signal, occasion);
    const running = this.#last.then(() => plugin.unstable?.[hook]?.(context));
    this.#last = running.catch(() => undefined);
    try {
      await keptAlive(running);
    } catch (cause) {
      const code = cause instanceof TercetError ? cause.code : 'USAGE';
      throw new TercetError(code, `The plugin ${plugin.name} failed in ${hook}: ${messageOf(cause)}`, { cause });
    } finally {
      signal?.removeEventListener('abort', abort);
      this.#pending.delete(controller);
    }
  }

  #context(name: string, signal: AbortSignal, occasion: Occasion): HookContext {
    const store = this.#store;
    const database = this.#environment;
    return {
      database,
      signal,
      readOnly: store.readOnly,
      warn: (message) => this.#warn(message, occasion),
      progress: (progress) => occasion.onIndexProgress?.(progress),
      async read(work) {
        const snapshot = store.snapshot();
        try {
          const execution = new Execution(snapshot, { signal });
          const dataset = datasetOf([], { unionDefaultGraph: true }, execution);
          return await work(idReader({ execution, dataset, graph: dataset.defaultGraph }, name, database));
        } finally {
          snapshot.release();
        }
      },
      async write(work) {
        const transaction = await store.write({ busyTimeout: database.busyTimeout, signal });
        try {
          const result = await work(transaction.space(spaceOf(name)));
          await transaction.commit();
          return result;
        } finally {
          transaction.rollback();
        }
      },
    };
  }
}
