import type { BlankNode, NamedNode } from '@rdfjs/types';
import { newColumn, type Batch, type Task } from '../../eval/batch.js';
import type { Execution } from '../../eval/execution.js';
import { readResults } from '../../io/results/read.js';
import type { TermRow } from '../../io/results/result-parser.js';
import { ScopedFactory } from '../../io/scoped-factory.js';
import { writeSelect } from '../../syntax/write/writer.js';
import { messageOf, TercetError, type ErrorCode } from '../../terms/errors.js';
import { factory } from '../../terms/factory.js';
import type { HttpClient } from '../http/client.js';
import type { Reply } from '../http/reply.js';
import { displayUrl, requestError, type HttpRequest } from '../http/request.js';
import { patternOf, type Selection } from './selection.js';

const ACCEPT = 'application/sparql-results+json, application/sparql-results+xml;q=0.9';
/** Longer queries are posted, since servers and proxies refuse long URLs. */
const LONGEST_GET = 2000;
/** Virtuoso's labels name the same node in every reply, and it takes them back as IRIs. */
const LASTING_LABEL = 'nodeID://';

export interface EndpointAddress extends Pick<HttpRequest, 'caller' | 'url' | 'trusted'> {
  /** The graph of the endpoint that is read, if not its default one. */
  readonly graph?: string;
}

/** A query that is on its way. */
export interface Asked {
  readonly selection: Selection;
  readonly signal: AbortSignal;
  /** The variables as the text spells them. */
  readonly names: readonly string[];
  readonly reply: Promise<Reply>;
}

/** Column `i` holds the selection's variable `i`. */
export interface RemoteRows extends Batch {
  /** Whether it holds blank nodes that no other reply can name. */
  readonly hasFleetingNodes?: boolean;
}

/** A SPARQL endpoint, as one query talks to it. */
export class Endpoint {
  readonly address: EndpointAddress;
  readonly execution: Execution;
  readonly http: HttpClient;
  /** The most rows that one reply has had. No row cap can be lower. */
  longestReply = 0;
  readonly #lastingNodes = new ScopedFactory();
  readonly #lastingIris = new Map<string, string>();

  constructor(address: EndpointAddress, http: HttpClient, execution: Execution) {
    this.address = address;
    this.http = http;
    this.execution = execution;
  }

  /** Sends a query at once, so that several can be under way. */
  ask(selection: Selection, signal: AbortSignal): Asked {
    const { caller, url, trusted, graph } = this.address;
    const { text, names } = writeSelect(patternOf(selection), selection.variables, graph);
    const form = `query=${encodeURIComponent(text)}`;
    const base = url.replace(/#.*/s, '');
    const target =
      base.length + form.length < LONGEST_GET
        ? { url: `${base}${base.includes('?') ? '&' : '?'}${form}` }
        : { url, body: { type: 'application/x-www-form-urlencoded', text: form } };
    const reply = this.http.send({
      ...target,
      caller,
      shownAs: url,
      trusted,
      accept: ACCEPT,
      idempotent: true,
      signal,
    });
    // Its failure is thrown when it is read, if it ever is.
    reply.catch(() => undefined);
    return { selection, signal, names, reply };
  }

  *replyTo(asked: Asked): Task<Reply> {
    const reply = yield* this.#wait(asked.reply);
    if (reply.headers.get('x-sql-state') !== 'S1TAT') return reply;
    reply.cancel();
    throw this.error('TIMEOUT', 'the server ran out of time, and sent only part of the results');
  }

  /** The rows of one reply as they arrive, and then their number. The server may have left some out: see `allRows`. */
  *rowsOf(asked: Asked): Generator<RemoteRows, number, void> {
    const reply = yield* this.replyTo(asked);
    const fleetingNodes = new ScopedFactory();
    let hasFleetingNodes = false;
    const blankNode = (label: string): BlankNode => {
      if (label.startsWith(LASTING_LABEL)) return this.#lastingNode(label);
      hasFleetingNodes = true;
      return fleetingNodes.blankNode(label);
    };
    const checkHeld = (characters: number): void => this.execution.checkRoomFor(2 * characters);
    const chunks = readResults(reply.text(), asked.names, blankNode, checkHeld)[Symbol.asyncIterator]();
    const blame = (error: unknown): never => {
      if (error instanceof TercetError) throw error;
      throw reply.error(`the reply is not a SPARQL result: ${messageOf(error)}`, error);
    };
    try {
      for (let count = 0; ;) {
        const next = yield* this.#wait(chunks.next().catch(blame));
        if (next.done) return count;
        count += next.value.length;
        yield { length: next.value.length, columns: this.#columnsOf(next.value, asked.names), hasFleetingNodes };
      }
    } finally {
      reply.cancel();
    }
  }

  /** The IRI by which the endpoint knows a blank node that it sent, if it has one. */
  iriOf(node: BlankNode): NamedNode | undefined {
    const iri = this.#lastingIris.get(node.value);
    return iri === undefined ? undefined : factory.namedNode(iri);
  }

  error(code: ErrorCode, reason: string): TercetError {
    return requestError(this.address, code, reason);
  }

  #lastingNode(label: string): BlankNode {
    const node = this.#lastingNodes.blankNode(label.slice(LASTING_LABEL.length));
    this.#lastingIris.set(node.value, label);
    return node;
  }

  #columnsOf(rows: readonly TermRow[], names: readonly string[]): Uint32Array[] {
    const { terms } = this.execution;
    return names.map((_, place) => {
      const column = newColumn(rows.length);
      rows.forEach(({ [place]: term }, row) => {
        if (term) column[row] = terms.intern(term);
      });
      return column;
    });
  }

  #wait<Value>(promise: Promise<Value>): Task<Value> {
    return this.execution.wait(promise, `the endpoint ${displayUrl(this.address.url)}`);
  }
}
