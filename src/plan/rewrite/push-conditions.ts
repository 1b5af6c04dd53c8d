import { argumentsOf, type Formula } from '../formula.js';
import type { Join, LeftJoin, Relation } from '../relation.js';
import { antiJoin, extend, group, join, leftJoin, select, union } from '../relations.js';
import { has, isSubset, setOf, type SlotSet } from '../slots.js';

/** Each level takes room on the stack, and a chain of OPTIONALs may have thousands. */
const DEEPEST = 200;

/**
 * Filters a relation, with each condition as deep inside as it can go.
 * `substituted` holds the slots that an enclosing EXISTS may give a value.
 */
export function pushConditions(
  relation: Relation,
  conditions: readonly Formula[],
  substituted: SlotSet,
  depth = 0,
): Relation {
  if (conditions.length === 0) return relation;
  if (depth === DEEPEST) return join([relation], conditions);

  /** Sends the conditions that `canEnter` down through `rebuild`, and keeps the rest above. */
  function split(
    canEnter: (condition: Formula) => boolean,
    rebuild: (push: (part: Relation) => Relation) => Relation,
  ): Relation {
    const entering = conditions.filter((condition) => !condition.volatile && canEnter(condition));
    if (entering.length === 0) return join([relation], conditions);
    const staying = conditions.filter((condition) => !entering.includes(condition));
    return join([rebuild((part) => pushConditions(part, entering, substituted, depth + 1))], staying);
  }

  switch (relation.type) {
    case 'join':
      return pushIntoJoin(relation, conditions, substituted);
    case 'leftJoin': {
      const negation = conditions.find((condition) => asksForNoMatch(condition, relation, substituted));
      if (negation !== undefined) {
        const rest = conditions.filter((condition) => condition !== negation);
        return pushConditions(antiJoin(relation.left, relation.right, relation.conditions), rest, substituted);
      }
      const optional = relation.right.possible & ~relation.left.certain;
      return split(
        ({ slots }) => (slots & optional) === 0n,
        (push) => leftJoin(push(relation.left), relation.right, relation.conditions),
      );
    }
    case 'antiJoin':
      return split(
        () => true,
        (push) => antiJoin(push(relation.left), relation.right, relation.conditions, relation.sharing),
      );
    case 'union':
      return split(
        ({ tests }) => tests.length === 0,
        (push) => union(relation.branches.map(push)),
      );
    case 'extend': {
      const assigned = setOf(relation.assignments.map(({ slot }) => slot));
      return split(
        ({ slots }) => (slots & assigned) === 0n,
        (push) => extend(push(relation.input), relation.assignments),
      );
    }
    case 'group':
      return split(
        ({ slots }) => relation.keys.length > 0 && isSubset(slots, setOf(relation.keys)),
        (push) => group(push(relation.input), relation.keys, relation.aggregates),
      );
    case 'select':
      return split(
        ({ slots }) => relation.offset === 0 && relation.limit === Infinity && isSubset(slots, relation.projection),
        (push) => select(push(relation.input), relation),
      );
    default:
      return join([relation], conditions);
  }
}

const HAS_INSIDE = new Set<Relation['type']>(['join', 'leftJoin', 'antiJoin', 'union', 'extend', 'group', 'select']);

/** The join order places conditions between members. A member with an inside gets a copy, in case it runs alone. */
function pushIntoJoin(relation: Join, conditions: readonly Formula[], substituted: SlotSet): Relation {
  const members = relation.members.map((member) => {
    if (!HAS_INSIDE.has(member.type)) return member;
    const own = conditions.filter(
      ({ slots, tests, volatile }) => !volatile && tests.length === 0 && isSubset(slots, member.certain),
    );
    return pushConditions(member, own, substituted);
  });
  return join(members, [...relation.conditions, ...conditions]);
}

/** Whether the condition is `!BOUND(?x)` of a variable that the optional side alone binds, and always. */
function asksForNoMatch({ expression }: Formula, { left, right }: LeftJoin, substituted: SlotSet): boolean {
  const tested = argumentsOf(argumentsOf(expression, '!')?.[0], 'bound')?.[0];
  return tested?.type === 'slot' && has(right.certain & ~left.possible & ~substituted, tested.slot);
}
