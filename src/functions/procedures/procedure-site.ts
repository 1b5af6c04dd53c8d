/** Reads `[ result ?x ] procedure [ parameter value ]`. */
import type { PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { isMadeUp } from '../../syntax/variables.js';
import { factory, type Term } from '../../terms/factory.js';
import { constantsIn, isRecord, type Argument, type CallProblem, type CallSite } from './call-site.js';
import type { CallEstimate, Procedure } from './definitions.js';
import type { Group } from './group.js';
import type { Library } from './library.js';
import { NodeReader } from './node-reader.js';

/** A key that only Tercet's own procedures have. See `Callee.followsArcs`. */
export const FOLLOWS_ARCS = Symbol('followsArcs');

const DEFAULT_ESTIMATE: CallEstimate = { rows: 10, cost: 1000 };

export function procedureSite(
  procedure: Procedure,
  call: TriplePattern,
  group: Group,
  { prefixes }: Library,
  problems: CallProblem[],
): CallSite {
  const { parameters = {}, results } = procedure;
  const reader = new NodeReader(procedure, call, group, prefixes, problems);
  const { name, spell, triples, nodes } = reader;

  const before = problems.length;
  const given = reader.describe('object', 'parameter', Object.keys(parameters));
  // A misspelt parameter is not also a missing one.
  const reportsMissing = problems.length === before;
  const args: Argument[] = [];
  const defaults: [string, Term][] = [];
  for (const [key, parameter] of Object.entries(parameters)) {
    const source = given.get(key);
    const label = `the parameter ${spell(key)}`;
    if (source)
      args.push({ term: source.object, mode: 'input', label, source, span: source.spans?.[2], parameter: key });
    else if (parameter.default) defaults.push([key, parameter.default]);
    else if (!parameter.optional && reportsMissing)
      problems.push({ message: `${name} needs ${label}.`, span: call.spans?.[1] });
  }

  const inputs = args.map(({ parameter }) => parameter as string);
  const asked = results ? reader.describe('subject', 'result', results) : undefined;
  for (const [key, source] of asked ?? []) {
    args.push({
      term: source.object,
      mode: 'output',
      label: `the result ${spell(key)}`,
      source,
      span: source.spans?.[2],
    });
  }
  if (!asked)
    args.push({ term: call.subject, mode: 'output', label: 'the result', source: call, span: call.spans?.[0] });
  const outputs = [...(asked?.keys() ?? [])];

  const relays = new Map<TriplePattern, PatternTerm>();
  const { subject } = call;
  if (results && subject.termType === 'Variable' && !isMadeUp(subject.value)) {
    for (const triple of group.nestedAbout(subject.value)) {
      const key = reader.keyOf(triple, results);
      if (key === undefined) continue;
      const term = factory.variable(`#${subject.value} ${key}`);
      relays.set(triple, term);
      args.push({ term, mode: 'optional', label: `the result ${spell(key)}`, source: call, span: triple.spans?.[2] });
      outputs.push(key);
    }
    if (outputs.length === 0) {
      const message = `?${subject.value} stays unbound, since ${name} has named results: write [ ${spell(results[0])} ?${subject.value} ].`;
      problems.push({ message, span: call.spans?.[0], isWarning: true });
    }
  }

  const named = <Value>(values: readonly Value[]): Record<string, Term | Value> =>
    Object.fromEntries<Term | Value>([...defaults, ...inputs.map((key, i) => [key, values[i]] as const)]);
  const skipped = inputs.map(() => undefined);

  return {
    ...{ name, args, triples, nodes, relays, isSet: !results, followsArcs: FOLLOWS_ARCS in procedure },
    estimate: () => procedure.estimate?.(named(constantsIn(args))) ?? DEFAULT_ESTIMATE,
    invoke: (values, context) => procedure.call(named(values as readonly Term[]), context),
    cells(row) {
      if (!results) return [...skipped, row ?? null];
      if (!isRecord(row)) throw new Error(`each of its rows must be an object, as in { ${results.join(', ')} }`);
      for (const key in row)
        if (!results.includes(key)) throw new Error(`it gave "${key}", which is not among its results`);
      return [...skipped, ...outputs.map((key) => (Object.hasOwn(row, key) ? (row[key] ?? undefined) : undefined))];
    },
  };
}
