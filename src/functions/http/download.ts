import type { Turn } from '../../common/turn-queue.js';
import type { Exchange } from './exchange.js';
import { asRequestError, requestError } from './request.js';

/** How many bytes are fetched ahead of the reader. */
const READ_AHEAD = 256 * 1024;

/**
 * A reply's body, fetched a little ahead of its reader. While other requests wait for its turn it is fetched to its
 * end, because its reader may be waiting for one of them, as when one call's rows feed another to the same host.
 */
export function download(response: Response, exchange: Exchange, turn: Turn, limit: number): AsyncIterable<Uint8Array> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let held = 0;
  let isComplete = false;
  let wakeFetcher: (() => void) | undefined;
  let wakeReader: (() => void) | undefined;
  turn.onWanted = () => wakeFetcher?.();
  exchange.signal.addEventListener('abort', () => void reader?.cancel().catch(() => undefined));

  async function fetchChunks(): Promise<void> {
    for (let size = 0; reader;) {
      while (held >= READ_AHEAD && !turn.isWanted) await exchange.wait(new Promise<void>((go) => (wakeFetcher = go)));
      const { done, value } = await exchange.waitForServer(reader.read());
      if (done) break;
      checkSize((size += value.length), limit, exchange);
      held += value.length;
      chunks.push(value);
      wakeReader?.();
    }
    isComplete = true;
    turn.release();
    wakeReader?.();
  }

  async function* readChunks(): AsyncIterable<Uint8Array> {
    try {
      while (chunks.length > 0 || !isComplete) {
        exchange.signal.throwIfAborted();
        const chunk = chunks.shift();
        if (chunk === undefined) await exchange.wait(new Promise<void>((go) => (wakeReader = go)));
        else {
          held -= chunk.length;
          wakeFetcher?.();
          yield chunk;
        }
      }
    } finally {
      exchange.end();
    }
  }

  fetchChunks().catch((error: unknown) => exchange.end(asRequestError(exchange.request, error)));
  return readChunks();
}

export function checkSize(size: number, limit: number, { request }: Exchange): void {
  if (size <= limit) return;
  throw requestError(request, 'LIMIT', `the reply is over ${limit} bytes, which is the http.maxReplyBytes option`);
}
