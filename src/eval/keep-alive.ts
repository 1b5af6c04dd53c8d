const isWorkerd = typeof navigator === 'object' && navigator.userAgent === 'Cloudflare-Workers';

const AN_HOUR = 3_600_000;

/**
 * For a wait that another call's work may end. workerd takes a request with no timer or I/O of its own for one that
 * has hung, and cancels it, so there the wait holds a timer.
 */
export function keptAlive<Value>(promise: Promise<Value>): Promise<Value> {
  if (!isWorkerd) return promise;
  const timer = setTimeout(() => undefined, AN_HOUR);
  return promise.finally(() => clearTimeout(timer));
}
