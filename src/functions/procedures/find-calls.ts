/** Turns the triples that name procedures and property functions into calls. Nothing is run. */
import type { Call, Pattern, PatternTerm, PropertyPath, TriplePattern } from '../../syntax/algebra.js';
import { joinOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { isExpression, nodesOf, walk } from '../../syntax/traverse.js';
import { rdf } from '../../terms/vocabulary.js';
import type { CallProblem, CallSite } from './call-site.js';
import { Group } from './group.js';
import { abbreviate, memberIri, type Callable, type Library } from './library.js';
import { strayNodes, unboundInputs } from './misuse.js';
import { placeOf } from './placement.js';
import { PluginRoutine } from './plugin-routine.js';
import { procedureSite } from './procedure-site.js';
import { propertySite } from './property-site.js';
import { relayed } from './relay.js';

export interface FoundCalls {
  /** With a `Call` in the place of each call's triples. Only warnings leave it fit to run. */
  readonly pattern: Pattern;
  readonly problems: readonly CallProblem[];
}

export function findCalls(root: Pattern, library: Library): FoundCalls {
  const problems: CallProblem[] = [];
  const spellsCall = (node: Pattern | Expression): boolean =>
    node.type === 'bgp' && node.triples.some(({ predicate }) => callableOf(predicate, library));
  if (!nodesOf(root).some((node) => node.type === 'path' || spellsCall(node))) return { pattern: root, problems };

  const sites = new Map<Call, CallSite>();
  const relays = new Map<TriplePattern, PatternTerm>();

  function rewrite(pattern: Pattern): Pattern {
    const group = new Group(pattern);
    const spelling = new Set<TriplePattern>();
    const placed: [Pattern, Call, CallSite][] = [];
    for (const [triple, callable] of callsIn(group, library)) {
      const site = siteOf(callable, triple, group, library, problems);
      const callee = new PluginRoutine(site, callable.plugin, library);
      const call: Call = { type: 'call', callee, args: site.args.map(({ term }) => term), span: triple.spans?.[1] };
      for (const each of site.triples) spelling.add(each);
      placed.push([placeOf(site, group, problems), call, site]);
      for (const [nested, result] of site.relays ?? []) relays.set(nested, result);
      sites.set(call, site);
    }
    const result = group.map((bgp) => {
      const triples: TriplePattern[] = [];
      const calls = placed.filter(([place]) => place === bgp).map(([, call]) => call);
      for (const triple of bgp.triples) {
        if (spelling.has(triple)) continue;
        const result = relays.get(triple);
        if (result) calls.push(relayed(result, triple));
        else triples.push(triple);
      }
      return joinOf([{ ...bgp, triples }, ...calls]);
    }, rewrite);
    for (const [, , site] of placed) problems.push(...strayNodes(site, result));
    return result;
  }

  let hasCalls = false;
  walk(root, (node) => {
    hasCalls ||= spellsCall(node);
    if (node.type === 'path') checkPath(node.path, library, problems);
    return isExpression(node) || node.type !== 'service';
  });
  if (!hasCalls) return { pattern: root, problems };
  const pattern = rewrite(root);
  if (problems.every(({ isWarning }) => isWarning)) problems.push(...unboundInputs(pattern, sites));
  return { pattern, problems };
}

function callableOf(predicate: PatternTerm, { callables }: Library): Callable | undefined {
  return predicate.termType === 'NamedNode' ? callables.get(predicate.value) : undefined;
}

/** A parameter or a result may share its IRI with a procedure, and is no call for that. */
function callsIn(group: Group, library: Library): Map<TriplePattern, Callable> {
  const calls = new Map<TriplePattern, Callable>();
  for (const triple of group.triples) {
    const callable = callableOf(triple.predicate, library);
    if (callable) calls.set(triple, callable);
  }
  for (const [call, { kind, definition }] of calls) {
    if (kind !== 'procedure') continue;
    const claim = (node: PatternTerm, keys: readonly string[]): void => {
      for (const triple of group.about(node)) {
        const callable = triple === call ? undefined : calls.get(triple);
        if (keys.some((key) => memberIri(definition, key) === callable?.definition.iri)) calls.delete(triple);
      }
    };
    claim(call.object, Object.keys(definition.parameters ?? {}));
    claim(call.subject, definition.results ?? []);
  }
  return calls;
}

function siteOf(
  callable: Callable,
  call: TriplePattern,
  group: Group,
  library: Library,
  problems: CallProblem[],
): CallSite {
  if (callable.kind === 'procedure') return procedureSite(callable.definition, call, group, library, problems);
  const isShared = (node: PatternTerm): boolean =>
    group.triples.some(({ subject, predicate, object }) => {
      if (callableOf(predicate, library)) return false;
      const isLink = predicate.termType === 'NamedNode' && (predicate.equals(rdf.first) || predicate.equals(rdf.rest));
      return isVariable(object, node) || (isVariable(subject, node) && !isLink);
    });
  return propertySite(callable.definition, call, group.about, isShared, library, problems);
}

function isVariable(term: PatternTerm, variable: PatternTerm): boolean {
  return term.termType === 'Variable' && variable.termType === 'Variable' && term.value === variable.value;
}

/** Sequences and inverses are triples by now, so a call that is still in a path can't be run. */
function checkPath(path: PropertyPath, library: Library, problems: CallProblem[]): void {
  if ('paths' in path) for (const step of path.paths) checkPath(step, library, problems);
  else if ('path' in path) checkPath(path.path, library, problems);
  else if (path.type === 'link' && callableOf(path.iri, library)) {
    const name = abbreviate(path.iri.value, library.prefixes);
    problems.push({
      message: `${name} is a call, which a path can hold as a step of a sequence, but not under |, *, + or ?.`,
      span: path.span,
    });
  }
}
