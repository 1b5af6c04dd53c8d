/** Limits on the requests that a database makes. */
export interface HttpOptions {
  /** How many requests go to one host at a time. The default is 6. */
  connections?: number;
  /** How many milliseconds a server may stay silent, before its reply or within it. The default is 120,000. */
  timeout?: number;
  /** The most bytes in one reply, after decompression. The default is 1 GiB. */
  maxReplyBytes?: number;
  /** How often an idempotent request is repeated after a 429, a 5xx or a dropped connection. The default is 2. */
  retries?: number;
  /** Milliseconds before the first repeat, doubled for each later one. The default is 250. */
  retryDelay?: number;
  /** A server whose `Retry-After` asks for more milliseconds than this is not waited for. The default is 60,000. */
  maxRetryDelay?: number;
}

export type HttpLimits = Readonly<Required<HttpOptions>>;

export function limitsOf(options: HttpOptions = {}): HttpLimits {
  return {
    connections: options.connections ?? 6,
    timeout: options.timeout ?? 120_000,
    maxReplyBytes: options.maxReplyBytes ?? 1024 ** 3,
    retries: options.retries ?? 2,
    retryDelay: options.retryDelay ?? 250,
    maxRetryDelay: options.maxRetryDelay ?? 60_000,
  };
}
