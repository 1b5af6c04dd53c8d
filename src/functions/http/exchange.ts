import { untilAborted } from '../../common/until-aborted.js';
import { startTimer } from '../../eval/driver.js';
import { asRequestError, requestError, type HttpRequest } from './request.js';

/** The life of one request, from its queueing to the end of its reply. Every wait in it ends when it does. */
export class Exchange {
  readonly request: HttpRequest;
  readonly #timeout: number;
  readonly #controller = new AbortController();

  constructor(request: HttpRequest, timeout: number) {
    this.request = request;
    this.#timeout = timeout;
    if (request.signal?.aborted) this.end();
    else if (request.signal) follow(request.signal, this);
  }

  /** Fires when the exchange ends, however it does. */
  get signal(): AbortSignal {
    return this.#controller.signal;
  }

  end(reason?: unknown): void {
    if (this.request.signal) followers.get(this.request.signal)?.delete(this);
    this.#controller.abort(asRequestError(this.request, reason ?? 'it was cancelled'));
  }

  /** Does not rely on the promise to heed the signal, since a user's `fetch` may not pass it on. */
  wait<Value>(promise: Promise<Value>): Promise<Value> {
    return untilAborted(promise, this.signal);
  }

  async waitForServer<Value>(promise: Promise<Value>): Promise<Value> {
    const timer = startTimer(this.#timeout, () => {
      const reason = `the server was silent for ${this.#timeout} ms, which is the http.timeout option`;
      this.end(requestError(this.request, 'TIMEOUT', reason));
    });
    return this.wait(promise).finally(() => clearTimeout(timer));
  }

  async sleep(delay: number): Promise<void> {
    let timer: ReturnType<typeof startTimer>;
    await this.wait(new Promise<void>((resolve) => (timer = startTimer(delay, resolve)))).finally(() =>
      clearTimeout(timer),
    );
  }
}

/** Thousands of requests may share a signal, and Node warns of a leak at its eleventh listener. */
const followers = new WeakMap<AbortSignal, Set<Exchange>>();

function follow(signal: AbortSignal, exchange: Exchange): void {
  if (followers.get(signal)?.add(exchange)) return;
  const exchanges = new Set([exchange]);
  followers.set(signal, exchanges);
  // Last first, so that those in a queue have left it before a turn comes free.
  signal.addEventListener('abort', () => [...exchanges].reverse().forEach((each) => each.end()), { once: true });
}
