import type { PlanDescription } from '../plan/describe.js';
import { INSPECT } from './inspect.js';

/** An operator of a query's plan, and those that feed it. It prints as a tree, and `JSON.stringify` gives its fields. */
export class Plan {
  /** What kind of step this is. The set of operators may change between versions. */
  readonly operator: string;
  /** What it works on, such as a triple pattern or the variables of a join. */
  readonly detail: string;
  readonly estimatedRows: number;
  /** Only with `analyze`. */
  declare readonly actualRows?: number;
  /** Only with `analyze`. */
  declare readonly milliseconds?: number;
  declare readonly children: readonly Plan[];

  /** @internal */
  constructor({ operator, detail, estimatedRows, actualRows, milliseconds, children }: PlanDescription) {
    this.operator = operator;
    this.detail = detail;
    this.estimatedRows = estimatedRows;
    if (actualRows !== undefined) this.actualRows = actualRows;
    if (milliseconds !== undefined) this.milliseconds = milliseconds;
    this.children = children.map((child) => new Plan(child));
  }

  toString(): string {
    const lines: string[] = [];
    const draw = (plan: Plan, branch: string, indent: string): void => {
      lines.push(`${branch}${[plan.operator, plan.detail].join(' ').trim()}  (${figures(plan)})`);
      plan.children.forEach((child, i) => {
        const last = i === plan.children.length - 1;
        draw(child, indent + (last ? '└─ ' : '├─ '), indent + (last ? '   ' : '│  '));
      });
    };
    draw(this, '', '');
    return lines.join('\n');
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }
}

function figures({ estimatedRows, actualRows, milliseconds }: Plan): string {
  const count = (rows: number): string => (rows < 1e15 ? Math.ceil(rows).toLocaleString('en') : rows.toExponential(1));
  const parts = [`estimated rows ${count(estimatedRows)}`];
  if (actualRows !== undefined) parts.push(`actual ${count(actualRows)}`);
  if (milliseconds !== undefined) parts.push(`${milliseconds.toFixed(2)} ms`);
  return parts.join(', ');
}
