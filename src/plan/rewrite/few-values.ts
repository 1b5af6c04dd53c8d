import { OBJECT, PREDICATE } from '../../store/quad-source.js';
import { UNBOUND } from '../../terms/ids.js';
import { namespaces } from '../../terms/vocabulary.js';
import type { PlanContext } from '../context.js';
import { apply, type Formula } from '../formula.js';
import type { Relation, Scan } from '../relation.js';
import { listOf } from '../relations.js';
import type { SlotExpression } from '../slot-expression.js';
import { only } from '../slots.js';
import type { Conjunction } from './equalities.js';

/** Testing more values than this would hold up the driver, and the table of them would be slow to join. */
const MOST_VALUES = 16_384;

/** Testing one value ahead of the plan, and planning again, must be a small part of the work that they may save. */
const WORK_PER_VALUE = 40;
const LEAST_WORK = 20_000;

/**
 * Where a predicate has few different objects, such as days, ratings or codes, tests each of them once, and joins with
 * those that pass. The planner then knows how many do, and can start from them. Undefined if no filter is of that kind.
 * @param work The cost of the plan that filters row by row.
 */
export function filtersAsTables(whole: Conjunction, work: number, context: PlanContext): Conjunction | undefined {
  // A plan that is run again may meet values that are not there yet.
  if (work < LEAST_WORK || context.repeats) return undefined;
  const most = Math.min(work / WORK_PER_VALUE, MOST_VALUES);
  const tables: Relation[] = [];
  let { conditions } = whole;
  for (const scan of whole.members) {
    if (scan.type !== 'scan' || !hasFewObjects(scan, most)) continue;
    const slot = scan.slots[OBJECT];
    const tests = conditions.filter((condition) => condition.slots === only(slot) && canRunAhead(condition));
    if (tests.length === 0) continue;
    const expression = apply('&&', ...tests.map((test) => test.expression));
    tables.push(listOf(slot, context.passingObjects(scan, expression)));
    conditions = conditions.filter((condition) => !tests.includes(condition));
  }
  return tables.length === 0 ? undefined : { members: [...whole.members, ...tables], conditions };
}

function hasFewObjects({ source, ids }: Scan, most: number): boolean {
  return ids[PREDICATE] !== UNBOUND && ids[OBJECT] === UNBOUND && source.statistics(ids[PREDICATE]).objects <= most;
}

/** A plugin's function may warn or fail, and so must see only the values that reach it. */
function canRunAhead({ expression, tests, volatile }: Formula): boolean {
  return !volatile && tests.length === 0 && isStandard(expression);
}

function isStandard(expression: SlotExpression): boolean {
  if (expression.type === 'function' && !expression.iri.startsWith(namespaces.xsd)) return false;
  return !('args' in expression) || expression.args.every(isStandard);
}
