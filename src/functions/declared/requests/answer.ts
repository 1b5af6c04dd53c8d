import { PAUSE, type Batch, type Batches } from '../../../eval/batch.js';
import type { Execution } from '../../../eval/execution.js';
import { HeldMemory } from '../../../eval/held-memory.js';
import { TercetError } from '../../../terms/errors.js';
import type { Reply } from '../../http/reply.js';
import type { HttpRequest } from '../../http/request.js';
import type { ReplyReader } from '../replies/reply-reader.js';
import { bytesOf } from '../result-rows.js';
import type { RemoteFunction } from './remote-function.js';

const NO_CONTENT = 204;

/** One request, which is sent at once, and the rows of its reply, which is parsed as they are read. */
export class Answer {
  state: 'open' | 'complete' | 'cancelled' = 'open';
  /** Whether the server has begun to reply. */
  hasArrived = false;
  readonly #controller = new AbortController();
  readonly #execution: Execution;
  readonly #unread: Generator<Batch, void>;
  /** The rows so far, if they are kept for later readers. */
  readonly #kept: Batch[] | undefined;

  constructor(fn: RemoteFunction, request: HttpRequest, reader: ReplyReader, execution: Execution) {
    const sent = fn.http.send({ ...request, signal: this.#controller.signal });
    // A failure is thrown when the rows are read, if they ever are.
    sent.then(() => (this.hasArrived = true)).catch(() => undefined);
    this.#execution = execution;
    this.#unread = this.#parse(sent, reader, `the function ${fn.name}`);
    this.#kept = fn.remote.kind === 'service' ? [] : undefined;
  }

  /** Another reader may come while one is between two batches. */
  *rows(): Batches {
    const kept = this.#kept;
    for (let index = 0; ;) {
      while (kept && index < kept.length) yield kept[index++];
      const { done, value: batch } = this.#unread.next();
      if (done) return;
      if (kept && batch.length > 0) {
        this.#execution.reserve(bytesOf(batch));
        kept.push(batch);
      } else yield batch;
    }
  }

  cancel(): void {
    if (this.state !== 'open') return;
    this.state = 'cancelled';
    this.#controller.abort();
    this.#unread.return();
  }

  *#parse(sent: Promise<Reply>, reader: ReplyReader, what: string): Generator<Batch, void> {
    const execution = this.#execution;
    const reply = yield* execution.wait(sent, what);
    const memory = new HeldMemory(execution);
    try {
      if (reply.status !== NO_CONTENT) {
        const { parser, results } = reader.open(memory);
        const chunks = reply.text()[Symbol.asyncIterator]();
        for (let step; !(step = yield* execution.wait(chunks.next(), what)).done;) {
          parser.write(step.value);
          yield* results.take();
        }
        for (const pause of parser.end()) {
          yield pause;
          yield* results.take();
        }
        yield* results.take();
      }
      this.state = 'complete';
      yield PAUSE;
    } catch (thrown) {
      throw thrown instanceof TercetError ? thrown : reply.blame(thrown);
    } finally {
      reply.cancel();
      memory.release();
    }
  }
}
