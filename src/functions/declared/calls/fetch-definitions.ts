/** A function that is declared without a body is defined by the document at its IRI. */
import { RecentMap } from '../../../common/recent-map.js';
import type { Task } from '../../../eval/batch.js';
import type { Execution } from '../../../eval/execution.js';
import type { FunctionCall } from '../../../syntax/algebra.js';
import type { Declaration, Declarations } from '../../../syntax/declaration.js';
import { declarationDocument } from '../../../syntax/extensions/declarations.js';
import { scan } from '../../../syntax/grammar/scanner.js';
import type { ParseOptions } from '../../../syntax/parse.js';
import { translateRequest } from '../../../syntax/translate/request.js';
import { Translation } from '../../../syntax/translate/translation.js';
import { messageOf, TercetError } from '../../../terms/errors.js';
import type { HttpClient } from '../../http/client.js';
import { requestError, type HttpRequest } from '../../http/request.js';
import { callsOf, definitionOf, isTableFunction, type FunctionLibrary } from './definitions.js';

const LARGEST_DOCUMENT = 1024 ** 2;
const MOST_DOCUMENTS = 64;
const CACHED_CHARACTERS = 8 * LARGEST_DOCUMENT;

interface Document {
  readonly text: string;
  /** After redirects. */
  readonly url: string;
}

/** Each database has its own, so that none reads what only another's `network` allows. */
const caches = new WeakMap<HttpClient, RecentMap<string, Document>>();

export interface FetchContext extends FunctionLibrary {
  readonly execution: Execution;
  readonly http: HttpClient;
  /** The database's, and not the query's, so that a document means the same to every query. */
  readonly parseOptions: ParseOptions;
}

export interface Fetched {
  /** By IRI, for each function without a body that the calls lead to. */
  readonly definitions: Map<string, Declaration>;
  /** All that the documents declare. */
  readonly declarations: Set<Declaration>;
}

export function* fetchDefinitions(calls: readonly FunctionCall[], context: FetchContext): Task<Fetched> {
  const fetched: Fetched = { definitions: new Map(), declarations: new Set() };
  const documents = new Map<string, Declarations>();
  const library = { ...context, fetched: fetched.definitions };
  const reached = new Set(calls);
  for (const call of reached) {
    let definition = definitionOf(call, library);
    if (!definition || isTableFunction(definition)) continue;
    if (!definition.body) {
      const url = call.iri.replace(/#.*/s, '');
      const request = {
        caller: `The function <${call.iri}>`,
        url,
        accept: 'application/sparql-query, text/plain, */*;q=0.1',
      };
      const declarations = documents.get(url) ?? (yield* fetchDocument(request, context));
      if (documents.set(url, declarations).size > MOST_DOCUMENTS) {
        throw new TercetError('LIMIT', `The query's functions lead to more than ${MOST_DOCUMENTS} documents.`);
      }
      definition = declarations.get(call.iri);
      if (!definition?.body) throw requestError(request, 'NETWORK', 'the document does not declare it with a body');
      fetched.definitions.set(call.iri, definition);
      for (const declaration of declarations.values()) fetched.declarations.add(declaration);
    }
    for (const inner of callsOf(definition)) reached.add(inner);
  }
  return fetched;
}

function* fetchDocument(request: HttpRequest, context: FetchContext): Task<Declarations> {
  const { http, execution, parseOptions } = context;
  const cache = caches.get(http) ?? new RecentMap<string, Document>(CACHED_CHARACTERS, ({ text }) => text.length);
  caches.set(http, cache);
  const document = cache.get(request.url) ?? (yield* download(request, http, execution));
  try {
    const translation = new Translation(document.text, { ...parseOptions, baseIRI: document.url });
    const { functions } = translateRequest(scan(document.text), translation, declarationDocument.name);
    if (functions) cache.set(request.url, document);
    return functions ?? new Map();
  } catch (cause) {
    throw requestError(request, 'NETWORK', `it is not a document of declarations. ${messageOf(cause)}`, cause);
  }
}

function* download(request: HttpRequest, http: HttpClient, execution: Execution): Task<Document> {
  const what = `the definition at ${request.url}`;
  // A synchronous query fails here, before anything is sent.
  yield* execution.wait(Promise.resolve(), what);
  const controller = new AbortController();
  try {
    const maxBytes = Math.min(LARGEST_DOCUMENT, http.limits.maxReplyBytes);
    const reply = yield* execution.wait(http.send({ ...request, maxBytes, signal: controller.signal }), what);
    return { text: yield* execution.wait(reply.wholeText(), what), url: reply.url };
  } finally {
    controller.abort();
  }
}
