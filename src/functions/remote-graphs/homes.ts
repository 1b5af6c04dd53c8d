/** Finds the parts of a query that an endpoint can answer by itself. */
import type { Pattern } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';
import { childrenOf, isExpression } from '../../syntax/traverse.js';
import { writeSelect } from '../../syntax/write/writer.js';
import { namespaces } from '../../terms/vocabulary.js';
import { isVolatile } from '../service/bindable.js';
import { selectionOf } from '../service/selection.js';
import { VALUES_PER_REQUEST } from '../service/values.js';
import type { EndpointGraph } from './endpoint-graph.js';

/** A graph of the dataset: the merge of some at endpoints and, unless `isAllRemote`, of what is here. */
export interface ActiveGraph {
  readonly endpoints: readonly EndpointGraph[];
  readonly isAllRemote: boolean;
}

export const LOCAL: ActiveGraph = { endpoints: [], isAllRemote: false };

/** Where a pattern can run as a whole. One that reads no graph can anywhere. */
export type Home = EndpointGraph | 'here' | 'anywhere';

const STANDARD_AGGREGATES = ['count', 'sum', 'min', 'max', 'avg', 'sample', 'group_concat'];
const CASTS = ['string', 'boolean', 'integer', 'decimal', 'float', 'double', 'dateTime'].map(
  (name) => namespaces.xsd + name,
);
const COMPOUNDS = ['join', 'leftJoin', 'union', 'minus', 'filter', 'extend', 'project', 'distinct', 'reduced'];

export class Homes {
  constructor(private readonly named: ReadonlyMap<string, ActiveGraph>) {}

  of(node: Pattern | Expression, active: ActiveGraph): Home {
    if (isExpression(node)) return isStandard(node) ? this.#shared(childrenOf(node), active) : 'here';
    switch (node.type) {
      case 'bgp':
      case 'path':
        if (node.type === 'bgp' && node.triples.length === 0) return 'anywhere';
        return active.isAllRemote && active.endpoints.length === 1 && isWritable(node) ? active.endpoints[0] : 'here';
      case 'values':
        return node.rows.length > 0 && node.rows.length <= VALUES_PER_REQUEST && isWritable(node) ? 'anywhere' : 'here';
      case 'graph': {
        const graph = node.name.termType === 'NamedNode' ? this.named.get(node.name.value) : undefined;
        const home = graph && this.of(node.input, graph);
        return typeof home === 'object' ? home : 'here';
      }
      case 'group':
        return node.aggregates.every(({ aggregate }) => STANDARD_AGGREGATES.includes(aggregate.name))
          ? this.#shared(childrenOf(node), active)
          : 'here';
      case 'slice': {
        // Only under a LIMIT does it save anything to have the endpoint sort.
        if (node.limit === undefined) return this.of(node.input, active);
        const { input, order } = selectionOf(node, []);
        return this.#shared([input, ...order.map(({ expression }) => expression)], active);
      }
      default:
        return COMPOUNDS.includes(node.type) ? this.#shared(childrenOf(node), active) : 'here';
    }
  }

  #shared(nodes: readonly (Pattern | Expression)[], active: ActiveGraph): Home {
    let shared: Home = 'anywhere';
    for (const node of nodes) {
      const home = this.of(node, active);
      if (home === 'anywhere') continue;
      if (home === 'here' || (shared !== 'anywhere' && shared !== home)) return 'here';
      shared = home;
    }
    return shared;
  }
}

/** Whether every endpoint gives the operator the meaning that it has here. */
function isStandard(expression: Expression): boolean {
  if (expression.type === 'function') return CASTS.includes(expression.iri);
  if (expression.type === 'builtIn')
    return !isVolatile(expression) && !['skolem', 'strsubst'].includes(expression.name);
  if (expression.type !== 'constant') return true;
  return isWritable({ type: 'values', variables: ['value'], rows: [[expression.term]] });
}

export function isWritable(pattern: Pattern): boolean {
  try {
    writeSelect(pattern, []);
    return true;
  } catch {
    return false;
  }
}
