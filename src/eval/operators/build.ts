import type { Plan } from '../../plan/plan.js';
import { Bind } from './bind.js';
import { CallJoin } from './call-join.js';
import { Distinct } from './distinct.js';
import { DistinctJoin } from './distinct-join.js';
import { EqualityKey } from './equality-key.js';
import { Exists } from './exists.js';
import { Filter } from './filter.js';
import { Group } from './group.js';
import { GroupCount } from './group-count.js';
import { HashJoin } from './hash-join.js';
import { Lateral } from './lateral.js';
import type { Builder, Demand, Operator } from './operator.js';
import { Optional } from './optional.js';
import { PathJoin } from './path-join.js';
import { RowNumber } from './row-number.js';
import { ScanJoin } from './scan-join.js';
import { Slice } from './slice.js';
import { Sort } from './sort.js';
import { distinctCount, seed, table, unit } from './sources.js';
import { TableCall } from './table-call.js';
import { Union } from './union.js';

/** The last operator of a plan. It asks the builder for those that it reads from. */
export function buildOperator({ operator: node }: Plan, demand: Demand, builder: Builder): Operator {
  switch (node.type) {
    case 'unit':
      return unit;
    case 'seed':
      return seed;
    case 'table':
      return table(node.table);
    case 'distinctCount':
      return distinctCount(node, builder.execution.terms);
    case 'groupCount':
      return new GroupCount(node, builder.execution.terms);
    case 'scanJoin':
      return new ScanJoin(node, demand, builder);
    case 'hashJoin':
      return new HashJoin(node, demand, builder);
    case 'pathJoin':
      return new PathJoin(node, demand, builder);
    case 'callJoin':
      return new CallJoin(node, demand, builder);
    case 'filter':
      return new Filter(node, demand, builder);
    case 'bind':
      return new Bind(node, demand, builder);
    case 'equalityKey':
      return new EqualityKey(node, demand, builder);
    case 'optional':
      return new Optional(node, demand, builder);
    case 'exists':
      return new Exists(node, demand, builder);
    case 'union':
      return new Union(node, demand, builder);
    case 'lateral':
      return new Lateral(node, demand, builder);
    case 'group':
      return new Group(node, demand, builder);
    case 'window':
      return new (node.window.callee === 'rowNumber' ? RowNumber : TableCall)(node, demand, builder);
    case 'sort':
      return new Sort(node, demand, builder);
    case 'distinct':
      return new Distinct(node, demand, builder);
    case 'distinctJoin':
      return new DistinctJoin(node, demand, builder);
    case 'slice':
      return new Slice(node, demand, builder);
    case 'failure':
      throw builder.execution.error(node.message, node.span);
  }
}
