/** The places where a pattern reads a graph, and whether more triples there can only give it more solutions. */
import type { Bgp, Call, Graph, GraphHandle, PathPattern, Pattern, Within } from '../syntax/algebra.js';
import { isTableCall } from '../syntax/declaration.js';
import type { Expression } from '../syntax/expression.js';
import { SKOLEM_MATCH } from '../syntax/skolem-match.js';
import { childrenOf, expressionsOf, inputsOf } from '../syntax/traverse.js';
import { skolemMatch } from './skolem-match.js';

export interface Read {
  readonly leaf: Bgp | PathPattern | Call;
  /** What sets its active graph. Without any, that is the default graph. */
  readonly holder: Graph | Within | undefined;
  /** The outermost operator above it that is not monotone, in words. */
  readonly barrier: string | undefined;
}

export function isSkolemCall({ callee }: Call): boolean {
  return callee === SKOLEM_MATCH || callee === skolemMatch;
}

/** A plugin's table function may match any graph of the dataset. */
export function isReadingWindow(node: Pattern | Expression): boolean {
  return node.type === 'window' && node.callee !== 'rowNumber' && node.callee.readsGraphs !== false;
}

export function readsOf(root: Pattern): Read[] {
  const reads: Read[] = [];

  function visit(pattern: Pattern, holder: Read['holder'], barrier: Read['barrier']): void {
    if (pattern.type === 'service') return;
    if (pattern.type === 'bgp' || pattern.type === 'path' || pattern.type === 'call') {
      const isRead =
        pattern.type === 'bgp'
          ? pattern.triples.length > 0
          : pattern.type === 'path' || pattern.callee.readsGraphs !== false;
      if (isRead) reads.push({ leaf: pattern, holder, barrier });
      return;
    }
    const inside = pattern.type === 'graph' || pattern.type === 'within' ? pattern : holder;
    inputsOf(pattern).forEach((input, index) => visit(input, inside, barrier ?? barrierAbove(pattern, index)));
    for (const expression of expressionsOf(pattern)) {
      const own =
        pattern.type === 'filter' ? undefined : (barrierAbove(pattern, 1) ?? 'an EXISTS that is used as a value');
      inExpression(expression, holder, barrier ?? own);
    }
  }

  function inExpression(expression: Expression, holder: Read['holder'], barrier: Read['barrier']): void {
    if (expression.type === 'exists') return visit(expression.pattern, holder, barrier);
    const name = expression.type === 'builtIn' ? expression.name : undefined;
    const own =
      name === '!' ? 'NOT EXISTS' : name === '&&' || name === '||' ? undefined : 'an EXISTS that is used as a value';
    for (const operand of childrenOf(expression)) inExpression(operand as Expression, holder, barrier ?? own);
  }

  visit(root, undefined, undefined);
  return reads;
}

/** The graphs that `Within` patterns read, each with whether some read of it is not monotone. */
export function graphsReadBy(pattern: Pattern): Map<GraphHandle, boolean> {
  const graphs = new Map<GraphHandle, boolean>();
  for (const { holder, barrier } of readsOf(pattern)) {
    if (holder?.type !== 'within') continue;
    for (const graph of holder.graphs) graphs.set(graph, barrier !== undefined || graphs.get(graph) === true);
  }
  return graphs;
}

function barrierAbove(pattern: Pattern, input: number): string | undefined {
  switch (pattern.type) {
    case 'join':
    case 'union':
    case 'filter':
    case 'extend':
    case 'graph':
    case 'within':
    case 'project':
    case 'distinct':
    case 'reduced':
    case 'orderBy':
      return undefined;
    case 'minus':
      return input === 0 ? undefined : 'MINUS';
    case 'leftJoin':
      return input === 0 ? undefined : 'the optional side of OPTIONAL';
    case 'group':
      return pattern.aggregates.length > 0 ? 'an aggregate' : undefined;
    case 'slice':
      return pattern.limit === undefined ? 'OFFSET' : 'LIMIT';
    case 'window':
      return pattern.callee === 'rowNumber' ? 'rowNumber' : 'a table call';
    case 'functionCall':
      return isTableCall(pattern) ? 'a table call' : undefined;
    default:
      return 'an operation on all rows at once';
  }
}
