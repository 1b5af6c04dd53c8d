/** Reads `[ result ?x ] procedure [ parameter value ]`. */
import type { TriplePattern } from '../../syntax/algebra.js';
import { closest } from '../../syntax/spelling.js';
import type { Term } from '../../terms/factory.js';
import { isRecord, type Argument, type CallProblem, type CallSite, type TriplesAbout } from './call-site.js';
import type { CallEstimate, Procedure } from './definitions.js';
import { abbreviate, memberIri, type Library } from './library.js';

const DEFAULT_ESTIMATE: CallEstimate = { rows: 10, cost: 1000 };

export function procedureSite(
  procedure: Procedure,
  call: TriplePattern,
  about: TriplesAbout,
  { prefixes }: Library,
  problems: CallProblem[],
): CallSite {
  const { parameters = {}, results } = procedure;
  const name = abbreviate(procedure.iri, prefixes);
  const spell = (key: string): string => abbreviate(memberIri(procedure, key), prefixes);
  const triples = [call];
  const nodes: string[] = [];

  /** The triples that describe one of the call's two nodes, by the key that each names. */
  function describe(end: 'subject' | 'object', noun: string, keys: readonly string[]): Map<string, TriplePattern> {
    const node = call[end];
    const found = new Map<string, TriplePattern>();
    if (node.termType !== 'Variable') {
      const example = keys.length > 0 ? `[ ${spell(keys[0])} … ]` : '[]';
      const message = `The ${end} of ${name} must be a node that lists its ${noun}s, as in ${example}.`;
      problems.push({ message, span: call.spans?.[end === 'subject' ? 0 : 2] ?? call.spans?.[1] });
      return found;
    }
    nodes.push(node.value);
    for (const triple of about(node)) {
      if (triple === call) continue;
      triples.push(triple);
      const { predicate } = triple;
      const span = triple.spans?.[1];
      const key = keys.find(
        (each) => predicate.termType === 'NamedNode' && predicate.value === memberIri(procedure, each),
      );
      if (key === undefined) problems.push({ ...unknownMember(triple, noun, keys), span });
      else if (found.has(key)) problems.push({ message: `The ${noun} ${spell(key)} of ${name} is repeated.`, span });
      else found.set(key, triple);
    }
    return found;
  }

  function unknownMember(
    { predicate }: TriplePattern,
    noun: string,
    keys: readonly string[],
  ): Omit<CallProblem, 'span'> {
    if (predicate.termType !== 'NamedNode') return { message: `A variable can't name a ${noun} of ${name}.` };
    const unknown = `${name} has no ${noun} ${abbreviate(predicate.value, prefixes)}.`;
    const local = predicate.value.replace(/^.*[#/:]/, '');
    const near = keys.includes(local) ? local : closest(local, keys);
    if (near !== undefined) return { message: `${unknown} Did you mean ${spell(near)}?`, suggestion: spell(near) };
    return { message: `${unknown} It has ${keys.map(spell).join(', ') || 'none'}.` };
  }

  const before = problems.length;
  const given = describe('object', 'parameter', Object.keys(parameters));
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
  const asked = results ? describe('subject', 'result', results) : undefined;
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

  const named = <Value>(values: readonly Value[]): Record<string, Term | Value> =>
    Object.fromEntries<Term | Value>([...defaults, ...inputs.map((key, i) => [key, values[i]] as const)]);
  const constants = args.map(({ term }) =>
    term.termType === 'Variable' || term.termType === 'Quad' ? undefined : term,
  );
  const skipped = inputs.map(() => undefined);

  return {
    ...{ name, args, triples, nodes, isSet: !results },
    estimate: () => procedure.estimate?.(named(constants)) ?? DEFAULT_ESTIMATE,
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
