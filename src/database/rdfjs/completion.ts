import { AsyncIterator, scheduleTask } from 'asynciterator';

/** How a write of the RDF/JS `Store` reports: it emits `end` or `error`, and it can also be awaited. */
export type Completion = AsyncIterator<never> & PromiseLike<void>;

/** An empty iterator is the event emitter at hand in every runtime. */
export function completion(write: () => Promise<unknown>): Completion {
  const emitter = new AsyncIterator<never>();
  const done = (async () => void (await write()))();
  let awaited = false;
  done.then(
    () => emitter.close(),
    // With neither a listener nor a waiter, `emit` throws, so that a failed write is never silent.
    (error: Error) =>
      scheduleTask(() => emitter.destroy(awaited && !emitter.listenerCount('error') ? undefined : error)),
  );
  const then: PromiseLike<void>['then'] = (resolve, reject) => {
    awaited = true;
    return done.then(resolve, reject);
  };
  return Object.assign(emitter, { then });
}
