import { isObject, isString } from '../../common/guards.js';
import type { HttpOptions } from '../../functions/http/options.js';
import { isAbsoluteIri } from '../../terms/iri.js';
import type {
  DumpOptions,
  ExplainOptions,
  LoadOptions,
  OpenOptions,
  PathOptions,
  QueryOptions,
  ViewOptions,
} from '../options.js';
import {
  amountOf,
  boolean,
  callback,
  fieldsOf,
  listOf,
  prefixes,
  recordOf,
  signal,
  string,
  type Rule,
  type Rules,
} from './rules.js';

const graph: Rule = { expected: 'an IRI or a term', test: (value) => isString(value) || isObject(value) };

const baseIRI: Rule = {
  expected: 'an absolute IRI',
  test: (value) => isString(value) && isAbsoluteIri(value),
};

const origins = listOf(
  'true, false or a list of origins, such as "https://example.org"',
  (value) => isString(value) && /^https?:\/\/[^/?#*]+\/?$/i.test(value) && URL.canParse(value),
);

export const queryRules: Rules<QueryOptions> = {
  bindings: { expected: 'an object or a Map from variable names to values', test: isObject },
  prefixes,
  baseIRI,
  unionDefaultGraph: boolean,
  inference: boolean,
  signal,
  timeout: amountOf('milliseconds'),
  memoryLimit: amountOf('bytes'),
  maxRounds: amountOf('rounds'),
  onWarning: callback,
};

export const pathRules: Rules<PathOptions> = {
  prefixes,
  graph,
  acyclic: boolean,
  limit: {
    expected: 'a whole number, 0 or more',
    test: (value) => typeof value === 'number' && value >= 0 && value === Math.floor(value),
  },
  unionDefaultGraph: boolean,
  signal,
  timeout: queryRules.timeout,
  memoryLimit: queryRules.memoryLimit,
  maxRounds: queryRules.maxRounds,
  onWarning: callback,
};

export const viewRules: Rules<ViewOptions> = { prefixes, baseIRI, onWarning: callback };

export const explainRules: Rules<ExplainOptions> = { analyze: boolean, ...queryRules };

const httpRules: Rules<HttpOptions> = {
  connections: { expected: 'a number, 1 or more', test: (value) => typeof value === 'number' && value >= 1 },
  timeout: amountOf('milliseconds'),
  maxReplyBytes: amountOf('bytes'),
  retries: amountOf('repeats'),
  retryDelay: amountOf('milliseconds'),
  maxRetryDelay: amountOf('milliseconds'),
};

const isHttpUrl = (value: unknown): boolean =>
  (isString(value) || value instanceof URL) && /^https?:\/\//i.test(String(value)) && URL.canParse(String(value));

function isLocation(value: unknown): boolean {
  if (!isObject(value)) return false;
  const { file, url, endpoint, graph } = value;
  switch (Object.keys(value).sort().join()) {
    case 'file':
      return (isString(file) && file !== '') || file instanceof URL;
    case 'url':
      return isHttpUrl(url);
    case 'endpoint':
    case 'endpoint,graph':
      return isHttpUrl(endpoint) && (graph === undefined || baseIRI.test(graph));
    default:
      return false;
  }
}

const graphs = recordOf(
  'an object from graph IRIs to { file }, { url } or { endpoint, graph? }, with HTTP URLs',
  isLocation,
);

export const openRules: Rules<OpenOptions> = {
  plugins: listOf('a list of plugin objects, such as [chem()]', isObject),
  network: { expected: origins.expected, test: (value) => boolean.test(value) || origins.test(value) },
  fetch: callback,
  http: fieldsOf(httpRules, 'the http option'),
  graphs,
  files: listOf('a list of folders', (value) => isString(value) && value !== ''),
  readOnly: boolean,
  busyTimeout: amountOf('milliseconds'),
  ...queryRules,
};

export const loadRules: Rules<LoadOptions> = {
  format: string,
  graph,
  baseIRI,
  encoding: string,
  lenient: boolean,
  onProgress: callback,
  onWarning: callback,
  signal,
};

export const dumpRules: Rules<DumpOptions> = { format: string, graph, prefixes };
