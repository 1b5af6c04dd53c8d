import type * as A from '../../syntax/algebra.js';
import { distinctOf, joinOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { isNullable, stepsOf } from '../../syntax/paths.js';
import { childrenOf, expressionsOf, isExpression } from '../../syntax/traverse.js';
import { certainVariables, inScopeVariables } from '../../syntax/variables.js';
import { factory } from '../../terms/factory.js';
import type { Growth } from './live-graph.js';
import { approachesOf, approachOfNodes, growthsIn } from './path-deltas.js';

/**
 * Some of the solutions of a pattern. Together, a pattern's deltas give all that the last round has made possible, and
 * perhaps old ones too.
 */
export interface Delta {
  /** It need only run when this graph has new triples, */
  readonly growth: Growth;
  /** and only if some of them match this. */
  readonly trigger?: Partial<A.TriplePattern>;
  readonly pattern: A.Pattern;
  /** A triple pattern over the new triples that each solution agrees with, if it has one in scope. */
  readonly seed?: A.Pattern;
}

type Active = readonly A.GraphHandle[];

/** One for each place where the pattern reads a recursive graph, with that place reading only the new triples. */
export function deltasOf(pattern: A.Pattern, active: Active = []): Delta[] {
  const through = (part: A.Pattern, rebuild: (changed: A.Pattern) => A.Pattern, graphs = active): Delta[] =>
    deltasOf(part, graphs).map((delta) => ({ ...delta, pattern: rebuild(delta.pattern) }));
  const unseeded = (deltas: Delta[]): Delta[] => deltas.map((delta) => ({ ...delta, seed: undefined }));
  const naive = (...parts: readonly (A.Pattern | Expression)[]): Delta[] =>
    [...new Set(parts.flatMap((part) => growthsRead(part, active)))].map((growth) => ({ growth, pattern }));

  switch (pattern.type) {
    case 'bgp':
      return growthsIn(active).flatMap((growth) =>
        pattern.triples.map((trigger, index) => {
          const seed: A.Pattern = {
            type: 'within',
            graphs: [growth.delta],
            input: { type: 'bgp', triples: [trigger] },
          };
          const rest: A.Pattern = { type: 'bgp', triples: pattern.triples.toSpliced(index, 1) };
          return { growth, trigger, seed, pattern: joinOf([seed, rest]) };
        }),
      );
    case 'path':
      return pathDeltas(pattern, active);
    case 'join':
      return pattern.patterns.flatMap((part, index) =>
        through(part, (changed) => joinOf([changed, ...pattern.patterns.toSpliced(index, 1)])),
      );
    case 'union':
      return pattern.patterns.flatMap((branch) => deltasOf(branch, active));
    case 'within':
    case 'graph':
      return through(pattern.input, (input) => ({ ...pattern, input }), activeInside(pattern, active));
    case 'project':
    case 'distinct':
    case 'reduced':
    case 'orderBy':
      return unseeded(through(pattern.input, (input) => ({ ...pattern, input })));
    case 'extend':
      return [...through(pattern.input, (input) => ({ ...pattern, input })), ...naive(pattern.expression)];
    case 'filter':
      return [
        ...through(pattern.input, (input) => ({ ...pattern, input })),
        ...(conditionDeltas(pattern.input, pattern.condition, active)?.map((delta) => ({
          ...delta,
          pattern: { ...pattern, input: delta.pattern },
        })) ?? naive(pattern.condition)),
      ];
    case 'leftJoin':
    case 'minus':
      return [
        ...through(pattern.left, (left) => ({ ...pattern, left })),
        ...naive(pattern.right, ...expressionsOf(pattern)),
      ];
    default:
      return naive(pattern);
  }
}

/** The recursive graphs that are read anywhere inside. A call may read its active graph. */
export function growthsRead(node: A.Pattern | Expression, active: Active = []): readonly Growth[] {
  if (node.type === 'bgp') return node.triples.length > 0 ? growthsIn(active) : [];
  if (node.type === 'call') return growthsIn(active);
  if (node.type === 'path') return growthsIn([...active, ...stepsOf(node.path).flatMap(({ graphs }) => graphs ?? [])]);
  const inside = isExpression(node) ? active : activeInside(node, active);
  return childrenOf(node).flatMap((child) => growthsRead(child, inside));
}

function activeInside(pattern: A.Pattern, active: Active): Active {
  if (pattern.type === 'within') return pattern.graphs;
  return pattern.type === 'graph' || pattern.type === 'service' ? [] : active;
}

/** A single arc reads the new triples. A longer path runs whole, but only from where a match with a new arc can start. */
function pathDeltas(pattern: A.PathPattern, active: Active): Delta[] {
  const whole = pattern.path;
  if (whole.type === 'alternative') return whole.paths.flatMap((path) => pathDeltas({ ...pattern, path }, active));
  const { type } = whole.type === 'inverse' ? whole.path : whole;
  const isOneArc = type === 'link' || type === 'negatedSet';
  const approaches = approachesOf(pattern.path, active);
  if (isNullable(pattern.path)) approaches.push(...growthsIn(active).map(approachOfNodes));
  return approaches.map(({ growth, step, path }) => {
    const trigger = step.type === 'link' ? { predicate: step.iri } : undefined;
    if (isOneArc) return { growth, trigger, pattern: { ...pattern, path } };
    const toNewArc: A.Pattern = { ...pattern, path, object: factory.variable('#newArc') };
    const starts = distinctOf(toNewArc, [...inScopeVariables({ ...pattern, object: pattern.subject })]);
    return { growth, trigger, pattern: joinOf([starts, pattern]) };
  });
}

/**
 * The solutions of `input` for which an EXISTS of the condition may have come true. Undefined unless only `&&` and `||`
 * lead to each EXISTS that reads a recursive graph.
 */
function conditionDeltas(input: A.Pattern, condition: Expression, active: Active): Delta[] | undefined {
  if (condition.type === 'exists') {
    const certain = certainVariables(input);
    return deltasOf(condition.pattern, active).map(({ growth, trigger, seed, pattern }) => {
      // Joining with the new triples spares testing every solution.
      const shared = seed ? [...inScopeVariables(seed)].filter((name) => certain.has(name)) : [];
      const candidates = seed ? joinOf([distinctOf(seed, shared), input]) : input;
      return {
        growth,
        trigger,
        pattern: { type: 'filter', input: candidates, condition: { type: 'exists', pattern } },
      };
    });
  }
  if (condition.type === 'builtIn' && (condition.name === '&&' || condition.name === '||')) {
    const parts = condition.args.map((arg) => conditionDeltas(input, arg, active));
    return parts.every((part) => part !== undefined) ? parts.flat() : undefined;
  }
  return growthsRead(condition, active).length === 0 ? [] : undefined;
}
