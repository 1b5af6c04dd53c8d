import { messageOf, TercetError } from '../terms/errors.js';
import type { OpenOptions } from './options.js';

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface GetOptions {
  readonly accept: string;
  readonly signal?: AbortSignal;
  /** The caller named the URL, and not a query or a file, so the `network` option does not apply. */
  readonly trusted?: boolean;
}

/** The one way out to the network, which keeps to the origins that the database was opened with. */
export class Network {
  readonly #allowed: true | readonly string[];
  readonly #fetch: typeof fetch | undefined;

  constructor({ network = false, fetch }: OpenOptions) {
    this.#allowed = network === true || (network || []).map((origin) => new URL(origin).origin);
    this.#fetch = fetch;
  }

  /** A successful reply, and the URL that it came from in the end. */
  async get(location: string, options: GetOptions): Promise<{ response: Response; url: string }> {
    const { accept, signal, trusted = false } = options;
    const redirect = trusted || this.#allowed === true ? 'follow' : 'manual';
    let url = location;
    try {
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        this.#permit(url, trusted);
        const response = await (this.#fetch ?? fetch)(url, { headers: { accept }, redirect, signal });
        if (response.ok) return { response, url: response.url || url };
        await response.body?.cancel();
        const target = REDIRECTS.includes(response.status) && response.headers.get('location');
        if (!target) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
        url = new URL(target, url).href;
      }
      throw new Error('it redirects without end');
    } catch (error) {
      throw requestFailure(url, error, signal);
    }
  }

  #permit(url: string, trusted: boolean): void {
    if (!/^https?:/i.test(url)) throw new Error('it is not an HTTP URL');
    const { origin } = new URL(url);
    if (trusted || this.#allowed === true || this.#allowed.includes(origin)) return;
    throw new TercetError('NETWORK', `${url} may not be fetched: open the database with { network: ['${origin}'] }.`);
  }
}

/** What to throw when a request, or the reading of its reply, fails. */
export function requestFailure(url: string, cause: unknown, signal: AbortSignal | undefined): TercetError {
  if (cause instanceof TercetError) return cause;
  if (signal?.aborted) return new TercetError('ABORTED', `Fetching ${url} was aborted.`, { cause: signal.reason });
  // Node's fetch says only "fetch failed", and keeps the reason in its cause.
  const reason = messageOf((cause instanceof Error && cause.cause) || cause) || messageOf(cause);
  return new TercetError('NETWORK', `Cannot fetch ${url}: ${reason}.`, { cause });
}
