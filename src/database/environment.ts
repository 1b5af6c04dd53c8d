import { HttpClient } from '../functions/http/client.js';
import type { GraphLocation } from '../functions/remote-graphs/location.js';
import { parse } from '../syntax/parse.js';
import type { Query, Update } from '../syntax/request.js';
import { builtInExtensions, withPlugin, type Extensions } from './extensions.js';
import type { OpenOptions, QueryOptions } from './options.js';
import type { Plugin } from './plugin.js';

const DEFAULT_BUSY_TIMEOUT = 30_000;

/** A call's options over the database's, with all the prefixes that are in force. */
export type Settings = QueryOptions & Required<Pick<QueryOptions, 'prefixes'>>;

/** How a database was opened and extended. Its transactions share this. */
export class Environment {
  readonly options: OpenOptions;
  readonly http: HttpClient;
  /** Those that live elsewhere, by name. */
  readonly graphs: ReadonlyMap<string, GraphLocation>;
  readonly busyTimeout: number;
  #extensions: Extensions;
  #defaults: Settings;

  constructor(options: OpenOptions) {
    this.options = { ...options };
    this.http = new HttpClient(options);
    this.graphs = new Map(Object.entries(options.graphs ?? {}));
    this.busyTimeout = options.busyTimeout ?? DEFAULT_BUSY_TIMEOUT;
    this.#extensions = (options.plugins ?? []).reduce(withPlugin, builtInExtensions);
    this.#defaults = this.#makeDefaults();
  }

  get extensions(): Extensions {
    return this.#extensions;
  }

  use(plugin: Plugin): void {
    this.#extensions = withPlugin(this.#extensions, plugin);
    this.#defaults = this.#makeDefaults();
  }

  /** Changes the defaults of the calls that follow. */
  declare({ prefixes, baseIRI = this.options.baseIRI }: Pick<QueryOptions, 'prefixes' | 'baseIRI'>): void {
    Object.assign(this.options, { prefixes: { ...this.options.prefixes, ...prefixes }, baseIRI });
    this.#defaults = this.#makeDefaults();
  }

  settings(options?: QueryOptions): Settings {
    const defaults = this.#defaults;
    if (!options) return defaults;
    const settings: Record<string, unknown> = { ...defaults };
    for (const [name, value] of Object.entries(options)) if (value !== undefined) settings[name] = value;
    if (options.prefixes) settings.prefixes = { ...defaults.prefixes, ...options.prefixes };
    return settings as unknown as Settings;
  }

  /** Parses a text as a call with these options would, for the command and the server, which look before they run. */
  parse(text: string, options?: QueryOptions): Query | Update {
    const { prefixes, baseIRI } = this.settings(options);
    return parse(text, { prefixes, baseIRI, ...this.#extensions.vocabulary });
  }

  #makeDefaults(): Settings {
    return { ...this.options, prefixes: Object.freeze({ ...this.#extensions.prefixes, ...this.options.prefixes }) };
  }
}
