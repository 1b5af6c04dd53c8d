// Answers SPARQL queries, substructure searches among them, from a snapshot that is deployed with the worker.
import { open, TercetError, xsd } from 'tercet';
import { chem } from 'tercet/chem';
import snapshot from './chebi.bin';

const SUBSTRUCTURE = `SELECT ?compound ?name {
  ?compound orchem:substructureSearch [ orchem:query ?smiles ] ; chebi:primaryName/chebi:primaryNameValue ?name
} ORDER BY ?name`;

const STATUSES = { SYNTAX: 400, QUERY: 400, USAGE: 400, NETWORK: 403, LIMIT: 422, TIMEOUT: 503 };

/** Opened by the first request, and kept for as long as the isolate lives. */
let opening;

function database() {
  // A worker has 128 MB for all its requests, and an answer takes more room as JSON than as rows.
  return (opening ??= open(snapshot, {
    plugins: [chem()],
    readOnly: true,
    memoryLimit: 8 * 2 ** 20,
    timeout: 10_000,
  }));
}

export default {
  async fetch(request) {
    const url = new URL(request.url);
    try {
      if (url.pathname === '/sparql') return await answer(await queryOf(request, url));
      if (url.pathname === '/substructure') {
        return await answer(SUBSTRUCTURE, { bindings: { smiles: required(url.searchParams, 'smiles') } });
      }
      return new Response('Ask /sparql?query=… or /substructure?smiles=…\n', { status: 404 });
    } catch (error) {
      if (!(error instanceof TercetError)) throw error;
      return new Response(`${error.message}\n`, { status: STATUSES[error.code] ?? 500 });
    }
  },
};

async function queryOf(request, url) {
  if (request.method !== 'POST') return required(url.searchParams, 'query');
  const body = await request.text();
  const isForm = request.headers.get('content-type')?.startsWith('application/x-www-form-urlencoded');
  return isForm ? required(new URLSearchParams(body), 'query') : body;
}

function required(parameters, name) {
  if (!parameters.get(name)) throw new TercetError('USAGE', `The parameter "${name}" is missing.`);
  return parameters.get(name);
}

async function answer(query, options) {
  const result = await (await database()).query(query, options);
  if (typeof result === 'boolean') return resultsResponse({ head: {}, boolean: result });
  if (!result.variables) return graphResponse(result);
  const bindings = result.map((row) =>
    Object.fromEntries(Object.entries(row).map(([name, term]) => [name, json(term)])),
  );
  return resultsResponse({ head: { vars: result.variables }, results: { bindings } });
}

const resultsResponse = (body) =>
  Response.json(body, { headers: { 'content-type': 'application/sparql-results+json' } });

async function graphResponse(quads) {
  const graph = await open();
  await graph.add(quads);
  const pieces = await Array.fromAsync(graph.dump({ format: 'nt' }));
  return new Response(pieces.join(''), { headers: { 'content-type': 'application/n-triples' } });
}

/** A term as the W3C's JSON results have it. */
function json({ termType, value, language, direction, datatype, subject, predicate, object }) {
  if (termType === 'NamedNode') return { type: 'uri', value };
  if (termType === 'BlankNode') return { type: 'bnode', value };
  if (termType === 'Quad') {
    return { type: 'triple', value: { subject: json(subject), predicate: json(predicate), object: json(object) } };
  }
  if (language) return { type: 'literal', value, 'xml:lang': language, 'its:dir': direction || undefined };
  return { type: 'literal', value, datatype: datatype.equals(xsd.string) ? undefined : datatype.value };
}
