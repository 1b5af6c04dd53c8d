import { TurnQueue, type Turn } from '../../common/turn-queue.js';
import { keptAlive } from '../../eval/keep-alive.js';
import { download } from './download.js';
import { Exchange } from './exchange.js';
import { limitsOf, type HttpLimits, type HttpOptions } from './options.js';
import { excerpt, Reply } from './reply.js';
import { asRequestError, displayUrl, requestError, type HttpRequest, type RequestError } from './request.js';

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const KEEP_METHOD = [307, 308];
/** What Node calls a connection that the server closed, as it may one that was kept alive. */
const DROPPED = ['ECONNRESET', 'EPIPE', 'UND_ERR_SOCKET'];

export interface ClientOptions {
  readonly network?: boolean | readonly string[];
  readonly fetch?: typeof fetch;
  readonly http?: HttpOptions;
}

/** Where a request goes next, and with what. */
interface Hop {
  readonly url: URL;
  readonly body: HttpRequest['body'];
  readonly authorization: string | undefined;
}

/**
 * A database's one way out to the network. A routine gives its requests the signal of an `AbortController` that it
 * aborts in a `finally`: that runs however the query ends, by its LIMIT, its timeout or its own signal.
 */
export class HttpClient {
  readonly limits: HttpLimits;
  readonly #allowed: true | readonly string[];
  readonly #fetch: typeof fetch | undefined;
  readonly #hosts = new Map<string, TurnQueue>();

  constructor({ network = false, fetch, http }: ClientOptions) {
    this.limits = limitsOf(http);
    this.#allowed = network === true || (network || []).map((origin) => new URL(origin).origin);
    this.#fetch = fetch;
  }

  /** Waits for a turn at the host, and gives a reply once its headers show success. */
  async send(request: HttpRequest): Promise<Reply> {
    const exchange = new Exchange(request, this.limits.timeout);
    try {
      let hop = firstHop(request);
      for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
        this.#permit(hop.url, request, redirects > 0);
        exchange.signal.throwIfAborted();
        const turn = await keptAlive(exchange.wait(this.#queueOf(hop.url.host).enter(exchange.signal)));
        const response = await this.#persist(hop, exchange);
        const location = REDIRECTS.includes(response.status) && response.headers.get('location');
        if (!location) return await this.#accept(response, hop, exchange, turn);
        discard(response);
        turn.release();
        hop = nextHop(hop, location, response.status);
      }
      throw new Error('it redirects without end');
    } catch (error) {
      const failure = asRequestError(request, error);
      exchange.end(failure);
      throw failure;
    }
  }

  #permit(url: URL, request: HttpRequest, redirected: boolean): void {
    const subject = redirected ? `it redirects to ${displayUrl(url.href)}, which` : 'it';
    if (!/^https?:$/.test(url.protocol)) throw new Error(`${subject} is not an HTTP URL`);
    if (request.trusted || this.#allowed === true || this.#allowed.includes(url.origin)) return;
    throw new Error(`${subject} may not be fetched. Open the database with { network: ['${url.origin}'] }`);
  }

  #queueOf(host: string): TurnQueue {
    const queue = this.#hosts.get(host) ?? new TurnQueue(this.limits.connections, () => this.#hosts.delete(host));
    this.#hosts.set(host, queue);
    return queue;
  }

  /** Repeats a request while that may help. It keeps its turn meanwhile, which eases the load on a busy server. */
  async #persist(hop: Hop, exchange: Exchange): Promise<Response> {
    const { retries, retryDelay, maxRetryDelay } = this.limits;
    const repeats = (exchange.request.idempotent ?? hop.body === undefined) ? retries : 0;
    for (let attempt = 0; ; attempt++) {
      let delay = Math.min(retryDelay * 2 ** attempt * (1 + Math.random() / 4), maxRetryDelay);
      try {
        const response = await exchange.waitForServer(this.#fetchOnce(hop, exchange));
        if (attempt >= repeats || (response.status !== 429 && response.status < 500)) return response;
        delay = Math.max(delay, retryAfter(response));
        if (delay > maxRetryDelay) return response;
        discard(response);
      } catch (error) {
        const code = (error as { cause?: { code?: string } } | undefined)?.cause?.code;
        if (attempt >= repeats || !DROPPED.includes(code ?? '')) throw error;
      }
      await exchange.sleep(delay);
    }
  }

  async #fetchOnce({ url, body, authorization }: Hop, { request, signal }: Exchange): Promise<Response> {
    signal.throwIfAborted();
    const headers: Record<string, string> = { accept: request.accept };
    if (body) headers['content-type'] = body.type;
    if (authorization) headers.authorization = authorization;
    // Browsers hide where a redirect leads, so it is left to them wherever there is nothing to check.
    const redirect = request.trusted || this.#allowed === true ? 'follow' : 'manual';
    const method = body ? 'POST' : 'GET';
    return (this.#fetch ?? fetch)(url.href, { method, headers, body: body?.text, redirect, signal });
  }

  async #accept(response: Response, hop: Hop, exchange: Exchange, turn: Turn): Promise<Reply> {
    const { request } = exchange;
    const limit = request.maxBytes ?? this.limits.maxReplyBytes;
    const body = download(response, exchange, turn, limit);
    const url = response.redirected ? new URL(response.url) : hop.url;
    // A user's fetch may have followed a redirect that it was told not to.
    this.#permit(url, request, true);
    if (response.type === 'opaqueredirect') throw new Error('it redirects, and the browser does not tell where to');
    if (!response.ok) throw await refusal(response, body, request);
    return new Reply(url.href, response, body, exchange, limit);
  }
}

function firstHop({ url: text, body }: HttpRequest): Hop {
  if (!URL.canParse(text)) throw new Error('it is not an HTTP URL');
  const url = new URL(text);
  const credentials = url.username || url.password ? `${url.username}:${url.password}` : undefined;
  const bytes = credentials?.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return { url: withoutCredentials(url), body, authorization: bytes && `Basic ${btoa(bytes)}` };
}

function nextHop({ url: from, body, authorization }: Hop, location: string, status: number): Hop {
  const url = withoutCredentials(new URL(location, from));
  return {
    url,
    body: KEEP_METHOD.includes(status) ? body : undefined,
    authorization: url.origin === from.origin ? authorization : undefined,
  };
}

function withoutCredentials(url: URL): URL {
  return Object.assign(url, { username: '', password: '' });
}

/** The milliseconds that a server asks for, as seconds or as a date. */
function retryAfter({ headers }: Response): number {
  const value = headers.get('retry-after')?.trim() ?? '';
  return /^[\d.]+$/.test(value) ? Number(value) * 1000 || 0 : Date.parse(value) - Date.now() || 0;
}

function discard(response: Response): void {
  response.body?.cancel().catch(() => undefined);
}

/** The error for a status, with the start of the body, where servers say why. */
async function refusal(
  response: Response,
  body: AsyncIterable<Uint8Array>,
  request: HttpRequest,
): Promise<RequestError> {
  const { status, statusText, headers } = response;
  const first = await body[Symbol.asyncIterator]()
    .next()
    .catch(() => undefined);
  const said = first && !first.done ? `: ${excerpt(new TextDecoder().decode(first.value.subarray(0, 4096)))}` : '';
  const wait = headers.has('retry-after') ? ` (Retry-After: ${headers.get('retry-after')})` : '';
  const reason = `the server answered ${status} ${statusText}`.trim() + wait + said;
  return Object.assign(requestError(request, 'NETWORK', reason), { status });
}
