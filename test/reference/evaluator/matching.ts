/** Triple patterns and property paths (sections 18.3 and 18.4). */
import type { PathPattern, PatternTerm, PropertyPath, TriplePattern } from '../../../src/syntax/algebra.js';
import type { Term } from '../../../src/terms/factory.js';
import type { Context, Triple } from './dataset.js';
import { type Solution, termKey, unique } from './solutions.js';
import { instantiate } from './templates.js';

/** Binds the variables of the pattern so that it becomes the term, if that can be done. */
function unify(pattern: PatternTerm, term: Term, bindings: Map<string, Term>, context: Context): boolean {
  if (pattern.termType === 'Quad') {
    return term.termType === 'Quad' && unifyTriple(pattern, term as Triple, bindings, context);
  }
  if (pattern.termType !== 'Variable') return pattern.equals(term);
  const known = context.substituted.get(pattern.value) ?? bindings.get(pattern.value);
  if (!known) bindings.set(pattern.value, term);
  return !known || known.equals(term);
}

function unifyTriple(pattern: TriplePattern, triple: Triple, bindings: Map<string, Term>, context: Context): boolean {
  const places = ['predicate', 'subject', 'object'] as const;
  return places.every((place) => unify(pattern[place], triple[place], bindings, context));
}

/** The solution that makes each pattern its term, or none. */
export function matchTerms(patterns: readonly PatternTerm[], terms: readonly Term[], context: Context): Solution[] {
  const bindings = new Map<string, Term>();
  return patterns.every((pattern, i) => unify(pattern, terms[i], bindings, context)) ? [bindings] : [];
}

export function matchTriple(pattern: TriplePattern, context: Context): Solution[] {
  const graph = context.activeGraph;
  const [subject, object] = [pattern.subject, pattern.object].map((term) => instantiate(term, context.substituted));
  const candidates = subject ? graph.from(subject) : object ? graph.to(object) : graph.triples;
  context.budget.spend(1 + candidates.length);
  return candidates.flatMap((triple) => {
    const bindings = new Map<string, Term>();
    return unifyTriple(pattern, triple, bindings, context) ? [bindings] : [];
  });
}

/** The multiset of terms at the other end of a path from `start`. */
function ends(start: Term, path: PropertyPath, forwards: boolean, context: Context): Term[] {
  const graph = context.activeGraph;
  const step = (accepts: (predicate: Term) => boolean) => {
    const arcs = forwards ? graph.from(start) : graph.to(start);
    context.budget.spend(1 + arcs.length);
    return arcs.filter(({ predicate }) => accepts(predicate)).map((arc) => (forwards ? arc.object : arc.subject));
  };
  switch (path.type) {
    case 'link':
      return step((predicate) => predicate.equals(path.iri));
    case 'negatedSet':
      return step((predicate) => !path.iris.some((iri) => iri.equals(predicate)));
    case 'inverse':
      return ends(start, path.path, !forwards, context);
    case 'alternative':
      return path.paths.flatMap((option) => ends(start, option, forwards, context));
    case 'sequence':
      return sequenceEnds(start, forwards ? path.paths : path.paths.toReversed(), forwards, context);
    case 'zeroOrOne':
      return unique([start, ...ends(start, path.path, forwards, context)], termKey);
    case 'zeroOrMore':
      return closure([start], path.path, forwards, context);
    case 'oneOrMore':
      return closure(ends(start, path.path, forwards, context), path.path, forwards, context);
  }
}

/** Steps meet in a variable, and a variable at both ends of a step ranges over the nodes of the graph. */
function sequenceEnds(start: Term, steps: readonly PropertyPath[], forwards: boolean, context: Context): Term[] {
  const graph = context.activeGraph;
  const isNode = (term: Term) => graph.from(term).length + graph.to(term).length > 0;
  return steps.reduce(
    (reached, step, i) =>
      reached.filter((term) => i === 0 || isNode(term)).flatMap((term) => ends(term, step, forwards, context)),
    [start],
  );
}

/** The standard's ALP. */
function closure(starts: readonly Term[], path: PropertyPath, forwards: boolean, context: Context): Term[] {
  const visited = new Map(starts.map((term) => [termKey(term), term]));
  for (const term of visited.values()) {
    for (const next of ends(term, path, forwards, context)) visited.set(termKey(next), next);
  }
  return [...visited.values()];
}

export function matchPath({ subject, path, object }: PathPattern, context: Context): Solution[] {
  const [from, to] = [subject, object].map((term) => instantiate(term, context.substituted));
  const pairs =
    to && !from
      ? ends(to, path, false, context).map((start) => [start, to])
      : (from ? [from] : context.activeGraph.nodes()).flatMap((start) =>
          ends(start, path, true, context).map((end) => [start, end]),
        );
  context.budget.spend(pairs.length);
  return pairs.flatMap((pair) => matchTerms([subject, object], pair, context));
}
