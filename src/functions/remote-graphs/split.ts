import type { Bgp, Graph, Join, Pattern, TriplePattern } from '../../syntax/algebra.js';
import type { Routine } from '../../eval/routine.js';
import { allOf, builtIn, distinctOf, emptyPattern, filtered, joinOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { inputsOf, mapExpressions, mapInputs, mapOperands, rewritePatterns } from '../../syntax/traverse.js';
import { certainVariables, inScopeVariables, variablesOf } from '../../syntax/variables.js';
import { factory } from '../../terms/factory.js';
import { conjunctsOf } from '../service/analysis.js';
import type { EndpointGraph } from './endpoint-graph.js';
import { Homes, isWritable, LOCAL, type ActiveGraph } from './homes.js';
import { withCopiesOnDemand } from './reading-call.js';
import { remoteCall } from './remote-pattern.js';

/** Where in the query a pattern stands. */
export interface Place {
  readonly active: ActiveGraph;
  /** Holds every variable that the rest of the query reads. */
  readonly needed: ReadonlySet<string>;
  /** Filters further up, which no solution of this pattern can get past if it fails them. */
  readonly conditions: readonly Expression[];
  /** Under EXISTS, which substitutes values that an endpoint would not see. */
  readonly isCorrelated: boolean;
}

/** Replaces the largest parts of a pattern that an endpoint can answer by calls. */
export class Splitter {
  readonly #named: ReadonlyMap<string, ActiveGraph>;
  readonly #listed: readonly string[];
  readonly #homes: Homes;

  /** `listed` are those of the `named` graphs that `GRAPH ?g` ranges over. */
  constructor(named: ReadonlyMap<string, ActiveGraph>, listed: readonly string[]) {
    this.#named = named;
    this.#listed = listed;
    this.#homes = new Homes(named);
  }

  split(pattern: Pattern, place: Place): Pattern {
    const home = this.#endpointOf(pattern, place);
    if (home) return this.#send(pattern, home, place);
    const { endpoints } = place.active;
    switch (pattern.type) {
      case 'bgp':
        return endpoints.length > 0 ? this.#byTriple(pattern, place) : pattern;
      case 'path':
        for (const graph of endpoints) {
          graph.addReader(pattern);
          graph.copyPurpose = 'to follow a path through several graphs, the query';
        }
        return pattern;
      case 'call':
        return endpoints.length > 0 && 'run' in pattern.callee && pattern.callee.readsGraphs !== false
          ? { ...pattern, callee: withCopiesOnDemand(pattern.callee as Routine, endpoints) }
          : pattern;
      case 'graph':
        return this.#graph(pattern, place);
      case 'within':
        return { ...pattern, input: this.split(pattern.input, { ...place, active: LOCAL }) };
      case 'join':
        return this.#parts(this.#grouped(pattern, place), place);
      default:
        return this.#parts(pattern, place);
    }
  }

  #endpointOf(pattern: Pattern, { active, isCorrelated }: Place): EndpointGraph | undefined {
    const home = isCorrelated && !isConjunctive(pattern) ? 'here' : this.#homes.of(pattern, active);
    return typeof home === 'object' ? home : undefined;
  }

  #send(pattern: Pattern, graph: EndpointGraph, { needed, conditions }: Place): Pattern {
    const plain = rewritePatterns(pattern, (part) => (part.type === 'graph' ? part.input : part));
    const certain = certainVariables(plain);
    const applicable = conditions.filter(
      (condition) =>
        this.#homes.of(condition, LOCAL) === 'anywhere' &&
        [...variablesOf(condition)].every((name) => certain.has(name)),
    );
    const isSorted = plain.type === 'slice' && plain.limit !== undefined;
    const variables = [...inScopeVariables(plain)].filter((name) => needed.has(name));
    const call = remoteCall(graph, isSorted ? plain : filtered(plain, allOf(applicable)), variables);
    // As a subquery, its rows keep the order that they come in.
    return isSorted ? { ...plain, offset: 0, input: { type: 'project', input: call, variables } } : call;
  }

  /** In a merge, each triple may come from any of the graphs, and counts once. */
  #byTriple({ triples }: Bgp, place: Place): Pattern {
    const matches = (triple: TriplePattern): Pattern => {
      const local: Bgp = { type: 'bgp', triples: [triple] };
      if (!isWritable(local)) return local;
      const needed = inScopeVariables(local);
      const remote = place.active.endpoints.map((graph) => this.#send(local, graph, { ...place, needed }));
      return distinctOf({ type: 'union', patterns: [local, ...remote] }, [...needed]);
    };
    return joinOf(triples.map(matches));
  }

  #graph(pattern: Graph, place: Place): Pattern {
    const { name, input } = pattern;
    const needed = new Set([...place.needed, ...variablesOf({ ...pattern, input: emptyPattern })]);
    const active = (name.termType === 'NamedNode' && this.#named.get(name.value)) || LOCAL;
    const local = { ...pattern, input: this.split(input, { ...place, needed, active }) };
    if (name.termType !== 'Variable' || this.#listed.length === 0) return local;

    const names = this.#listed.map((iri) => factory.namedNode(iri));
    const remote = names.map((iri): Pattern => {
      const naming: Pattern = { type: 'values', variables: [name.value], rows: [[iri]] };
      return joinOf([naming, this.split({ ...pattern, name: iri }, { ...place, needed })]);
    });
    const constants = names.map((term): Expression => ({ type: 'constant', term }));
    const isLocal = builtIn('!', builtIn('in', { type: 'variable', name: name.value }, ...constants));
    return { type: 'union', patterns: [filtered(local, isLocal), ...remote] };
  }

  /** Puts together the members that one endpoint can join. Those without a variable in common would make a product. */
  #grouped({ patterns }: Join, place: Place): Join {
    let groups: { home: EndpointGraph | undefined; members: Pattern[]; variables: Set<string> }[] = [];
    const connectable = (member: Pattern): readonly Pattern[] =>
      member.type === 'bgp' && this.#endpointOf(member, place)
        ? member.triples.map((triple) => ({ type: 'bgp', triples: [triple] }))
        : [member];
    for (const member of patterns.flatMap(connectable)) {
      const home = this.#endpointOf(member, place);
      const own = [...inScopeVariables(member)];
      const met = groups.filter(
        (group) => home && group.home === home && own.some((name) => group.variables.has(name)),
      );
      const members = [...met.flatMap((group) => group.members), member];
      const variables = new Set([...met.flatMap((group) => [...group.variables]), ...own]);
      groups = [...groups.filter((group) => !met.includes(group)), { home, members, variables }];
    }
    return { type: 'join', patterns: groups.map(({ members }) => joinOf(members)) };
  }

  /** Keeps the operator here, and splits what is below it. */
  #parts(pattern: Pattern, place: Place): Pattern {
    const inputs = inputsOf(pattern);
    let index = -1;
    const withInputs = mapInputs(pattern, (input) => {
      index++;
      let at = 0;
      const rest = mapInputs(pattern, (other) => (at++ === index ? emptyPattern : other));
      const needed = new Set([
        ...place.needed,
        ...variablesOf(rest),
        ...(readsWholeRows(pattern) ? variablesOf(input) : []),
      ]);
      return this.split(input, { ...place, needed, conditions: conditionsOn(pattern, index, place.conditions) });
    });
    const inExists = (expression: Expression): Expression => {
      if (expression.type !== 'exists') return mapOperands(expression, inExists);
      const needed = variablesOf(expression);
      return {
        ...expression,
        pattern: this.split(expression.pattern, { ...place, needed, conditions: [], isCorrelated: true }),
      };
    };
    return inputs.length > 0 ? mapExpressions(withInputs, inExists) : pattern;
  }
}

function isConjunctive(pattern: Pattern): boolean {
  return ['bgp', 'path', 'join', 'graph'].includes(pattern.type) && inputsOf(pattern).every(isConjunctive);
}

/** As `COUNT(DISTINCT *)` does. */
function readsWholeRows(pattern: Pattern): boolean {
  return (
    pattern.type === 'group' &&
    pattern.aggregates.some(({ aggregate }) => aggregate.distinct && aggregate.args.length === 0)
  );
}

function conditionsOn(pattern: Pattern, input: number, outer: readonly Expression[]): readonly Expression[] {
  switch (pattern.type) {
    case 'filter':
      return [...outer, ...conjunctsOf(pattern.condition)];
    case 'leftJoin':
      return input === 0 ? outer : conjunctsOf(pattern.condition);
    case 'minus':
      return input === 0 ? outer : [];
    case 'join':
    case 'union':
    case 'extend':
      return outer;
    default:
      return [];
  }
}
