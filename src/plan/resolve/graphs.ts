import type { Graph, Pattern } from '../../syntax/algebra.js';
import { inScopeVariables, variablesOf } from '../../syntax/variables.js';
import { formula, read } from '../formula.js';
import type { Relation } from '../relation.js';
import { assign, eachGraph } from '../relations.js';
import { mergeJoins } from '../rewrite/merge-joins.js';
import { NO_SLOT, only } from '../slots.js';
import type { Resolve, Scope } from './scope.js';
import { TripleJoin } from './triples.js';

export function resolveGraph({ name, input }: Graph, scope: Scope, resolve: Resolve): Relation {
  const { context } = scope;
  const { dataset } = context;
  const { slot, id } = new TripleJoin(scope).operand(name);
  if (slot === NO_SLOT) {
    const source = dataset.namedGraph(id);
    if (source !== undefined) return resolve(input, scope.inGraph({ source, slot }));
    // It has no rows, but a call that takes its variables must still be able to follow it.
    return resolve({ type: 'values', variables: [...inScopeVariables(input)], rows: [] }, scope);
  }

  // The graph's variable is bound only after the pattern has matched, so inside, the name needs a slot of its own.
  const inner = input.type === 'bgp' || !variablesOf(input).has(context.names[slot]) ? slot : context.newSlot('#graph');
  const inside = scope.inGraph({ source: dataset.namedGraphs(), slot: inner });
  const relation = findsItsGraph(input)
    ? resolve(input, inside)
    : eachGraph(inner, dataset.graphNames(), resolve(input, inside.substituting(only(inner))));
  return inner === slot ? relation : mergeJoins([relation, assign(slot, formula(read(inner)))]);
}

/** Whether matching quads in all graphs at once gives what matching in each graph in turn would. */
function findsItsGraph(pattern: Pattern): boolean {
  switch (pattern.type) {
    case 'bgp':
      return pattern.triples.length > 0;
    case 'join':
      return (
        pattern.patterns.some(findsItsGraph) &&
        pattern.patterns.every((part) => part.type === 'values' || findsItsGraph(part))
      );
    case 'union':
      return pattern.patterns.every(findsItsGraph);
    case 'leftJoin':
      return findsItsGraph(pattern.left) && findsItsGraph(pattern.right);
    case 'filter':
    case 'extend':
      return findsItsGraph(pattern.input);
    default:
      return false;
  }
}
