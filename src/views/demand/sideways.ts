/** Sideways information passing: finds what a pattern asks of each view, given what its other parts bind. */
import type { NamedNode } from '@rdfjs/types';
import type { Execution } from '../../eval/execution.js';
import { sourceOf } from '../../plan/given-graph.js';
import type { Call, PathPattern, Pattern, PatternTerm, PropertyPath, Within } from '../../syntax/algebra.js';
import { emptyPattern, joinOf } from '../../syntax/build.js';
import { alternativeOf, isNullable, stepsOf } from '../../syntax/paths.js';
import { inputsOf, termsOf } from '../../syntax/traverse.js';
import { certainVariables, inScopeVariables } from '../../syntax/variables.js';
import { UNBOUND } from '../../terms/ids.js';
import { factory } from '../../terms/factory.js';
import { FreshBlankNodes } from '../blank-nodes.js';
import { GleenRoutine } from '../gleen/routine.js';
import { asAtom, type Atom } from '../lowering.js';
import { isSkolemCall, readsOf } from '../reads.js';
import { isRepeatable } from '../values.js';
import { mayHave, predicateOf, viewsAmong, type ViewGraph } from '../view-graph.js';
import { Knowledge, type Fact } from './facts.js';
import { DemandGraph, ENDS, type End } from './guard.js';
import { opposite } from './linear.js';
import { Spine, testsOf } from './spine.js';

/** Only the triples that have a value of `term` at this end are asked for, where `context` binds that term. */
export interface Binding {
  readonly end: End;
  readonly term: PatternTerm;
  readonly context: Pattern;
  /** Whether the values are so few that each may have a search of its own. */
  readonly few: boolean;
}

/** Asks a view for the triples of a predicate, or of all. */
export type Ask = (view: ViewGraph, predicate?: NamedNode, binding?: Binding) => void;

const FEW = 256;
const NODE = factory.variable('#walked');

/** The order in which the members of a join pass on what they bind. */
const Turn = { narrowing: 0, boundView: 1, connected: 2, unconnected: 3, freeView: 4, never: 5 } as const;

export class Sideways {
  /** @param mints Whether Skolem terms may be made to ask for. In a recursion, that might never end. */
  constructor(
    private readonly ask: Ask,
    private readonly execution: Execution,
    private readonly mints: boolean,
  ) {}

  /** Asks for all that the solutions which agree with `given` need. Returns what is known of those from the pattern alone. */
  pass(pattern: Pattern, given = new Knowledge()): Knowledge {
    const { members, conditions: all, dependents } = new Spine(pattern);
    const conditions = all.filter(({ expression }) => isRepeatable(expression, this.execution.settings.functions));
    let known = given.and([], conditions);
    const waiting = new Map(
      members.map((member) => [member, { size: this.sizeOf(member), reads: viewsReadBy(member) }]),
    );
    while (waiting.size > 0) {
      const turns = [...waiting].map(([member, { size, reads }]) => ({
        member,
        size,
        turn: this.turnOf(member, size, reads, known),
      }));
      const { member, size, turn } = turns.reduce((a, b) => ((a.turn - b.turn || a.size - b.size) > 0 ? b : a));
      waiting.delete(member);
      if (turn !== Turn.never) known = known.and(this.take(member, size, known));
    }
    for (const dependent of dependents) this.pass(dependent.pattern, known.of(dependent.given));
    return new Knowledge(known.facts.slice(given.facts.length), conditions);
  }

  private turnOf(member: Pattern, size: number, reads: readonly Pattern[], known: Knowledge): number {
    const isKnown = (term: PatternTerm): boolean =>
      term.termType !== 'Variable' || known.about(term.value) !== undefined;
    if (member.type === 'call') {
      if (member.callee instanceof FreshBlankNodes) return member.args.some(isKnown) ? Turn.narrowing : Turn.never;
      const runs =
        isSkolemCall(member) && (isKnown(member.args[0]) || (this.mints && member.args.slice(1).every(isKnown)));
      return runs ? Turn.narrowing : Turn.never;
    }
    const isConnected = [...inScopeVariables(member)].some((name) => known.about(name));
    if (reads.length > 0) {
      const isBound = asAtom(member)
        ? endsOf(member).some(isKnown)
        : isConnected || size <= FEW || reads.some(hasConstantEnd);
      return isBound ? Turn.boundView : Turn.freeView;
    }
    const selects = member.type === 'values' || hasConstantEnd(member);
    if (leads(member) || (selects && (isConnected || size <= FEW))) return Turn.narrowing;
    return isConnected ? Turn.connected : Turn.unconnected;
  }

  /** Unknown for a view, but one that is not recursive is likely the smaller. */
  private sizeOf(member: Pattern): number {
    if (member.type === 'values') return member.rows.length;
    if (member.type === 'union') return member.patterns.reduce((sum, branch) => sum + this.sizeOf(branch), 0);
    if (member.type !== 'within')
      return inputsOf(member).reduce((least, input) => Math.min(least, this.sizeOf(input)), 1e12);
    const [first] = member.graphs;
    if (first instanceof DemandGraph) return first.few ? 1 : FEW + 1;
    const views = viewsAmong(member.graphs);
    const atom = asAtom(member);
    if (views.length > 0 || !atom) return views.some(({ stratum }) => stratum.recursive) ? 1e12 : 1e11;
    const ids = termsOf(member.input).map((term) =>
      term.termType === 'Variable' || term.termType === 'Quad' ? UNBOUND : this.execution.terms.intern(term),
    );
    return sourceOf(member.graphs).count([...ids, UNBOUND]);
  }

  /** Asks for what a member needs, and gives what it tells. */
  private take(member: Pattern, size: number, known: Knowledge): Fact[] {
    switch (member.type) {
      case 'within':
        return this.askWithin(member, known) ? [factOf(member, size, known)] : [];
      case 'values': {
        const variables = [...certainVariables(member)];
        return [{ ...factOf(member, size, known), pattern: { type: 'project', input: member, variables }, variables }];
      }
      case 'call':
        return [factOf(member, size, known)];
      case 'union':
        return unionOf(member.patterns.map((branch) => this.pass(branch, known)));
      case 'project':
        return [...this.pass(member.input, known.of(member.variables)).of(member.variables).facts];
      case 'group':
        for (const test of testsOf(member)) this.pass(test);
        return [...this.pass(member.input, known.of(member.keys)).of(member.keys).facts];
      case 'graph':
        this.pass(member.input, known);
        return member.input.type === 'bgp' ? [factOf(member, size, known)] : [];
      case 'slice':
        return [...this.pass(member.input).of(inScopeVariables(member)).facts];
      case 'service':
        return [];
      default:
        for (const part of [...inputsOf(member), ...testsOf(member)]) this.pass(part);
        return [];
    }
  }

  /** Tells whether the member can serve as a fact. */
  private askWithin(member: Within, known: Knowledge): boolean {
    const { graphs, input } = member;
    const atom = asAtom(member);
    if (atom) {
      for (const view of viewsAmong(graphs)) this.ask(view, predicateOf(atom.triple), bindingOf(view, atom, known));
      return true;
    }
    if (input.type !== 'path' && input.type !== 'call') {
      this.pass(input);
      return false;
    }
    const path = input.type === 'path' ? input.path : pathOf(input);
    // A path of length zero between two variables matches every node of the graph.
    const needsAll = !path || (isNullable(path) && !hasConstantEnd(member));
    const predicates = needsAll
      ? [undefined]
      : stepsOf(path).map((step) => (step.type === 'link' ? step.iri : undefined));
    const walked = input.type === 'path' ? nodesWalked(member, input) : undefined;
    for (const view of viewsAmong(graphs)) {
      for (const predicate of predicates) this.ask(view, predicate, view.stratum.recursive ? walked : undefined);
    }
    return !needsAll && (input.type === 'path' || input.callee.alwaysBinds(0));
  }
}

/** A path that runs one way from a constant leaves only the nodes that its steps lead to from there. */
function nodesWalked(member: Within, pattern: PathPattern): Binding | undefined {
  const end = ENDS.find((each) => pattern[each].termType === 'NamedNode');
  if (!end || !runsForwards(pattern.path)) return undefined;
  const path: PropertyPath = { type: 'zeroOrMore', path: alternativeOf(stepsOf(pattern.path)) };
  return { end, term: NODE, few: false, context: { ...member, input: { ...pattern, path, [opposite(end)]: NODE } } };
}

function runsForwards(path: PropertyPath): boolean {
  if ('paths' in path) return path.paths.every(runsForwards);
  return 'path' in path ? path.type !== 'inverse' && runsForwards(path.path) : !path.graphs;
}

function pathOf({ callee }: Call): PropertyPath | undefined {
  return callee instanceof GleenRoutine ? callee.path : undefined;
}

function viewsReadBy(pattern: Pattern): Within[] {
  return readsOf(pattern).flatMap(({ holder }) =>
    holder?.type === 'within' && viewsAmong(holder.graphs).length > 0 ? holder : [],
  );
}

/** The subject and the object of a triple, a path or a GLEEN call. */
function endsOf(member: Pattern): readonly PatternTerm[] {
  if (member.type !== 'within') return [];
  const terms = termsOf(member.input);
  return terms.length < 3 ? terms : [terms[0], terms[2]];
}

function hasConstantEnd(member: Pattern): boolean {
  return endsOf(member).some(({ termType }) => termType !== 'Variable' && termType !== 'Quad');
}

function leads(member: Pattern): boolean {
  return member.type === 'within' && member.graphs[0] instanceof DemandGraph;
}

/** A few values lead to a few others, but through a recursive view. */
function factOf(pattern: Pattern, size: number, known: Knowledge): Fact {
  const variables = [...inScopeVariables(pattern)];
  const fansOut = viewsReadBy(pattern).some(({ graphs }) =>
    viewsAmong(graphs).some(({ stratum }) => stratum.recursive),
  );
  const sizes = fansOut ? [] : variables.map((name) => known.about(name)?.size ?? size);
  return { pattern, variables, size: Math.min(size, ...sizes), leads: leads(pattern) };
}

function unionOf(branches: readonly Knowledge[]): Fact[] {
  const all = new Set(branches[0]?.facts.flatMap(({ variables }) => variables));
  const variables = [...all].filter((name) => branches.every((branch) => branch.about(name)));
  if (variables.length === 0) return [];
  const parts = branches.map((branch) => branch.of(variables).facts);
  const patterns = parts.map((facts) => joinOf(facts.map(({ pattern }) => pattern)));
  const size = parts.reduce((sum, [first]) => sum + first.size, 0);
  return [{ pattern: { type: 'union', patterns }, variables, size, leads: false }];
}

/** The end that narrows the view most. One that every template fixes narrows nothing. */
function bindingOf(view: ViewGraph, { triple }: Atom, known: Knowledge): Binding | undefined {
  const heads = view.heads.filter((head) => mayHave(head, predicateOf(triple)));
  const options = ENDS.flatMap((end) => {
    const term = triple[end];
    const fact = term.termType === 'Variable' ? known.about(term.value) : { size: 1, leads: false };
    if (!fact || term.termType === 'Quad' || heads.every((head) => head[end].termType === 'NamedNode')) return [];
    return { end, term, few: fact.size <= FEW, rank: fact.leads ? 0 : Math.max(fact.size, FEW) };
  });
  const best = options.sort((a, b) => a.rank - b.rank).at(0);
  return (
    best && {
      ...best,
      context: best.term.termType === 'Variable' ? known.around(best.term.value).pattern : emptyPattern,
    }
  );
}
