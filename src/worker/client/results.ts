/** Lists and streams, as they arrive from the worker. */
import { abandoned } from '../../common/abandoned.js';
import { untilAborted } from '../../common/until-aborted.js';
import { ReadingStream, type ChunkSource } from '../../database/result-stream.js';
import { TercetError } from '../../terms/errors.js';
import type { PackedList, PackedStream } from '../wire/calls.js';
import { unpackChunk, type Item } from '../wire/chunks.js';
import { Feed } from '../wire/feed.js';
import type { Job } from './link.js';

/** If the job is stopped, the list is cut short. */
export async function receiveList({ variables, start, rest }: PackedList, job: Job): Promise<Item[]> {
  const list = unpackChunk(start);
  const feed = rest === undefined ? undefined : new Feed(job.channel, rest);
  try {
    for (let items; feed && !job.stopped.aborted && (items = await feed.next()).length > 0;) list.push(...items);
  } finally {
    feed?.close();
  }
  return variables ? Object.defineProperty(list, 'variables', { value: variables }) : list;
}

/** The source of a stream. The call is sent at once, so that it sees the data as it is now, and is run when read. */
export class RemoteSource<Kind> implements ChunkSource<Kind> {
  /** Settles when the worker has accepted or refused the call. */
  readonly opened: Promise<Feed>;
  readonly #job: Job;
  readonly #present: (item: Item) => Kind;
  readonly #variables: string[] = [];

  constructor(job: Job, argument: unknown, present = (item: Item) => item as Kind) {
    this.#job = job;
    this.#present = present;
    this.opened = job.send<PackedStream>(argument).then(({ variables, feed }) => {
      this.#variables.push(...variables);
      return new Feed(job.channel, feed);
    });
    const release = (): void => {
      job.finish();
      this.opened.then((feed) => feed.close()).catch(() => undefined);
    };
    job.stopped.addEventListener('abort', release);
    this.opened.catch(release);
  }

  /** The stream's `variables` are there before its first item, or its end. */
  toStream(): ReadingStream<Kind> {
    return Object.assign(new ReadingStream(this), { variables: this.#variables });
  }

  closeWith(owner: object): void {
    abandoned.register(owner, this, this);
  }

  async next(): Promise<Kind[]> {
    try {
      const reading = this.opened.then((feed) => feed.next());
      const items = await untilAborted(reading, this.#job.stopped);
      return items.map(this.#present);
    } catch (error) {
      this.#job.stop(error);
      throw error;
    }
  }

  check(): void {
    this.#job.stopped.throwIfAborted();
  }

  close(): void {
    abandoned.unregister(this);
    this.#job.stop(new TercetError('ABORTED', 'The stream was closed.'));
  }
}
