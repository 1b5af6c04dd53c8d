import { isObject } from '../../common/guards.js';
import { usage } from '../../database/arguments/rules.js';
import { messageOf, TercetError } from '../../terms/errors.js';
import { packError, unpackError, type PackedError } from './errors.js';
import { holdLifeline, watchLifeline } from './lifeline.js';
import { isEmitter, listen, type Port } from './port.js';

/** Changes whenever a message does. */
const PROTOCOL = 1;

/** The number under which one side has lent something to the other. */
export type Handle = number;

/** That of the first thing lent, which is the database. */
export const FIRST_HANDLE: Handle = 1;

/** What the other side can ask: a database, a transaction, the source of a stream, a callback. */
export interface Service {
  answer(body: never, signal: AbortSignal): unknown;
  /** Called once, when either side is done with it or the channel ends. */
  release?(): void;
}

/** The key `tercet` tells these from an application's own messages on the same port. */
type Message =
  | { tercet: 'hello'; protocol: number; lifeline?: string }
  | { tercet: 'request'; id: number; to: Handle; body: unknown }
  | { tercet: 'notice'; to: Handle; body: unknown }
  | { tercet: 'reply'; id: number; body?: unknown; error?: PackedError }
  | { tercet: 'cancel'; id: number }
  | { tercet: 'release'; to: Handle }
  | { tercet: 'bye' };

const isMessage = (value: unknown): value is Message => isObject(value) && typeof value.tercet === 'string';

/** Requests and replies over a port, the same in both directions. */
export class Channel {
  /** Resolves when the other side is known to listen. */
  readonly met: Promise<void>;
  readonly #port: Port;
  readonly #ending = new AbortController();
  readonly #lifeline: Promise<string | undefined>;
  readonly #stopListening: () => void;
  readonly #lent = new Map<Handle, Service>();
  readonly #asked = new Map<number, { resolve(body: unknown): void; reject(error: unknown): void }>();
  readonly #answering = new Map<number, AbortController>();
  #meet: (() => void) | undefined;
  #lastHandle = FIRST_HANDLE - 1;
  #lastRequest = 0;

  constructor(port: Port) {
    this.#port = port;
    this.met = new Promise((resolve) => (this.#meet = resolve));
    this.#lifeline = isEmitter(port) ? Promise.resolve(undefined) : holdLifeline(this.ended);
    this.#stopListening = listen(port, {
      message: (value) => {
        const message = isObject(value) && !isMessage(value) ? value.data : value;
        if (isMessage(message) && !this.ended.aborted) this.#receive(message);
      },
      gone: (why) => this.#lose(why),
      error: (why) => this.#meet && this.#lose(`it failed to start with "${why}"`),
    });
    void this.#greet();
  }

  /** Fires when the channel ends. Its reason is the error that requests then fail with. */
  get ended(): AbortSignal {
    return this.#ending.signal;
  }

  lend(service: Service): Handle {
    this.#lent.set(++this.#lastHandle, service);
    if (this.ended.aborted) this.withdraw(this.#lastHandle);
    return this.#lastHandle;
  }

  /** Takes back what this side lent. */
  withdraw(handle: Handle): void {
    const service = this.#lent.get(handle);
    this.#lent.delete(handle);
    service?.release?.();
  }

  /** Gives back what the other side lent. */
  release(to: Handle): void {
    this.#post({ tercet: 'release', to });
  }

  /** The signal is passed on, and the reply still awaited: only the other side knows whether it came in time. */
  request<Reply>(to: Handle, body?: unknown, signal?: AbortSignal): Promise<Reply> {
    const id = ++this.#lastRequest;
    const cancel = (): void => this.#post({ tercet: 'cancel', id });
    return new Promise<Reply>((resolve, reject) => {
      this.ended.throwIfAborted();
      signal?.throwIfAborted();
      signal?.addEventListener('abort', cancel);
      this.#asked.set(id, { resolve, reject });
      this.#post({ tercet: 'request', id, to, body });
    }).finally(() => {
      this.#asked.delete(id);
      signal?.removeEventListener('abort', cancel);
    });
  }

  /** A request that gets no reply. */
  notify(to: Handle, body: unknown): void {
    this.#post({ tercet: 'notice', to, body });
  }

  /** Fails what was asked, cancels what is being answered, and withdraws all that was lent. */
  end(reason: unknown): void {
    if (this.ended.aborted) return;
    this.#post({ tercet: 'bye' });
    this.#stopListening();
    this.#ending.abort(reason);
    for (const asked of this.#asked.values()) asked.reject(reason);
    for (const answering of this.#answering.values()) answering.abort(reason);
    for (const handle of this.#lent.keys()) this.withdraw(handle);
  }

  #lose(why: string): void {
    const advice = 'A write that was under way took effect whole or not at all. Connect again to go on.';
    this.end(new TercetError('STORAGE', `The database's worker has gone: ${why}. ${advice}`));
  }

  #post(message: Message): void {
    if (this.ended.aborted) return;
    try {
      this.#port.postMessage(message);
    } catch (cause) {
      if (message.tercet === 'bye') return;
      if (isObject(cause) && cause.name === 'DataCloneError') {
        throw usage(`An argument cannot be sent to another thread: ${messageOf(cause)}`);
      }
      this.#lose(`its port failed with "${messageOf(cause)}"`);
    }
  }

  async #greet(): Promise<void> {
    this.#post({ tercet: 'hello', protocol: PROTOCOL, lifeline: await this.#lifeline });
  }

  #receive(message: Message): void {
    switch (message.tercet) {
      case 'hello':
        return void this.#greeted(message.protocol, message.lifeline);
      case 'request':
        return void this.#answer(message.id, message.to, message.body);
      case 'notice':
        return void this.#answer(undefined, message.to, message.body);
      case 'reply': {
        const asked = this.#asked.get(message.id);
        return message.error ? asked?.reject(unpackError(message.error)) : asked?.resolve(message.body);
      }
      case 'cancel':
        return this.#answering.get(message.id)?.abort();
      case 'release':
        return this.withdraw(message.to);
      case 'bye':
        return this.#lose('it ended the connection');
    }
  }

  async #greeted(protocol: number, lifeline: string | undefined): Promise<void> {
    const meet = this.#meet;
    if (!meet) return;
    this.#meet = undefined;
    if (protocol !== PROTOCOL) return this.end(usage('The two sides of the port run different versions of Tercet.'));
    // On the web, a greeting that came before the other side listened is lost.
    await this.#greet();
    if (lifeline) await watchLifeline(lifeline, this.ended, () => this.#lose('it was terminated'));
    meet();
  }

  async #answer(id: number | undefined, to: Handle, request: unknown): Promise<void> {
    const controller = new AbortController();
    if (id !== undefined) this.#answering.set(id, controller);
    try {
      const service = this.#lent.get(to);
      // Nothing else is withdrawn while a user can still ask it.
      if (!service) throw usage('The transaction has ended: await every call on it before its callback returns.');
      const body = await service.answer(request as never, controller.signal);
      if (id !== undefined) this.#post({ tercet: 'reply', id, body });
    } catch (error) {
      if (id !== undefined) this.#post({ tercet: 'reply', id, error: packError(error) });
    } finally {
      if (id !== undefined) this.#answering.delete(id);
    }
  }
}
