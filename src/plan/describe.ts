import { toNTriples } from '../terms/n-triples.js';
import type { PlanContext } from './context.js';
import { childrenOf, type Operator, type Plan } from './plan.js';
import type { IdPath, Scan } from './relation.js';
import type { Slot, SlotAggregate, SlotExpression } from './slot-expression.js';
import { NO_SLOT, slotsOf, type Operand, type SlotSet } from './slots.js';

export interface PlanDescription {
  readonly operator: string;
  readonly detail: string;
  readonly estimatedRows: number;
  readonly actualRows?: number;
  readonly milliseconds?: number;
  readonly children: readonly PlanDescription[];
}

export interface Measurement {
  readonly rows: number;
  readonly milliseconds: number;
}

export function describePlan(
  plan: Plan,
  context: PlanContext,
  measurements?: ReadonlyMap<Operator, Measurement>,
): PlanDescription {
  const [operator, detail] = new Spelling(context).operator(plan.operator);
  const measured = measurements?.get(plan.operator);
  const children = childrenOf(plan.operator).filter(({ operator: { type } }) => type !== 'unit' && type !== 'seed');
  return {
    operator,
    detail,
    estimatedRows: Math.ceil(plan.rows),
    ...(measured && { actualRows: measured.rows, milliseconds: measured.milliseconds }),
    children: children.map((child) => describePlan(child, context, measurements)),
  };
}

const SCAN_NAMES = { scan: 'Scan', merge: 'MergeJoin', lookup: 'LookupJoin', hash: 'HashJoin' } as const;
const PATH_SIGNS = { zeroOrMore: '*', oneOrMore: '+', zeroOrOne: '?', sequence: '/', alternative: '|' } as const;

/** Writes the parts of a plan much as a query would. */
class Spelling {
  constructor(private readonly context: PlanContext) {}

  operator(node: Operator): [name: string, detail: string] {
    switch (node.type) {
      case 'unit':
      case 'seed':
        return ['Unit', ''];
      case 'table':
        return ['Values', this.#slots(node.table.possible)];
      case 'scanJoin':
        return [SCAN_NAMES[node.method], this.#scan(node.scan)];
      case 'hashJoin':
        return ['HashJoin', this.#slots(node.input.possible & node.build.possible)];
      case 'pathJoin': {
        const { subject, path, object } = node.closure;
        return ['Path', `${this.#operand(subject)} ${this.#path(path)} ${this.#operand(object)}`];
      }
      case 'callJoin':
        return ['Call', `${node.call.callee.name}(${node.call.args.map((arg) => this.#operand(arg)).join(', ')})`];
      case 'filter':
        return ['Filter', this.#expression(node.expression)];
      case 'bind':
        return [
          'Bind',
          node.assignments
            .map(({ slot, expression }) => `${this.#expression(expression)} AS ${this.#slot(slot)}`)
            .join(', '),
        ];
      case 'equalityKey':
        return ['EqualityKey', `${this.#expression(node.expression)} AS ${this.#slot(node.slot)}`];
      case 'optional':
        return ['Optional', this.#slots(node.passed)];
      case 'exists':
        if (typeof node.outcome === 'number') return ['Exists', `AS ${this.#slot(node.outcome)}`];
        return [node.outcome === 'matched' ? 'SemiJoin' : 'AntiJoin', this.#slots(node.passed)];
      case 'union':
        return ['Union', ''];
      case 'lateral':
        return ['ForEach', this.#slots(node.passed)];
      case 'group': {
        const aggregates = node.aggregates.map(
          ({ slot, aggregate }) => `${this.#aggregate(aggregate)} AS ${this.#slot(slot)}`,
        );
        return ['Group', [...node.keys.map((key) => this.#slot(key)), ...aggregates].join(', ')];
      }
      case 'window': {
        const { callee, inputs, outputs, partition } = node.window;
        const list = (slots: readonly Slot[]): string => slots.map((slot) => this.#slot(slot)).join(' ');
        const rest = `${partition.length > 0 ? `PARTITION BY ${list(partition)} ` : ''}AS ${list(outputs)}`;
        return callee === 'rowNumber' ? ['RowNumber', rest] : ['TableCall', `${callee.name}(${list(inputs)}) ${rest}`];
      }
      case 'distinctCount':
      case 'groupCount':
        return [
          node.type === 'groupCount' ? 'GroupCount' : 'DistinctCount',
          `${this.#slot(node.scan.slots[node.position])} in ${this.#scan(node.scan)}`,
        ];
      case 'sort': {
        const keys = node.keys.map(
          ({ expression, descending }) => `${descending ? 'DESC ' : ''}${this.#expression(expression)}`,
        );
        return ['Sort', keys.join(', ') + (node.limit === Infinity ? '' : `, first ${node.limit}`)];
      }
      case 'distinct':
        return ['Distinct', this.#slots(node.slots)];
      case 'distinctJoin':
        return ['DistinctJoin', this.#slots(node.passed | node.slots)];
      case 'slice':
        return ['Slice', `OFFSET ${node.offset}${node.limit === Infinity ? '' : ` LIMIT ${node.limit}`}`];
      case 'failure':
        return ['Failure', node.message];
    }
  }

  #slot(slot: Slot): string {
    const name = this.context.names[slot];
    return name.startsWith('#') ? `?#${slot}` : `?${name}`;
  }

  #slots(slots: SlotSet): string {
    return slotsOf(slots)
      .map((slot) => this.#slot(slot))
      .join(' ');
  }

  #term(id: number): string {
    return toNTriples(this.context.terms.term(id));
  }

  #operand({ slot, id }: Operand): string {
    return slot === NO_SLOT ? this.#term(id) : this.#slot(slot);
  }

  #scan({ ids, slots }: Scan): string {
    const triple = [0, 1, 2].map((position) => this.#operand({ slot: slots[position], id: ids[position] })).join(' ');
    return slots[3] === NO_SLOT ? triple : `GRAPH ${this.#slot(slots[3])} { ${triple} }`;
  }

  #path(path: IdPath): string {
    if (path.type === 'step') {
      const test =
        path.predicate === 0 ? `!(${path.excluded.map((id) => this.#term(id)).join('|')})` : this.#term(path.predicate);
      return path.backwards ? `^${test}` : test;
    }
    const sign = PATH_SIGNS[path.type];
    return 'paths' in path
      ? `(${path.paths.map((part) => this.#path(part)).join(sign)})`
      : this.#path(path.path) + sign;
  }

  #expression(expression: SlotExpression): string {
    if (expression.type === 'constant') return toNTriples(expression.term);
    if (expression.type === 'slot') return this.#slot(expression.slot);
    const args = expression.args.map((arg) => this.#expression(arg));
    if (expression.type === 'function') return `<${expression.iri}>(${args.join(', ')})`;
    const isInfix = args.length > 1 && !/^\w/.test(expression.name);
    return isInfix ? `(${args.join(` ${expression.name} `)})` : `${expression.name.toUpperCase()}(${args.join(', ')})`;
  }

  #aggregate({ name, distinct, args }: SlotAggregate): string {
    const written = args.length === 0 ? '*' : args.map((arg) => this.#expression(arg)).join(', ');
    return `${name.includes(':') ? `<${name}>` : name.toUpperCase()}(${distinct ? 'DISTINCT ' : ''}${written})`;
  }
}
