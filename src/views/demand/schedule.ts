import type { Execution } from '../../eval/execution.js';
import { componentsOf } from '../../eval/fixpoint/components.js';
import { DerivedGraph } from '../../eval/fixpoint/derived-graph.js';
import { graphsReadBy } from '../reads.js';
import { ViewGraph, viewsAmong, type ViewRule } from '../view-graph.js';
import { DemandGraph } from './guard.js';
import { ALL, Program, type Wholes } from './program.js';

/** Graphs that grow together, with their rules. */
export type Stage = ReadonlyMap<DerivedGraph, readonly ViewRule[]>;

/**
 * The stages that compute what a query needs, in order. Passing bindings can tie a view that must be finished first
 * into a cycle with its reader. Such a view is computed whole, which unties it.
 */
export function schedule(query: ViewRule, execution: Execution): Stage[] {
  const wholes: Wholes = new Map();
  for (;;) {
    const { rules, isStale } = new Program(query, wholes, execution);
    if (isStale) continue;
    const needs = new Map([...rules].map(([graph, own]) => [graph, own.flatMap((rule) => [...needsOf(rule)])]));
    const components = componentsOf(rules.keys(), (graph) => needs.get(graph)?.map(([other]) => other) ?? []);
    const tangled = components.flatMap((component) =>
      component.flatMap((graph) => {
        const early = (needs.get(graph) ?? []).filter(([other, negated]) => negated || mustWait(graph, other));
        return viewsAmong(early.map(([other]) => other).filter((other) => component.includes(other)));
      }),
    );
    const below = componentsOf(tangled, viewsBelow)
      .flat()
      .filter((view) => !wholes.get(view)?.has(ALL));
    for (const view of below) wholes.set(view, new Map([[ALL, undefined]]));
    if (below.length > 0) continue;

    for (const graph of rules.keys()) {
      if (graph instanceof DemandGraph) graph.view.uses.add(`on demand by ${graph.end}`);
      else if (graph instanceof ViewGraph && wholes.has(graph)) graph.uses.add(describeWhole(wholes.get(graph)));
    }
    return components.map((component) => new Map(component.map((graph) => [graph, rules.get(graph) ?? []])));
  }
}

/** The temporary graphs that a rule reads, each with whether some read of it is not monotone. */
export function needsOf({ body, unseen }: ViewRule): Map<DerivedGraph, boolean> {
  const read = [...graphsReadBy(body)].filter(
    (entry): entry is [DerivedGraph, boolean] => entry[0] instanceof DerivedGraph,
  );
  return new Map([...unseen.map((view): [DerivedGraph, boolean] => [view, false]), ...read]);
}

/** A view that can't be computed in parts can't be computed while its sources grow either. */
function mustWait(graph: DerivedGraph, other: DerivedGraph): boolean {
  if (!(graph instanceof ViewGraph && other instanceof ViewGraph) || graph.stratum === other.stratum) return false;
  return !graph.divisible || !other.divisible;
}

export function viewsBelow({ rules }: ViewGraph): ViewGraph[] {
  return viewsAmong(rules.flatMap((rule) => [...needsOf(rule).keys()]));
}

function describeWhole(predicates: ReadonlyMap<string, unknown> | undefined): string {
  return !predicates || predicates.has(ALL)
    ? 'whole'
    : `all of ${[...predicates.keys()].map((iri) => `<${iri}>`).join(' ')}`;
}
