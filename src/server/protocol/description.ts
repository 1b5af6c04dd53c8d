/** The SPARQL 1.1 Service Description. */
import type { Quad, Quad_Object } from '@rdfjs/types';
import { Database } from '../../database/database.js';
import { resultFormats } from '../../io/results/write.js';
import { quadFormats, writeQuads } from '../../io/write.js';
import { blankNode, namedNode, quad } from '../../terms/constructors.js';
import { rdf } from '../../terms/vocabulary.js';
import type { Exchange } from '../http/exchange.js';
import { negotiate } from '../http/negotiate.js';
import { sendPieces } from '../http/send.js';

const prefixes = { sd: 'http://www.w3.org/ns/sparql-service-description#', formats: 'http://www.w3.org/ns/formats/' };

export function sendDescription(exchange: Exchange): Promise<void> {
  const format = negotiate(exchange, quadFormats);
  return sendPieces(exchange, format, writeQuads([describe(exchange)], { format, prefixes }));
}

function describe({ db, url, options: { writable } }: Exchange): Quad[] {
  const { options, extensions } = Database.environmentOf(db);
  const service = blankNode('service');
  const sd = (name: string): Quad_Object => namedNode(prefixes.sd + name);
  const those = (conditions: Record<string, unknown>): Quad_Object[] =>
    Object.keys(conditions)
      .filter((name) => conditions[name])
      .map(sd);

  const properties: Record<string, Quad_Object[]> = {
    endpoint: [namedNode(`${url.origin}/sparql`)],
    supportedLanguage: those({ SPARQL10Query: true, SPARQL11Query: true, SPARQL11Update: writable }),
    resultFormat: [...resultFormats, ...quadFormats].map(({ name }) => namedNode(prefixes.formats + w3cName(name))),
    feature: those({
      EmptyGraphs: true,
      UnionDefaultGraph: options.unionDefaultGraph,
      BasicFederatedQuery: options.network,
    }),
    extensionFunction: [...extensions.functions.keys()].map((iri) => namedNode(iri)),
    extensionAggregate: [...extensions.aggregates.keys()].map((iri) => namedNode(iri)),
  };
  return [
    quad(service, rdf.type, sd('Service')),
    ...Object.entries(properties).flatMap(([name, objects]) =>
      objects.map((object) => quad(service, namedNode(prefixes.sd + name), object)),
    ),
  ];
}

function w3cName(format: string): string {
  return format.replace(/^(?:SPARQL )?(JSON|XML|CSV|TSV)$/, 'SPARQL_Results_$1').replace('/', '_');
}
