/** The magic-set transformation: the rules that derive those triples of the views which a query needs. */
import type { NamedNode } from '@rdfjs/types';
import { groupBy } from '../../common/group-by.js';
import type { Execution } from '../../eval/execution.js';
import type { DerivedGraph } from '../../eval/fixpoint/derived-graph.js';
import type { Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { joinOf } from '../../syntax/build.js';
import { factory } from '../../terms/factory.js';
import { toNTriples } from '../../terms/n-triples.js';
import { asAtom, atomPattern, oneOf } from '../lowering.js';
import { isSame, mayHave, predicateOf, type ViewGraph, type ViewRule } from '../view-graph.js';
import { DemandGraph, guarded } from './guard.js';
import { linksOf, opposite } from './linear.js';
import { Sideways, type Binding } from './sideways.js';

/** For each view, the predicates of which all triples are needed. */
export type Wholes = Map<ViewGraph, Map<string, NamedNode | undefined>>;

/** The key in `Wholes` that stands for every predicate. No IRI is spelt so. */
export const ALL = '<>';

const ORIGIN = factory.variable('#origin');
const NODE = factory.variable('#node');

export class Program {
  readonly rules = new Map<DerivedGraph, ViewRule[]>();
  /** Set if it has found that all of something is needed only after it had made rules for less. */
  isStale = false;
  private readonly demands = new Map<ViewGraph, Map<string, DemandGraph>>();
  private readonly started = new Set<ViewGraph>();
  private readonly finished = new Set<ViewGraph>();
  private readonly work: (() => void)[] = [];

  /** It adds to `wholes`. */
  constructor(
    query: ViewRule,
    private readonly wholes: Wholes,
    private readonly execution: Execution,
  ) {
    this.askFor(query, true);
    for (const job of this.work) job();
  }

  private askFor(rule: ViewRule, mints: boolean): void {
    this.execution.check();
    for (const view of rule.unseen) this.askWhole(view, undefined);
    const ask = (view: ViewGraph, predicate?: NamedNode, binding?: Binding): void => {
      const whole = this.wholes.get(view);
      if (!view.divisible || whole?.has(ALL)) this.askWhole(view, undefined);
      else if (!binding || (predicate && whole?.has(predicate.value))) this.askWhole(view, predicate);
      else for (const each of predicatesOf(view, predicate)) this.askPart(view, each, binding, rule);
    };
    new Sideways(ask, this.execution, mints).pass(rule.body);
  }

  private add(graph: DerivedGraph, rule: ViewRule, view?: ViewGraph): void {
    if (!this.rules.get(graph)?.push(rule)) this.rules.set(graph, [rule]);
    if (view) this.askFor(rule, !view.stratum.recursive);
  }

  private askWhole(view: ViewGraph, predicate: NamedNode | undefined): void {
    const whole = this.wholes.get(view) ?? new Map<string, NamedNode | undefined>();
    const key = predicate?.value ?? ALL;
    if (!whole.has(key)) this.isStale ||= this.finished.has(view) || this.demands.has(view);
    this.wholes.set(view, whole.set(key, predicate));
    if (this.started.has(view)) return;
    this.started.add(view);
    this.work.push(() => {
      this.finished.add(view);
      const predicates = whole.has(ALL) ? undefined : ([...whole.values()] as NamedNode[]);
      for (const { graph, predicate: each } of view.steps) {
        if (!predicates || whole.has(each.value)) this.askWhole(graph, each);
      }
      for (const rule of view.rules) for (const part of forPredicates(rule, predicates)) this.add(view, part, view);
    });
  }

  private askPart(view: ViewGraph, predicate: NamedNode | undefined, binding: Binding, { dataset }: ViewRule): void {
    const { end, term, context, few } = binding;
    const demands = this.demands.get(view) ?? new Map<string, DemandGraph>();
    const key = `${end} ${few} ${predicate?.value ?? ALL}`;
    const demand = demands.get(key) ?? new DemandGraph(view, end, few, this.execution);
    if (!demands.has(key)) this.work.push(() => this.answer(demand, predicate));
    this.demands.set(view, demands.set(key, demand));
    // A left-linear rule asks for just what was asked of it.
    if (asAtom(context)?.graphs[0] === demand) return;
    this.add(demand, { template: [demand.triple(term)], body: context, dataset, unseen: [] });
  }

  private answer(demand: DemandGraph, predicate: NamedNode | undefined): void {
    const { view, end } = demand;
    const rules = view.rules.flatMap((rule) => forPredicates(rule, predicate && [predicate]));
    const movesEnd = ({ template, body }: ViewRule): boolean =>
      template.some((head) => linksOf(view, head, body).some(({ kept }) => kept !== end));
    if (demand.few && predicate && rules.some(movesEnd)) return this.search(demand, rules);
    for (const rule of rules) {
      for (const template of groupBy(rule.template, (head) => spelling(head[end])).values()) {
        const body = guarded(rule.body, template[0][end], (value) => demand.holds(value));
        this.add(view, { ...rule, template, body }, view);
      }
    }
  }

  /**
   * Where rules move the end that is asked about, plain magic sets would derive the triples of every node on the way.
   * This only notes which nodes each origin leads to, and gives the origin the triples that the other rules give those.
   */
  private search(demand: DemandGraph, rules: readonly ViewRule[]): void {
    const { view, end } = demand;
    const reached = new DemandGraph(view, end, true, this.execution);
    // Where the nodes stand for subjects, a literal among them must be dropped, as the view's own triple would be.
    const step = (rule: ViewRule, node: PatternTerm, body: Pattern): ViewRule => ({
      ...rule,
      template: [reached.triple(ORIGIN, node)],
      body,
      anySubject: end === 'object',
    });
    const from = (head: TriplePattern, body: Pattern): Pattern =>
      guarded(body, head[end], (node) => reached.holds(ORIGIN, node));
    this.add(reached, {
      ...step(rules[0], NODE, demand.holds(NODE)),
      template: [reached.triple(NODE, NODE)],
      unseen: [],
    });

    for (const rule of rules) {
      for (const head of rule.template) {
        const exit = (body: Pattern): void =>
          this.add(view, { ...rule, template: [{ ...head, [end]: ORIGIN }], body: from(head, body) }, view);
        const links = linksOf(view, head, rule.body);
        const link = links.find(({ kept }) => kept === opposite(end)) ?? links.at(0);
        if (!link) {
          exit(rule.body);
          continue;
        }
        const { atom, rest, kept } = link;
        const others = atom.graphs.filter((graph) => graph !== view);
        if (others.length > 0) exit(beside(atomPattern({ ...atom, graphs: others }), rest));
        if (kept === end) {
          const body = beside(joinOf([demand.holds(head[end]), atomPattern({ ...atom, graphs: [view] })]), rest);
          this.add(view, { ...rule, template: [head], body }, view);
        } else this.add(reached, step(rule, atom.triple[end], from(head, rest)), view);
      }
    }
  }
}

/** Joins below the filters, so that they see what they saw. */
function beside(member: Pattern, rest: Pattern): Pattern {
  return rest.type === 'filter' ? { ...rest, input: joinOf([member, rest.input]) } : joinOf([member, rest]);
}

/** A recursion is asked for one predicate at a time where it can be, since that shows its chains. */
function predicatesOf({ heads, stratum }: ViewGraph, predicate: NamedNode | undefined): (NamedNode | undefined)[] {
  if (predicate || !stratum.recursive || !heads.every(predicateOf)) return [predicate];
  return [...groupBy(heads, (head) => spelling(head.predicate)).values()].map(([head]) => predicateOf(head));
}

/** Rules for those triples of a rule that have one of the predicates, or any. */
function forPredicates(rule: ViewRule, predicates: readonly NamedNode[] | undefined): ViewRule[] {
  if (!predicates) return [rule];
  const heads = rule.template.filter((head) => predicates.some((predicate) => mayHave(head, predicate)));
  const groups = groupBy(heads, (head) => (predicateOf(head) ? '' : spelling(head.predicate)));
  return [...groups.values()].map((template) => {
    const [{ predicate }] = template;
    if (predicate.termType !== 'Variable') return { ...rule, template };
    const isWanted = (value: PatternTerm): Pattern => {
      if (value.termType === 'Variable') return oneOf(value.value, predicates);
      return { type: 'values', variables: [], rows: predicates.some((each) => isSame(each, value)) ? [[]] : [] };
    };
    return { ...rule, template, body: guarded(rule.body, predicate, isWanted) };
  });
}

function spelling(term: PatternTerm): string {
  return term.termType === 'Quad'
    ? [term.subject, term.predicate, term.object].map(spelling).join(' ')
    : toNTriples(term);
}
