/** One face for the ports and workers of Node, the web and Electron. */
import { isFunction, isObject } from '../../common/guards.js';
import { show, usage } from '../../database/arguments/rules.js';
import { messageOf } from '../../terms/errors.js';

/**
 * A `Worker` or `MessagePort` of Node or the web, a worker's `parentPort` or `self`, or Electron's `MessagePortMain`.
 * Any other will do that has `on` or `addEventListener` for `message` and `close`, and copies as `structuredClone` does.
 */
export interface Port {
  postMessage(message: unknown): void;
}

type Subscribe = (event: string, listener: (value: unknown) => void) => unknown;

interface AnyPort extends Port {
  on?: Subscribe;
  off?: Subscribe;
  addEventListener?: Subscribe;
  removeEventListener?: Subscribe;
  start?(): void;
  readonly threadId?: number;
}

export interface PortListener {
  /** A message, or an event that has it as `data`. */
  message(value: unknown): void;
  gone(why: string): void;
  /** A Web Worker lives on after an uncaught error, unless that kept it from starting. */
  error(why: string): void;
}

const inUse = new WeakSet<Port>();

/** Emitters, unlike the web's ports, all report that the other end has gone. */
export function isEmitter(port: AnyPort): boolean {
  return isFunction(port.on);
}

export function checkPort(port: unknown, method: string): void {
  if (!isObject(port) || !isFunction(port.postMessage) || !isFunction(port.on ?? port.addEventListener)) {
    throw usage(`${method}() takes a Worker or a MessagePort, but got ${show(port)}.`);
  }
  if (inUse.has(port as unknown as Port)) {
    throw usage('That port carries a database already. Use a MessageChannel for each further connection.');
  }
}

/** Gives the way to stop listening, after which the port no longer keeps a process or a thread alive. */
export function listen(port: AnyPort, listener: PortListener): () => void {
  const emitter = isEmitter(port);
  const error = (event: unknown): void => {
    if (emitter) listener.gone(`it failed with "${messageOf(event)}"`);
    else listener.error((event as Partial<ErrorEvent>).message ?? 'its script could not be loaded');
  };
  const events = Object.entries<(value: unknown) => void>({
    message: (value) => listener.message(value),
    messageerror: () => listener.gone('a message from it could not be read'),
    close: () => listener.gone('its port was closed'),
    exit: (code) => listener.gone(`it exited with code ${String(code)}`),
    error,
  });
  inUse.add(port);
  for (const [event, handle] of events) port[emitter ? 'on' : 'addEventListener']?.(event, handle);
  port.start?.();
  if (port.threadId === -1) queueMicrotask(() => listener.gone('it had exited already'));
  return () => {
    inUse.delete(port);
    for (const [event, handle] of events) port[emitter ? 'off' : 'removeEventListener']?.(event, handle);
  };
}
