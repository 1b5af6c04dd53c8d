import { gunzip } from '#io-platform';
import { shortened } from '../../common/wording.js';
import { peek, startsWith } from '../../io/bytes.js';
import { ChunkDecoder, declaredEncoding, evidentEncoding } from '../../io/encoding.js';
import type { TercetError } from '../../terms/errors.js';
import { checkSize } from './download.js';
import type { Exchange } from './exchange.js';
import { asRequestError, requestError } from './request.js';

/** Enough for an XML declaration, or for a page's first tag. */
const HEAD_BYTES = 256;
const GZIP = [0x1f, 0x8b];
const PROLOG = /^(?:\s|<\?xml[^>]*>|<!--[^]*?-->)*/;
const PAGE = /^<(?:!doctype\s+html|html)[\s>]/i;
/** Scripts often send data as `text/html`, so that type alone proves nothing. */
const PAGE_PART = /^<(?:head|body|title|meta|script|center|div|pre|h[1-6]|p|br?)(?:\s|\/?>)/i;

/** A successful reply. Read its body once, in one of the three ways, or cancel it. */
export class Reply {
  /** Where it came from, after redirects and without credentials. */
  readonly url: string;
  readonly status: number;
  readonly headers: Headers;
  readonly #body: AsyncIterable<Uint8Array>;
  readonly #exchange: Exchange;
  readonly #limit: number;

  constructor(
    url: string,
    { status, headers }: Response,
    body: AsyncIterable<Uint8Array>,
    exchange: Exchange,
    limit: number,
  ) {
    this.url = url;
    this.status = status;
    this.headers = headers;
    this.#body = body;
    this.#exchange = exchange;
    this.#limit = limit;
  }

  /** In lower case and without parameters, or else empty. */
  get mediaType(): string {
    return (this.headers.get('content-type') ?? '').split(';')[0].trim().toLowerCase();
  }

  /** The encoding that the server named, if there is one of that name. */
  get charset(): string | undefined {
    const label = /;\s*charset\s*=\s*["']?([^"';\s]+)/i.exec(this.headers.get('content-type') ?? '')?.[1];
    try {
      return label && new TextDecoder(label).encoding;
    } catch {
      return undefined;
    }
  }

  /** The body as it arrives, unzipped. An HTML page is refused. To stop early cancels the request. */
  async *bytes(): AsyncIterable<Uint8Array> {
    try {
      let bytes = await peek(this.#body, HEAD_BYTES);
      if (startsWith(bytes.head, GZIP)) bytes = await peek(gunzip(bytes), HEAD_BYTES);
      const start = new TextDecoder().decode(bytes.head).replace(PROLOG, '');
      if (PAGE.test(start) || (this.mediaType === 'text/html' && PAGE_PART.test(start))) {
        throw this.error(`the server sent an HTML page, not data: ${excerpt(start)}`);
      }
      let size = 0;
      for await (const chunk of bytes) {
        checkSize((size += chunk.length), this.#limit, this.#exchange);
        yield chunk;
      }
    } catch (error) {
      throw asRequestError(this.#exchange.request, error);
    } finally {
      this.cancel();
    }
  }

  /** The body as text, cut anywhere. Its encoding is that of a byte-order mark, the header, an XML declaration, or UTF-8. */
  async *text(): AsyncIterable<string> {
    try {
      const bytes = await peek(this.bytes(), HEAD_BYTES);
      const label = evidentEncoding(bytes.head) ?? this.charset ?? declaredEncoding(bytes.head) ?? 'utf-8';
      const decoder = new ChunkDecoder(label);
      const decode = (chunk?: Uint8Array): string => {
        try {
          return decoder.decode(chunk);
        } catch (cause) {
          throw this.error(`the reply is not valid ${decoder.encoding.toUpperCase()}`, cause);
        }
      };
      for await (const chunk of bytes) yield decode(chunk);
      const rest = decode();
      if (rest) yield rest;
    } catch (error) {
      throw asRequestError(this.#exchange.request, error);
    } finally {
      this.cancel();
    }
  }

  async wholeText(): Promise<string> {
    let whole = '';
    for await (const text of this.text()) whole += text;
    return whole;
  }

  cancel(): void {
    this.#exchange.end();
  }

  /** A `NETWORK` error that names the caller and the URL, for a reply that is malformed. */
  error(reason: string, cause?: unknown): TercetError {
    return requestError(this.#exchange.request, 'NETWORK', reason, cause);
  }

  /** Passes a failure of the request on, and blames the reply for anything else that its parser threw. */
  blame(thrown: unknown): TercetError {
    return asRequestError(this.#exchange.request, thrown);
  }
}

/** The first words of what a server said, without markup or control characters. */
export function excerpt(text: string): string {
  const words = PAGE.test(text.replace(PROLOG, ''))
    ? text.replace(/<(style|script)[^]*?(<\/\1>|$)|<[^>]*>?/gi, ' ')
    : text;
  const line = words.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  return `"${shortened(line, 200)}"`;
}
