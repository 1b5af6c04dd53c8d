/** A stream across a channel. The reader asks for each chunk, and that is the back-pressure. */
import type { Channel, Handle } from './channel.js';
import { packChunk, unpackChunk, type Item, type PackedChunk } from './chunks.js';

export interface FeedSource {
  /** Those of its rows. */
  readonly variables?: readonly string[];
  /** Some items, or none at the end. */
  next(): readonly Item[] | Promise<readonly Item[]>;
  close?(): void;
}

/** It is withdrawn when it ends or fails. */
export function lendFeed(channel: Channel, source: FeedSource): Handle {
  const handle = channel.lend({
    async answer() {
      let items: readonly Item[] = [];
      try {
        items = await source.next();
        return packChunk(items, source.variables);
      } finally {
        if (items.length === 0) channel.withdraw(handle);
      }
    },
    release: () => source.close?.(),
  });
  return handle;
}

/** Reads what the other side lent. It asks one chunk ahead, so that both sides work at the same time. */
export class Feed {
  readonly #channel: Channel;
  readonly #handle: Handle;
  #ahead: Promise<PackedChunk> | undefined;

  constructor(channel: Channel, handle: Handle) {
    this.#channel = channel;
    this.#handle = handle;
  }

  /** Some items, or none at the end. */
  async next(): Promise<Item[]> {
    const chunk = await (this.#ahead ?? this.#channel.request<PackedChunk>(this.#handle));
    if (chunk.kind === 'plain' && chunk.items.length === 0) return [];
    this.#ahead = this.#channel.request(this.#handle);
    // The next call reports it, if there is one.
    this.#ahead.catch(() => undefined);
    return unpackChunk(chunk);
  }

  close(): void {
    this.#channel.release(this.#handle);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Item, void> {
    for (let items = await this.next(); items.length > 0; items = await this.next()) yield* items;
  }
}
