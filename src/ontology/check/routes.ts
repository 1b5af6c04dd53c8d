/** Triples and paths in one form, with the sequences that the parser took apart put together again. */
import type { Pattern, PatternTerm, PropertyPath, TriplePattern } from '../../syntax/algebra.js';
import { inverseOf, sequenceOf, stepsOf } from '../../syntax/paths.js';
import type { Span } from '../../syntax/span.js';
import { isMadeUp } from '../../syntax/variables.js';

export interface End {
  readonly term: PatternTerm;
  readonly span: Span | undefined;
}

export interface Route {
  readonly from: End;
  readonly path: PropertyPath;
  readonly to: End;
  /** For the steps that have no span of their own. */
  readonly span: Span | undefined;
}

/** A variable as the predicate is a step that excludes nothing. */
export function routeOf({ subject, predicate, object, spans = [] }: TriplePattern): Route {
  const path: PropertyPath =
    predicate.termType === 'NamedNode'
      ? { type: 'link', iri: predicate, span: spans[1] }
      : { type: 'negatedSet', iris: [] };
  return { from: { term: subject, span: spans[0] }, path, to: { term: object, span: spans[2] }, span: spans[1] };
}

/** Of the members of one join. */
export function routesOf(members: readonly Pattern[]): Route[] {
  const hops = members.flatMap((member): Route | Route[] => {
    if (member.type !== 'path') return member.type === 'bgp' ? member.triples.map(routeOf) : [];
    const { subject, path, object, spans = [] } = member;
    return { from: { term: subject, span: spans[0] }, path, to: { term: object, span: spans[2] }, span: spans[1] };
  });
  const atJoint = new Map<string | undefined, Route[]>();
  for (const hop of hops) {
    for (const joint of [jointOf(hop.from), jointOf(hop.to)]) {
      if (joint && !atJoint.get(joint)?.push(hop)) atJoint.set(joint, [hop]);
    }
  }
  const neighbour = (hop: Route, end: End): Route | undefined => {
    const pair = atJoint.get(jointOf(end));
    return pair?.length === 2 ? pair.find((other) => other !== hop) : undefined;
  };

  const routes: Route[] = [];
  const used = new Set<Route>();
  // A sequence is entered at whichever of its two ends comes first in the text.
  for (const first of hops.sort((a, b) => startOf(a) - startOf(b))) {
    if (used.has(first) || (neighbour(first, first.from) && neighbour(first, first.to))) continue;
    const legs: Route[] = [];
    let isReversed = neighbour(first, first.from) !== undefined;
    for (let hop: Route | undefined = first; hop;) {
      used.add(hop);
      const leg: Route = isReversed ? { ...hop, from: hop.to, path: inverseOf(hop.path), to: hop.from } : hop;
      legs.push(leg);
      hop = neighbour(hop, leg.to);
      isReversed = jointOf(hop?.from) !== jointOf(leg.to);
    }
    routes.push({ ...legs[0], path: sequenceOf(legs.map(({ path }) => path)), to: legs[legs.length - 1].to });
  }
  return routes;
}

/** The variable between two steps is made up and, unlike that of a blank node, stands nowhere in the text. */
function jointOf(end: End | undefined): string | undefined {
  return end?.term.termType === 'Variable' && isMadeUp(end.term.value) && !end.span ? end.term.value : undefined;
}

function startOf({ path, span }: Route): number {
  const [step] = stepsOf(path);
  return ((step.type === 'link' ? step.span : undefined) ?? span)?.start ?? 0;
}
