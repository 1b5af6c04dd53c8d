/** From what a caller passes to what the evaluator takes. */
import { isObject } from '../common/guards.js';
import { asTercetError } from '../eval/driver.js';
import type { ExecutionSettings } from '../eval/execution.js';
import { throwIfStopped } from '../eval/stopping.js';
import { INFERENCE_DEFINE } from '../ontology/inference/rewrite.js';
import { fromSparqlJs } from '../syntax/from-sparqljs.js';
import { parse, type ParseOptions } from '../syntax/parse.js';
import type { DatasetClause, Query, Update } from '../syntax/request.js';
import type { Span } from '../syntax/span.js';
import { substitute } from '../syntax/substitute.js';
import { TercetError } from '../terms/errors.js';
import { boundTerms } from './arguments/bindings.js';
import { queryRules } from './arguments/option-rules.js';
import { checkOptions, show, usage, type Rules } from './arguments/rules.js';
import { checkStorableTerm } from './arguments/terms.js';
import type { Environment, Settings } from './environment.js';
import type { QueryOptions } from './options.js';
import type { Session } from './session.js';
import { warning } from './warning.js';

/** SPARQL text, or a SPARQL.js syntax tree. */
export type RequestText = string | { readonly type: 'query' | 'update' };

type Form = (Query | Update)['form'];

/** A method, as far as its arguments go. */
export interface Method<Accepted extends Form = Form> {
  readonly name: string;
  readonly forms: readonly Accepted[];
  readonly rules?: Rules<QueryOptions>;
}

export interface ParsedRequest<Accepted extends Form = Form> {
  readonly request: (Query | Update) & { readonly form: Accepted };
  readonly options: Settings;
  readonly settings: ExecutionSettings;
}

/** The key of a query option that only tests have: `false` runs patterns as written. */
export const OPTIMIZE = Symbol('optimize');

/** The key of a query option that only the server has: clauses that take the place of FROM or USING. */
export const DATASET = Symbol('dataset');

/** The key of a query option that only the server has: a query that it made from the text's, to run in its place. */
export const REVISION = Symbol('revision');

interface InternalOptions {
  readonly [OPTIMIZE]?: boolean;
  readonly [DATASET]?: readonly DatasetClause[];
  readonly [REVISION]?: Query;
}

export const QUERY_FORMS = ['select', 'construct', 'describe', 'ask'] as const;

const METHODS_BY_FORM: Record<Form, string> = {
  select: 'a SELECT query: use select()',
  construct: 'a CONSTRUCT query: use construct()',
  describe: 'a DESCRIBE query: use construct()',
  ask: 'an ASK query: use ask()',
  update: 'an update: use update()',
};

export function parseRequest<Accepted extends Form>(
  session: Session,
  { name, forms, rules = queryRules }: Method<Accepted>,
  text: RequestText,
  given: (QueryOptions & InternalOptions) | undefined,
): ParsedRequest<Accepted> {
  session.checkOpen();
  if (given !== undefined) checkOptions(given, rules, name);
  const { environment } = session;
  const options = environment.settings(given);
  const { prefixes, baseIRI, signal, timeout } = options;
  const startedAt = performance.now();
  const check = (): void => throwIfStopped({ signal, timeout, startedAt });
  let request =
    given?.[REVISION] ?? parseEither(text, { prefixes, baseIRI, check, ...environment.extensions.vocabulary }, name);
  if (!(forms as readonly Form[]).includes(request.form)) {
    if (request.form === 'update' && request.operations.length === 0) {
      const message = 'The text holds no query: expected SELECT, CONSTRUCT, DESCRIBE or ASK.';
      throw new TercetError('SYNTAX', message, { line: 1, column: 1 });
    }
    throw usage(`${name}() can't run ${METHODS_BY_FORM[request.form]}.`);
  }
  if (given?.[DATASET]) request = withDataset(request, given[DATASET]);
  if (options.bindings) request = withBindings(request, boundTerms(options.bindings));
  const settings = executionSettings(request, options, environment, { startedAt, optimize: given?.[OPTIMIZE] });
  warnOfIgnoredDefines(request, settings);
  return { request: request as ParsedRequest<Accepted>['request'], options, settings };
}

function warnOfIgnoredDefines({ defines }: Query | Update, { warn }: ExecutionSettings): void {
  defines.forEach(({ name, span }, index) => {
    // A DEFINE with several values is several in a row.
    if (name !== INFERENCE_DEFINE && span.start !== defines[index - 1]?.span.start)
      warn?.(`DEFINE ${name} is ignored: only ${INFERENCE_DEFINE} has a meaning.`, span);
  });
}

function withBindings(request: Query | Update, terms: ReturnType<typeof boundTerms>): Query | Update {
  try {
    return substitute(request, terms);
  } catch (error) {
    throw asTercetError(error);
  }
}

function withDataset(request: Query | Update, dataset: readonly DatasetClause[]): Query | Update {
  if (request.form !== 'update') return { ...request, dataset };
  const operations = request.operations.map((each) => (each.type === 'modify' ? { ...each, dataset } : each));
  return { ...request, operations };
}

function parseEither(text: unknown, options: ParseOptions, method: string): Query | Update {
  if (typeof text === 'string') return parse(text, options);
  if (isObject(text)) return fromSparqlJs(text, options);
  throw usage(`${method}() takes SPARQL text or a SPARQL.js syntax tree, but got ${show(text)}.`);
}

/** Without a request, errors and warnings have no place. */
export function executionSettings(
  request: Query | Update | undefined,
  options: Settings,
  { extensions }: Environment,
  { startedAt, optimize }: Pick<ExecutionSettings, 'startedAt' | 'optimize'> = {},
): ExecutionSettings {
  const { signal, timeout, memoryLimit, onWarning } = options;
  const { functions, aggregates } = extensions;
  const locate = request && ((span: Span): ReturnType<Query['locate']> => request.locate(span));
  const warn = onWarning && ((message: string, span?: Span) => onWarning(warning(message, span && locate?.(span))));
  return {
    signal,
    timeout,
    startedAt,
    memoryLimit,
    functions,
    aggregates,
    checkTerm: checkStorableTerm,
    locate,
    warn,
    optimize,
  };
}
