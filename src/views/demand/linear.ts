/** Recursions that follow a chain, which can be run from either end at the cost of what they reach. */
import type { NamedNode } from '@rdfjs/types';
import type { Execution } from '../../eval/execution.js';
import type { Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { allOf, filtered, joinOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { addVariablesOfTerm, certainVariables, variablesOf } from '../../syntax/variables.js';
import { asAtom, atomPattern, type Atom } from '../lowering.js';
import { graphsReadBy } from '../reads.js';
import { isSame, mayHave, predicateOf, ViewGraph, type ViewRule } from '../view-graph.js';
import { ENDS, type End } from './guard.js';

/** A rule that gives a triple from one of the view's own, with the same predicate, and changes only one of its ends. */
export interface Link {
  /** The end that the two triples share. Nothing else in the rule mentions it. */
  readonly kept: End;
  /** The view's own. */
  readonly atom: Atom;
  /** The rest of the body, which binds the other end of both triples. */
  readonly rest: Pattern;
}

export function opposite(end: End): End {
  return end === 'subject' ? 'object' : 'subject';
}

/** The ways in which a rule's triple is a link of a chain. A transitive rule is one in two ways. */
export function linksOf(view: ViewGraph, head: TriplePattern, body: Pattern): Link[] {
  const conditions: Expression[] = [];
  let joined = body;
  for (; joined.type === 'filter'; joined = joined.input) conditions.push(joined.condition);
  const members = joined.type === 'join' ? joined.patterns : [joined];

  return members.flatMap((member, index) => {
    const atom = asAtom(member);
    if (!atom?.graphs.includes(view) || !predicateOf(head) || !isSame(atom.triple.predicate, head.predicate)) return [];
    const rest = filtered(joinOf(members.toSpliced(index, 1)), allOf(conditions));
    const [mentioned, certain] = [variablesOf(rest), certainVariables(rest)];
    const isBound = (term: PatternTerm): boolean => {
      const names = new Set<string>();
      addVariablesOfTerm(term, names);
      return [...names].every((name) => certain.has(name));
    };
    return ENDS.flatMap((kept) => {
      const shared = head[kept];
      const passesThrough =
        shared.termType === 'Variable' && isSame(shared, atom.triple[kept]) && !mentioned.has(shared.value);
      return passesThrough && [head, atom.triple].every((triple) => isBound(triple[opposite(kept)]))
        ? { kept, atom, rest }
        : [];
    });
  });
}

/**
 * Rewrites `?x p ?y . ?y p ?z` to take its second step from the triples that the view's other rules give. It then finds
 * each pair once for each arc that arrives, and not once for each node on the way.
 */
export function linearize(view: ViewGraph, execution: Execution): void {
  for (const rule of view.rules) {
    const [head] = rule.template;
    const links = rule.template.length === 1 ? linksOf(view, head, rule.body) : [];
    const link = links.find(({ kept }) => kept === 'subject');
    const second = link && asAtom(link.rest);
    if (!second || !isTransitive(links)) continue;
    const predicate = predicateOf(head) as NamedNode;
    const others = view.rules.filter(
      (other) => other !== rule && other.template.some((each) => mayHave(each, predicate)),
    );
    if (others.some(({ body }) => graphsReadBy(body).has(view))) continue;

    const steps = new ViewGraph(view.view, view.stratum, execution, `the steps of ${view.name}`);
    steps.rules = others;
    view.steps.push({ graph: steps, predicate });
    const graphs = second.graphs.map((graph) => (graph === view ? steps : graph));
    const linear: ViewRule = { ...rule, body: joinOf([atomPattern(link.atom), atomPattern({ ...second, graphs })]) };
    view.rules = view.rules.map((other) => (other === rule ? linear : other));
  }
}

/** Whether the links of one rule are those of `?x p ?y . ?y p ?z`, over the same graphs and with nothing else. */
export function isTransitive(links: readonly Link[]): boolean {
  const [first, second] = ENDS.map((end) => links.find(({ kept, rest }) => kept === end && asAtom(rest))?.atom);
  if (!first || !second) return false;
  const sameGraphs =
    first.graphs.length === second.graphs.length && first.graphs.every((graph) => second.graphs.includes(graph));
  return (
    sameGraphs && first.triple.object.termType === 'Variable' && isSame(first.triple.object, second.triple.subject)
  );
}
