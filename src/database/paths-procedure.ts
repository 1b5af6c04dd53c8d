/** `xpr:paths`, which gives a row for each arc of each path, so that paths join with the rest of a query. */
import { loadEngine } from '#xpr';
import { ArgumentSyntaxError } from '../functions/procedures/call-run.js';
import type { CallContext, Procedure } from '../functions/procedures/definitions.js';
import { engineOf } from '../functions/procedures/invocation.js';
import { FOLLOWS_ARCS } from '../functions/procedures/procedure-site.js';
import type { IdRows } from '../functions/procedures/unstable.js';
import { SourceError } from '../syntax/source.js';
import { factory, type Term } from '../terms/factory.js';
import { toNTriples } from '../terms/n-triples.js';
import { xsd } from '../terms/vocabulary.js';
import type { Arc } from '../xpr/match/graph.js';

export const XPR = 'urn:tercet:xpr:';

type Engine = Awaited<ReturnType<typeof loadEngine>>;
type Arguments = Readonly<Record<string, Term>>;

export const pathsProcedure: Procedure & { [FOLLOWS_ARCS]: true } = {
  [FOLLOWS_ARCS]: true,
  iri: `${XPR}paths`,
  parameters: {
    expression: {},
    acyclic: { default: factory.literal('false', xsd.boolean) },
    limit: { optional: true },
  },
  results: ['path', 'step', 'subject', 'predicate', 'object'],
  estimate: () => ({ rows: 100, cost: 10_000 }),
  call(args, context) {
    const loading = loadEngine();
    if (loading instanceof Promise) return loading.then((engine) => rowsOf(engine, args, context));
    return rowsOf(loading, args, context);
  },
};

function* rowsOf(engine: Engine, args: Arguments, context: CallContext): Generator<IdRows, void> {
  const { execution, graph } = engineOf(context);
  const { prefixes, unstable } = context;
  const { terms } = execution;
  const path = parseArgument(engine, textOf(args, 'expression', /^/, 'a string'), prefixes);
  const acyclic = /true|1/.test(textOf(args, 'acyclic', /^(?:true|false|0|1)$/, 'true or false'));
  const limit = args.limit ? Number(textOf(args, 'limit', /^\+?\d+$/, 'a whole number, 0 or more')) : undefined;

  let count = 0;
  for (const match of engine.findPaths(path, graph, execution, { prefixes, acyclic, limit })) {
    if (match.length === 0) {
      yield unstable.pause;
      continue;
    }
    const number = terms.integer(++count);
    const arcs = match.filter((_, i) => i % 2 === 1) as Arc[];
    const [subject, predicate, object] = [0, 1, 2].map((position) => arcs.map((arc) => arc[position]));
    const step = arcs.map((_, i) => terms.integer(i + 1));
    // A lone node has a number, but no step.
    yield unstable.rows({
      path: arcs.length > 0 ? arcs.map(() => number) : [number],
      step,
      subject,
      predicate,
      object,
    });
  }
}

function textOf(args: Arguments, name: string, pattern: RegExp, expected: string): string {
  const term = args[name];
  if (term.termType === 'Literal' && pattern.test(term.value)) return term.value;
  throw new Error(`xpr:${name} must be ${expected}, but is ${toNTriples(term)}`);
}

function parseArgument(
  engine: Engine,
  text: string,
  prefixes: CallContext['prefixes'],
): ReturnType<Engine['parsePath']> {
  try {
    return engine.parsePath(text, prefixes);
  } catch (cause) {
    if (!(cause instanceof SourceError) || cause.code !== 'SYNTAX') throw cause;
    const place = `line ${cause.line}, column ${cause.column}`;
    throw new ArgumentSyntaxError(`At ${place} of xpr:expression: ${cause.reason}`, { cause });
  }
}
