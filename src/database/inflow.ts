import type { Quad } from '@rdfjs/types';
import { isAsyncIterable, isFunction, isIterable, isObject } from '../common/guards.js';
import { untilAborted } from '../common/until-aborted.js';
import { messageOf, TercetError } from '../terms/errors.js';
import { show, usage } from './arguments/rules.js';

const QUADS_PER_CHUNK = 4096;

type Step = IteratorResult<unknown>;

/** The part of an RDF/JS stream that every one has. */
interface EventStream {
  read(): unknown;
  on(event: string, listener: (error?: unknown) => void): unknown;
  destroy?(): void;
}

/**
 * A caller's iterable or stream. It is listened to from the start, since a stream that fails with no listener, while
 * its write waits for a turn, would end the process.
 */
export class Inflow {
  readonly #iterator: Iterator<unknown> | AsyncIterator<unknown>;
  readonly #source: unknown;
  readonly #first: Promise<Step>;

  constructor(source: unknown) {
    this.#source = source;
    this.#iterator = iteratorOf(source);
    this.#first = new Promise((resolve) => resolve(this.#iterator.next()));
    this.#first.catch(() => undefined);
  }

  /** Whether it gives bytes or text, and not quads. */
  async givesBytes(signal: AbortSignal): Promise<boolean> {
    const first = await untilAborted(this.#first.catch(failSource), signal);
    // A list of strings is more likely file names than the pieces of one text.
    return ArrayBuffer.isView(first.value) || (typeof first.value === 'string' && !isIterable(this.#source));
  }

  async *bytes(): AsyncIterable<Uint8Array | string> {
    for (let step = await this.#first; !step.done; step = await this.#iterator.next()) yield step.value as Uint8Array;
  }

  /** Its items in chunks, each passed through `check`. */
  async *quads(check: (item: unknown) => Quad, signal: AbortSignal): AsyncIterable<Quad[]> {
    let next: Step | Promise<Step> | undefined = this.#first;
    let done = false;
    const take = async (): Promise<Quad[]> => {
      const quads: Quad[] = [];
      while (quads.length < QUADS_PER_CHUNK && !signal.aborted) {
        next ??= this.#iterator.next();
        const step: Step = 'then' in next ? await next : next;
        next = undefined;
        if ((done = step.done === true)) break;
        quads.push(check(step.value));
      }
      return quads;
    };
    while (!done) yield await untilAborted(take().catch(failSource), signal);
  }

  /** Tells the source that no more is wanted, and does not wait for it: a stalled one would never answer. */
  close(): void {
    new Promise((resolve) => resolve(this.#iterator.return?.())).catch(() => undefined);
    if (isEventStream(this.#source)) this.#source.destroy?.();
  }
}

function failSource(cause: unknown): never {
  if (cause instanceof TercetError) throw cause;
  throw new TercetError('USAGE', `The source failed: ${messageOf(cause)}`, { cause });
}

function isEventStream(source: unknown): source is EventStream {
  return isObject(source) && isFunction(source.on) && isFunction(source.read);
}

function iteratorOf(source: unknown): Iterator<unknown> | AsyncIterator<unknown> {
  if (isAsyncIterable(source)) return source[Symbol.asyncIterator]();
  if (isIterable(source)) return source[Symbol.iterator]();
  if (isEventStream(source)) return readEvents(source);
  throw usage(`The source must be a file path, a URL, bytes, or a stream or list of quads, but got ${show(source)}.`);
}

async function* readEvents(stream: EventStream): AsyncGenerator<unknown, void> {
  let ended = false;
  let failure: { error: unknown } | undefined;
  let wake: (() => void) | undefined;
  stream.on('readable', () => wake?.());
  stream.on('end', () => ((ended = true), wake?.()));
  stream.on('error', (error) => ((failure = { error }), wake?.()));
  for (;;) {
    const item = stream.read();
    if (failure) throw failure.error;
    if (item !== null) yield item;
    else if (ended) return;
    else await new Promise<void>((resolve) => (wake = resolve));
  }
}
