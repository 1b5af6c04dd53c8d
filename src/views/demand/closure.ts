/** A recursion that only repeats its own first step is a `+` path over those steps, which can be walked and not built. */
import type { NamedNode } from '@rdfjs/types';
import type { Execution } from '../../eval/execution.js';
import { componentsOf } from '../../eval/fixpoint/components.js';
import type { GivenGraph } from '../../plan/given-graph.js';
import type { Pattern, TriplePattern } from '../../syntax/algebra.js';
import { distinctOf, filtered, joinOf } from '../../syntax/build.js';
import { stepsOf } from '../../syntax/paths.js';
import { renameVariables } from '../../syntax/rename.js';
import { mapSubpatterns, mapTerm } from '../../syntax/traverse.js';
import { templateVariables } from '../../syntax/variables.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND } from '../../terms/ids.js';
import { asAtom, atomPattern, oneOf } from '../lowering.js';
import { graphsReadBy, readsOf } from '../reads.js';
import { isSame, mayHave, predicateOf, ViewGraph, type ViewRule } from '../view-graph.js';
import { mayBeSubject } from './guard.js';
import { isTransitive, linksOf } from './linear.js';
import { ALL, Program, type Wholes } from './program.js';
import { viewsBelow } from './schedule.js';
import { Spine } from './spine.js';

/** Over fewer stored triples, building the view is as quick, and gives the planner exact figures. */
const LEAST_ARCS = 1000;

export interface Closure {
  readonly predicate: NamedNode;
  readonly steps: ViewGraph;
  /** Whether a step may leave a literal, which a chain can pass through but not start at. */
  readonly anySubject: boolean;
}

/** The large closures among a view's predicates. It reads the rules as they were written. */
export function closuresOf(view: ViewGraph, execution: Execution): Closure[] {
  if (view.stratum.views.length > 1) return [];
  const predicates = new Map(view.heads.flatMap((head) => predicateOf(head) ?? []).map((iri) => [iri.value, iri]));
  return [...predicates.values()]
    .flatMap((predicate) => closureOf(view, predicate, execution) ?? [])
    .filter(({ steps }) => drawsOnMany(steps, execution));
}

function closureOf(view: ViewGraph, predicate: NamedNode, execution: Execution): Closure | undefined {
  const seeds: ViewRule[] = [];
  const spelling = new ArcSpelling();
  const [first, keepingSubject, keepingObject] = [new Set<string>(), new Set<string>(), new Set<string>()];
  let transitive = false;
  for (const rule of view.rules) {
    for (const head of rule.template.filter((each) => mayHave(each, predicate))) {
      if (!graphsReadBy(rule.body).has(view)) {
        seeds.push({ ...rule, template: [head] });
        first.add(spelling.of(head, rule.body));
        continue;
      }
      const links = linksOf(view, head, rule.body);
      if (links.length === 0 || links[0].atom.graphs.length > 1) return undefined;
      const [{ kept, atom, rest }] = links;
      if (isTransitive(links)) transitive = true;
      else if (kept === 'subject') keepingSubject.add(spelling.of({ ...head, subject: atom.triple.object }, rest));
      else keepingObject.add(spelling.of({ ...head, object: atom.triple.subject }, rest));
    }
  }
  const repeatsFirst = (arcs: Set<string>): boolean =>
    arcs.size === first.size && [...arcs].every((arc) => first.has(arc));
  const linear = [keepingSubject, keepingObject].filter(({ size }) => size > 0);
  if (!linear.every(repeatsFirst) || (linear.length === 0 && !transitive)) return undefined;

  const anySubject = keepingSubject.size > 0 && !seeds.every(startsAtResource);
  const steps = new ViewGraph(view.view, view.stratum, execution, `the steps of ${view.name}`);
  steps.rules = seeds.map((rule) => ({ ...rule, anySubject }));
  return { predicate, steps, anySubject };
}

/** Spells a triple and the pattern that gives it, in one way whatever their variables are called. */
class ArcSpelling {
  private readonly numbers = new Map<unknown, number>();

  of({ subject, predicate, object }: TriplePattern, body: Pattern): string {
    const names = new Map<unknown, number>();
    const rename = (name: string): string => `${numberOf(name, names)}`;
    const head = [subject, predicate, object].map((whole) =>
      mapTerm(whole, (term) => (term.termType === 'Variable' ? factory.variable(rename(term.value)) : term)),
    );
    return JSON.stringify([head, renameVariables(body, rename)], (key, value: unknown) => {
      if (key === 'span' || key === 'spans') return undefined;
      if (key === 'callee') return numberOf(value, this.numbers);
      if (key !== 'graphs' || !value) return value;
      return (value as GivenGraph[]).map((graph) =>
        numberOf(graph instanceof ViewGraph ? graph : graph.source, this.numbers),
      );
    });
  }
}

function numberOf(key: unknown, numbers: Map<unknown, number>): number {
  if (!numbers.has(key)) numbers.set(key, numbers.size);
  return numbers.get(key) as number;
}

function startsAtResource({ template: [{ subject }], body }: ViewRule): boolean {
  return new Spine(body).members.some((member) => {
    const term = asAtom(member)?.triple.subject;
    return term !== undefined && isSame(term, subject);
  });
}

function drawsOnMany(steps: ViewGraph, { terms }: Execution): boolean {
  const bodies = componentsOf([steps], viewsBelow).flatMap((views) =>
    views.flatMap(({ rules }) => rules.map(({ body }) => body)),
  );
  return bodies.flatMap(readsOf).some(({ leaf, holder }) => {
    if (holder?.type !== 'within' || leaf.type === 'call') return false;
    const predicates =
      leaf.type === 'bgp'
        ? leaf.triples.map(predicateOf)
        : stepsOf(leaf.path).map((step) => (step.type === 'link' ? step.iri : undefined));
    const ids = predicates.map((iri) => (iri ? terms.intern(iri) : UNBOUND));
    return holder.graphs.some((graph) =>
      ids.some((id) => (graph as GivenGraph).source.statistics(id).quads >= LEAST_ARCS),
    );
  });
}

/** The query's pattern, with paths in the place of the triples that would have a closure built whole. */
export function walkingClosures(
  query: ViewRule,
  closures: ReadonlyMap<ViewGraph, readonly Closure[]>,
  execution: Execution,
): Pattern {
  if (closures.size === 0) return query.body;
  const wholes: Wholes = new Map();
  new Program(query, wholes, execution);

  function closureFor(view: ViewGraph, triple: TriplePattern): Closure | undefined {
    return closures.get(view)?.find(({ predicate }) => {
      const isAll =
        triple.predicate.termType === 'Variable' && view.heads.every((head) => isSame(head.predicate, predicate));
      return (
        (isAll || isSame(triple.predicate, predicate)) &&
        [ALL, predicate.value].some((key) => wholes.get(view)?.has(key))
      );
    });
  }

  function rewrite(pattern: Pattern): Pattern {
    const atom = asAtom(pattern);
    if (!atom) return mapSubpatterns(pattern, rewrite);
    const { graphs, triple } = atom;
    const view = graphs.find((graph) => graph instanceof ViewGraph && closureFor(graph, triple));
    if (!(view instanceof ViewGraph) || triple.subject.termType === 'Quad') return pattern;
    view.uses.add('walked as a path, which needs no rounds');
    const path = pathOf(closureFor(view, triple) as Closure, triple);
    if (graphs.length === 1) return path;
    const others = rewrite(atomPattern({ graphs: graphs.filter((graph) => graph !== view), triple }));
    return distinctOf({ type: 'union', patterns: [path, others] }, templateVariables([triple]));
  }
  return rewrite(query.body);
}

function pathOf(
  { predicate: iri, steps, anySubject }: Closure,
  { subject, predicate, object }: TriplePattern,
): Pattern {
  const input: Pattern = { type: 'path', subject, path: { type: 'oneOrMore', path: { type: 'link', iri } }, object };
  const walk = filtered({ type: 'within', graphs: [steps], input }, anySubject ? mayBeSubject(subject) : undefined);
  return predicate.termType === 'Variable' ? joinOf([walk, oneOf(predicate.value, [iri])]) : walk;
}
