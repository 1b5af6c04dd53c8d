import { isObject } from '../common/guards.js';
import { boolean, checkOptions, show, usage, type Rules } from '../database/arguments/rules.js';
import type { Database } from '../database/database.js';
import { answerCall } from './answer.js';
import type { Call } from './wire/calls.js';
import { Channel } from './wire/channel.js';
import { checkPort, type Port } from './wire/port.js';

export interface ExposeOptions {
  /** The database stays open when the other side closes it or goes away, because others use it too. */
  keepOpen?: boolean;
  /** The other side may not name a path or a URL to `load` or `backup`. It can still send data. */
  sandboxed?: boolean;
}

const rules: Rules<ExposeOptions> = { keepOpen: boolean, sandboxed: boolean };

/**
 * Answers the calls of whoever uses `connect` on the other side of the port. Given the promise of `open`, it lets a
 * failure to open reach them. It resolves when they have closed the database or gone away.
 */
export async function expose(
  database: Database | PromiseLike<Database>,
  port: Port,
  options: ExposeOptions = {},
): Promise<void> {
  if (!isObject(database) || !('then' in database || 'transaction' in database)) {
    throw usage(`expose() takes a database, or the promise of one, and then a port, but got ${show(database)}.`);
  }
  checkPort(port, 'expose');
  checkOptions(options, rules, 'expose');
  const { keepOpen = false, sandboxed = false } = options;
  let db: Database | undefined;
  const opening = Promise.resolve(database).then((opened) => void (db = opened));
  const settled = opening.catch(() => undefined);
  const close = (): Promise<void> | undefined => (keepOpen ? undefined : db?.close());

  const channel = new Channel(port);
  channel.lend({
    answer(call: Call, signal) {
      if (call.method === 'open' || !db) return opening;
      return call.method === 'close' ? close() : answerCall(call, { channel, connection: db, sandboxed, signal });
    },
  });
  await new Promise((resolve) => channel.ended.addEventListener('abort', resolve));
  await settled;
  await close();
}
