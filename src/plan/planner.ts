import type { Pattern } from '../syntax/algebra.js';
import { planAssignments } from './conditions.js';
import type { PlanContext } from './context.js';
import { planOf, seedOf, UNIT } from './costs.js';
import type { Formula } from './formula.js';
import { planEqualityJoin } from './joins/equality-join.js';
import type { Planning } from './joins/member.js';
import { planJoin } from './joins/plan-join.js';
import { planAntiJoin, planLeftJoin } from './optionals.js';
import type { Plan } from './plan.js';
import type { Relation, Table, Union } from './relation.js';
import { isOnlyDistinct } from './relations.js';
import { resolve } from './resolve/patterns.js';
import { Scope } from './resolve/scope.js';
import { equalitiesAsJoins, type Conjunction } from './rewrite/equalities.js';
import { filtersAsTables } from './rewrite/few-values.js';
import type { Slot } from './slot-expression.js';
import { NO_SLOT, only, slotsOf, type SlotSet } from './slots.js';
import { planDistinctJoin, planGroup, planGroupJoin, planSelect, planWindow } from './subqueries.js';

/** Plans a pattern. The distinct `variables` get the first slots, in their order. */
export function planPattern(pattern: Pattern, variables: readonly string[], context: PlanContext): Plan {
  const scope = new Scope(context, { source: context.dataset.defaultGraph, slot: NO_SLOT });
  for (const name of variables) scope.slot(name);
  return new Planner(context, new Map(), 0n, false).feed(resolve(pattern, scope), UNIT);
}

/** A LIMIT of at most this many rows counts as wanting only the first. */
const FEW_ROWS = 1000;

/** Plans made for estimates, by relation and by what it was fed. Without them, nesting would take exponential time. */
type Memo = Map<Relation, Map<string, Plan>>;

type Link = Extract<Relation, { type: 'leftJoin' | 'antiJoin' | 'extend' }>;

const isLink = (relation: Relation): relation is Link =>
  relation.type === 'leftJoin' || relation.type === 'antiJoin' || relation.type === 'extend';
const below = (link: Link): Relation => (link.type === 'extend' ? link.input : link.left);

class Planner implements Planning {
  readonly optimize: boolean;
  readonly repeats: boolean;

  constructor(
    private readonly context: PlanContext,
    private readonly memo: Memo,
    readonly fixed: SlotSet,
    readonly wantsFirstRows: boolean,
  ) {
    this.optimize = context.optimize;
    this.repeats = context.repeats;
  }

  newSlot(name: string): Slot {
    return this.context.newSlot(name);
  }

  check(): void {
    this.context.check();
  }

  fixing(fixed: SlotSet): Planner {
    return fixed === this.fixed ? this : new Planner(this.context, this.memo, fixed, this.wantsFirstRows);
  }

  alone(relation: Relation): Plan {
    return this.#remember(relation, '', () => this.fixing(0n).feed(relation, UNIT));
  }

  sample(relation: Relation, slots: SlotSet): Plan {
    return this.#remember(relation, `${slots.toString(32)} ${this.fixed.toString(32)}`, () => {
      const domains: number[] = [];
      for (const slot of slotsOf(slots)) domains[slot] = 1;
      return this.feed(relation, planOf({ type: 'seed' }, UNIT, { domains, certain: slots, possible: slots }));
    });
  }

  accepts(relation: Relation, slots: SlotSet): boolean {
    return !relation.sealed && (relation.guarded & slots & ~this.fixed) === 0n;
  }

  join(relation: Relation, input: Plan, conditions: readonly Formula[] = []): Plan {
    if (input === UNIT && conditions.length === 0) return this.feed(relation, input);
    if (relation.type === 'join' && this.accepts(relation, input.possible)) {
      return this.#planJoin({ members: relation.members, conditions: [...relation.conditions, ...conditions] }, input);
    }
    return this.#planJoin({ members: [relation], conditions }, input);
  }

  feed(relation: Relation, input: Plan): Plan {
    switch (relation.type) {
      case 'join':
        return this.#planJoin(relation, input);
      case 'leftJoin':
      case 'antiJoin':
      case 'extend':
        return this.#planChain(relation, input);
      case 'union':
        return this.#planUnion(relation, input);
      case 'eachGraph':
        return this.fixing(this.fixed | only(relation.slot)).join(relation.input, this.join(relation.names, input));
      case 'group':
        if (input !== UNIT && this.accepts(relation, input.possible))
          return planGroupJoin(relation, input, this.#wanting(false));
        return planGroup(relation, this.#wanting(false).join(relation.input, input));
      case 'window':
        return planWindow(relation, this.#wanting(false).join(relation.input, input));
      case 'select': {
        if (input !== UNIT && isOnlyDistinct(relation)) return planDistinctJoin(relation, input, this);
        const stopsEarly = relation.order.length === 0 && relation.offset + relation.limit <= FEW_ROWS;
        return planSelect(relation, this.#wanting(stopsEarly).join(relation.input, input));
      }
      case 'table':
        return planTable(relation);
      default:
        return this.#planJoin({ members: [relation], conditions: [] }, input);
    }
  }

  /** Thousands of OPTIONALs, MINUSes and BINDs may stand on one another, so a loop goes down them. */
  #planChain(top: Link, input: Plan): Plan {
    const links = [top];
    let first = below(top);
    for (; input === UNIT && isLink(first); first = below(first)) links.push(first);
    return links.reduceRight(
      (plan, link) => {
        if (link.type === 'extend') return planAssignments(link.assignments, plan, link.certain, this);
        return link.type === 'leftJoin' ? planLeftJoin(link, plan, this) : planAntiJoin(link, plan, this);
      },
      this.join(first, input),
    );
  }

  #wanting(firstRows: boolean): Planner {
    return new Planner(this.context, this.memo, this.fixed, firstRows);
  }

  #remember(relation: Relation, key: string, plan: () => Plan): Plan {
    let plans = this.memo.get(relation);
    if (plans === undefined) this.memo.set(relation, (plans = new Map<string, Plan>()));
    let known = plans.get(key);
    if (known === undefined) plans.set(key, (known = plan()));
    return known;
  }

  #planJoin(whole: Conjunction, input: Plan): Plan {
    if (!this.optimize || whole.conditions.length === 0) return planJoin(whole, input, this);
    const rewritten = equalitiesAsJoins(whole, input.certain, this.context);
    const byEquality = planEqualityJoin(rewritten, input, this);
    if (byEquality !== undefined) return byEquality;
    const plan = planJoin(rewritten, input, this);
    const tabled = this.wantsFirstRows ? undefined : filtersAsTables(rewritten, plan.cost - input.cost, this.context);
    return tabled === undefined ? plan : planJoin(tabled, input, this);
  }

  #planUnion(union: Union, input: Plan): Plan {
    const seed = seedOf(input);
    const branches = union.branches.map((branch) => this.join(branch, seed));
    const domains = input.domains.slice();
    let rows = 0;
    let cost = input.cost;
    for (const branch of branches) {
      rows += branch.rows;
      cost += branch.cost;
      branch.domains.forEach((domain = 0, slot) => (domains[slot] = Math.max(domains[slot] ?? 0, domain)));
    }
    return planOf(
      { type: 'union', input, branches, passed: input.possible & union.mentioned },
      {
        rows,
        cost,
        domains,
        sortedBy: NO_SLOT,
        certain: input.certain | union.certain,
        possible: input.possible | union.possible,
      },
    );
  }
}

function planTable(table: Table): Plan {
  const { length: rows, certain, possible } = table;
  const domains = table.columns.map((column) => column && rows);
  const sortedBy = table.columns.findIndex((column) => column?.every((id, row) => row === 0 || column[row - 1] <= id));
  return planOf({ type: 'table', table }, { rows, cost: rows, domains, sortedBy, certain, possible });
}
