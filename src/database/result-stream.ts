import { AsyncIterator } from 'asynciterator';
import { INSPECT } from './inspect.js';

/** Results that are computed as they are read, from the database as it was when the stream was made. */
export interface ResultStream<Item> extends AsyncIterator<Item>, AsyncDisposable {
  /** The projection of a SELECT, in order. Empty for quads. */
  readonly variables: string[];
}

/** Where a stream gets its items: a reading, or a worker. */
export interface ChunkSource<Item> {
  /** The next items, or none at the end. */
  next(): Promise<Item[]>;
  /** Throws if the items that it gave are no longer to be handed out. */
  check(): void;
  close(): void;
  /** Closes it once nothing refers to `owner`. */
  closeWith(owner: object): void;
}

/** It does nothing until it is read, so an error always has a reader to go to. */
export class ReadingStream<Item> extends AsyncIterator<Item> implements ResultStream<Item> {
  readonly variables: string[];
  readonly #reading: ChunkSource<Item>;
  #items: Item[] = [];
  #position = 0;
  #filling: Promise<void> | undefined;

  constructor(reading: ChunkSource<Item>, variables: readonly string[] = []) {
    super();
    this.variables = [...variables];
    this.#reading = reading;
    reading.closeWith(this);
    this.readable = true;
  }

  override read(): Item | null {
    if (this.closed) return null;
    try {
      if (this.#position < this.#items.length) return this.#take();
    } catch (error) {
      this.destroy(error as Error);
      return null;
    }
    this.readable = false;
    this.#filling ??= this.#fill().then(
      () => {
        this.#filling = undefined;
        this.readable = true;
      },
      (error: Error) => (this.closed ? undefined : this.destroy(error)),
    );
    return null;
  }

  /** For a reader that takes all the items this way: the next ones, or none at the end. */
  readChunk(): Promise<Item[]> {
    return this.#reading.next();
  }

  override close(): void {
    this.#reading.close();
    super.close();
  }

  /** Unlike the inherited one, it ends the stream when a loop is left early. */
  override async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    try {
      await this.#filling;
      while (!this.closed) {
        if (this.#position < this.#items.length) yield this.#take();
        else await this.#fill().catch((error: Error) => (this.closed ? undefined : Promise.reject(error)));
      }
    } finally {
      if (!this.closed) this.destroy();
    }
  }

  [Symbol.asyncDispose](): Promise<void> {
    return Promise.resolve(this.destroy());
  }

  [INSPECT](): string {
    const state = this.closed ? 'ended' : 'read it with for await, or toArray()';
    return `ResultStream { ${[...this.variables.map((name) => `?${name}`), `(${state})`].join(' ')} }`;
  }

  protected override _destroy(_cause: Error | undefined, callback: () => void): void {
    this.#reading.close();
    this.#items = [];
    callback();
  }

  #take(): Item {
    this.#reading.check();
    return this.#items[this.#position++];
  }

  async #fill(): Promise<void> {
    this.#items = await this.#reading.next();
    this.#position = 0;
    if (this.#items.length === 0) this.close();
  }
}
