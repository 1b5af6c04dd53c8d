/** The names that the editor completes. */
import type { Term } from '@rdfjs/types';
import { Database } from '../../database/database.js';
import type { Row } from '../../eval/forms/select.js';
import { abbreviate, memberIri, type Callable } from '../../functions/procedures/library.js';
import { namedNode } from '../../terms/constructors.js';
import { TercetError } from '../../terms/errors.js';
import { namespaces } from '../../terms/vocabulary.js';
import { queryOptions, settingsOf, type Exchange, type Route } from '../http/exchange.js';
import { sendJson } from '../http/send.js';
import type { Name, Prefixes, ProcedureNames, Vocabulary } from './messages.js';

/** Of each kind. On a large database, the page gets what was found within these bounds. */
const [MAX_NAMES, MILLISECONDS] = [5000, 2000];

const { rdf, rdfs, owl } = namespaces;

/** For each kind, the patterns that find it, those that are quick on any database first. */
const CLASSES = [`VALUES ?type { <${rdfs}Class> <${owl}Class> } ?name a ?type`, '[] a ?name'];
const PROPERTIES = [
  `VALUES ?type { <${rdf}Property> <${owl}ObjectProperty> <${owl}DatatypeProperty> <${owl}AnnotationProperty> }
   ?name a ?type`,
  '[] ?name []',
];

export const vocabulary: Route = {
  path: '/api/vocabulary',
  methods: { GET: async (exchange) => sendJson(exchange, await vocabularyOf(exchange)) },
};

async function vocabularyOf(exchange: Exchange): Promise<Vocabulary> {
  const { db, options } = exchange;
  const { prefixes } = settingsOf(db);
  const { extensions, graphs: elsewhere } = Database.environmentOf(db);
  const views = (await db.views()).map(({ iri }) => ({ iri, note: 'stored view' }));
  const withUses = (name: Name, property: Term, object?: Term): Name => ({
    ...name,
    uses: db.countQuads(null, property, object),
  });
  return {
    size: db.size,
    writable: options.writable,
    prefixes,
    classes: (await namesOf(CLASSES, exchange)).map((name) =>
      withUses(name, namedNode(`${rdf}type`), namedNode(name.iri)),
    ),
    properties: (await namesOf(PROPERTIES, exchange)).map((name) => withUses(name, namedNode(name.iri))),
    procedures: [...extensions.callables.values()].map((callable) => procedureNames(callable, prefixes)),
    functions: [...extensions.functions.keys(), ...extensions.aggregates.keys()].map((iri) => ({ iri })),
    graphs: [
      ...views,
      ...[...elsewhere.keys()].map((iri) => ({ iri })),
      ...(await namesOf(['GRAPH ?name {}'], exchange)),
    ],
  };
}

async function namesOf(patterns: readonly string[], exchange: Exchange): Promise<Name[]> {
  const options = { ...queryOptions(exchange), timeout: MILLISECONDS, unionDefaultGraph: true, inference: false };
  const labels = new Map<string, string | undefined>();
  try {
    for (const pattern of patterns) {
      const text = `SELECT ?name ?label {
        { SELECT DISTINCT ?name { ${pattern} } LIMIT ${MAX_NAMES} }
        FILTER isIRI(?name)
        OPTIONAL { ?name <${rdfs}label> ?label FILTER(LANG(?label) = "" || LANGMATCHES(LANG(?label), "en")) }
      }`;
      for await (const { name, label } of exchange.db.stream<Row>(text, options)) labels.set(name.value, label?.value);
    }
  } catch (error) {
    if (!(error instanceof TercetError && error.code === 'TIMEOUT')) throw error;
  }
  return [...labels.keys()].sort().map((iri) => ({ iri, note: labels.get(iri) }));
}

function procedureNames({ kind, definition }: Callable, prefixes: Prefixes): ProcedureNames {
  if (kind === 'propertyFunction') return { iri: definition.iri, parameters: [], results: [] };
  const { iri, parameters = {}, results = [] } = definition;
  return {
    iri,
    parameters: Object.entries(parameters).map(([name, { default: usual, optional }]) => {
      const value = usual?.termType === 'NamedNode' ? abbreviate(usual.value, prefixes) : usual?.value;
      const note = value === undefined ? (optional ? 'optional' : 'required') : `default ${value}`;
      return { iri: memberIri(definition, name), note };
    }),
    results: results.map((name) => ({ iri: memberIri(definition, name), note: 'result' })),
  };
}
