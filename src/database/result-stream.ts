import { AsyncIterator } from 'asynciterator';
import type { LazyReading } from './reading.js';

/** Results that are computed as they are read, from the database as it was when the stream was made. */
export interface ResultStream<Item> extends AsyncIterator<Item>, AsyncDisposable {
  /** The projection of a SELECT, in order. Empty for quads. */
  readonly variables: string[];
}

/** It does nothing until it is read, so an error always has a reader to go to. */
export class ReadingStream<Item> extends AsyncIterator<Item> implements ResultStream<Item> {
  readonly variables: string[];
  readonly #reading: LazyReading<Item>;
  #items: Item[] = [];
  #position = 0;
  #filling: Promise<void> | undefined;

  constructor(reading: LazyReading<Item>, variables: readonly string[] = []) {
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
