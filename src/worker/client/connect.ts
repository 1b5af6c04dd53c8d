import { untilAborted } from '../../common/until-aborted.js';
import { checkOptions, signal as signalRule } from '../../database/arguments/rules.js';
import { printTermsReadably } from '../../database/inspect.js';
import { TercetError } from '../../terms/errors.js';
import type { Call } from '../wire/calls.js';
import { Channel, FIRST_HANDLE } from '../wire/channel.js';
import { checkPort, type Port } from '../wire/port.js';
import { Link } from './link.js';
import { RemoteDatabase } from './remote-database.js';

export interface ConnectOptions {
  /** Gives up waiting for the other side, with `ABORTED`. */
  signal?: AbortSignal;
}

/** The database that the other side of the port has given to `expose`, once it is open. */
export async function connect(port: Port, options: ConnectOptions = {}): Promise<RemoteDatabase> {
  checkPort(port, 'connect');
  checkOptions<ConnectOptions>(options, { signal: signalRule }, 'connect');
  printTermsReadably();
  const { signal } = options;
  const channel = new Channel(port);
  const giveUp = (): void =>
    channel.end(new TercetError('ABORTED', 'Connecting was aborted.', { cause: signal?.reason }));
  if (signal?.aborted) giveUp();
  signal?.addEventListener('abort', giveUp);
  try {
    await untilAborted(channel.met, channel.ended);
    await channel.request(FIRST_HANDLE, { method: 'open', args: [] } satisfies Call);
    return new RemoteDatabase(new Link(channel));
  } catch (error) {
    channel.end(error);
    throw error;
  } finally {
    signal?.removeEventListener('abort', giveUp);
  }
}
