import { setImmediate } from '../../terms/macrotask.js';

/** Long work. It yields nothing where it could pause, and a promise where it must wait. */
export type Work<Result> = Generator<Promise<unknown> | undefined | void, Result, void>;

/** How long it may keep the event loop to itself, in milliseconds. */
const TIME_SLICE = 8;

/** The work never goes on once the signal has fired, since the snapshot that it reads may be gone by then. */
export async function run<Result>(work: Work<Result>, signal: AbortSignal): Promise<Result> {
  let wake = (): void => {};
  const abort = (): void => wake();
  signal.addEventListener('abort', abort);
  try {
    let sliceEnd = performance.now() + TIME_SLICE;
    for (;;) {
      signal.throwIfAborted();
      const { done, value } = work.next();
      if (done) return value;
      if (!value && performance.now() < sliceEnd) continue;
      signal.throwIfAborted();
      await new Promise<void>((resolve, reject) => {
        wake = resolve;
        if (value) value.then(() => resolve(), reject);
        else setImmediate(resolve);
      });
      sliceEnd = performance.now() + TIME_SLICE;
    }
  } finally {
    signal.removeEventListener('abort', abort);
    work.return(undefined as Result);
  }
}
