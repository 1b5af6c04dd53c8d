import { fileURLToPath } from 'node:url';

export interface ServerOptions {
  /** The address to listen on. */
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  readonly writable: boolean;
  /** How many milliseconds a request may take, the client's sending and reading included. */
  readonly timeout: number;
  /** The most bytes that an update or an uploaded graph may have. */
  readonly maxBody: number;
  /** The origins whose pages may use the server. `*` is any. */
  readonly cors: readonly string[];
  /** The names that the server answers to, besides `localhost` and IP addresses. */
  readonly hostNames: readonly string[];
  /** A folder of templates, which go before the shipped ones. */
  readonly templates?: string;
  /** The folder of the page's files. */
  readonly workbench: string;
  /** Told of failures that are the server's fault. */
  readonly onError?: (error: unknown) => void;
}

export const MEBIBYTE = 2 ** 20;

/** The most bytes in the body of a request that only reads. */
export const MAX_QUERY_BYTES = 4 * MEBIBYTE;

// The build copies the templates beside its chunks, so that they are found from the source and the package alike.
export const shippedTemplates = fileURLToPath(new URL('templates', import.meta.url));

export const defaultOptions: ServerOptions = {
  host: '127.0.0.1',
  port: 7373,
  writable: false,
  timeout: 60_000,
  maxBody: 128 * MEBIBYTE,
  cors: [],
  hostNames: [],
  workbench: fileURLToPath(new URL('workbench', import.meta.url)),
};
