import { isString } from '../../common/guards.js';
import { show, usage } from '../../database/arguments/rules.js';
import { FIRST_HANDLE } from '../wire/channel.js';
import { Job, type Link } from './link.js';
import { RemoteConnection } from './remote-connection.js';
import { packLocation } from './upload.js';

/** A database on the other side of a port. `connect` makes one. */
export class RemoteDatabase extends RemoteConnection implements AsyncDisposable {
  readonly #link: Link;

  /** @internal */
  constructor(link: Link) {
    super(link, FIRST_HANDLE);
    this.#link = link;
  }

  /** The path is the worker's. */
  async backup(path: string | URL): Promise<void> {
    if (!isString(path) && !(path instanceof URL)) throw usage(`backup() takes a path, but got ${show(path)}.`);
    await new Job(this.#link, FIRST_HANDLE, 'backup').run((job) => job.send(packLocation(path)));
  }

  /** All that is committed, as bytes that `open` takes. */
  async snapshot(): Promise<Uint8Array<ArrayBuffer>> {
    return new Job(this.#link, FIRST_HANDLE, 'snapshot').run((job) => job.send());
  }

  /** Ends the connection, and closes the database unless it was exposed with `keepOpen`. Safe to call twice. */
  close(): Promise<void> {
    return this.#link.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
