/** The SPARQL 1.1 Graph Store HTTP Protocol. */
import { randomUUID } from 'node:crypto';
import type { DefaultGraph, NamedNode } from '@rdfjs/types';
import type { Connection } from '../../database/connection.js';
import { DEFAULT_GRAPH_IRI } from '../../eval/dataset.js';
import { quadFormats } from '../../io/write.js';
import { defaultGraph } from '../../terms/constructors.js';
import { parseForm, single } from '../http/body.js';
import { HttpError } from '../http/errors.js';
import { requireWritable, type Exchange, type Route } from '../http/exchange.js';
import { negotiate } from '../http/negotiate.js';
import { sendPieces } from '../http/send.js';
import { graphNamed } from './graph-name.js';
import { holdsDataset, loadUpload, readUpload } from './upload.js';

type Graph = NamedNode | DefaultGraph;

export const graphStore: Route = {
  path: /^\/store(\/|$)/,
  methods: {
    async GET(exchange) {
      const { db, url } = exchange;
      const graph = targetOf(url);
      if (graph) await requireGraph(db, graph);
      const formats = quadFormats.filter(({ hasGraphs }) => graph ?? hasGraphs);
      const format = negotiate(exchange, formats, single(url.searchParams, 'format'));
      await sendPieces(exchange, format, db.dump({ format, graph }));
    },

    async PUT(exchange) {
      requireWritable(exchange);
      await write(exchange, requiredTarget(exchange), { replace: true });
    },

    async POST(exchange) {
      requireWritable(exchange);
      const graph = targetOf(exchange.url);
      if (graph ?? holdsDataset(exchange)) return write(exchange, graph, { replace: false });
      await write(exchange, graphNamed(`${exchange.url.origin}/store/${randomUUID()}`), { replace: false });
    },

    async DELETE(exchange) {
      requireWritable(exchange);
      const graph = requiredTarget(exchange);
      await exchange.db.transaction(async (tx) => {
        await requireGraph(tx, graph);
        await tx.deleteGraph(graph);
      });
      exchange.response.writeHead(204).end();
    },
  },
};

/** The graph that a URL names, by a parameter or by being its IRI. The store's own URL names none. */
function targetOf({ origin, pathname, search }: URL): Graph | undefined {
  const parameters = parseForm(search);
  const direct = /^\/store\/?$/.test(pathname) ? undefined : origin + pathname;
  const unnamed = parameters.has('default') ? DEFAULT_GRAPH_IRI : undefined;
  const [iri, ...others] = [direct, unnamed, single(parameters, 'graph')].filter((name) => name !== undefined);
  if (others.length > 0) throw new HttpError(400, 'The request names more than one graph.');
  if (iri === undefined) return undefined;
  return iri === DEFAULT_GRAPH_IRI ? defaultGraph() : graphNamed(iri);
}

function requiredTarget({ url }: Exchange): Graph {
  const graph = targetOf(url);
  if (graph) return graph;
  throw new HttpError(400, 'Name a graph, as in /store?default or /store?graph=IRI.');
}

async function exists(connection: Connection, graph: Graph): Promise<boolean> {
  return graph.termType === 'DefaultGraph' || connection.ask('ASK { GRAPH ?graph {} }', { bindings: { graph } });
}

async function requireGraph(connection: Connection, graph: Graph): Promise<void> {
  if (!(await exists(connection, graph))) throw new HttpError(404, `There is no graph <${graph.value}>.`);
}

async function write(exchange: Exchange, graph: Graph | undefined, { replace }: { replace: boolean }): Promise<void> {
  // It is read first, so that a slow client does not keep other writers waiting.
  const upload = await readUpload(exchange);
  const created = await exchange.db.transaction(async (tx) => {
    const isNew = graph && !(await exists(tx, graph));
    if (graph && replace) await tx.deleteGraph(graph);
    await loadUpload(upload, tx, graph, exchange);
    return isNew ? graph : undefined;
  });
  if (created) exchange.response.writeHead(201, { Location: created.value.replace(/[^!-~]+/g, encodeURI) }).end();
  else exchange.response.writeHead(204).end();
}
