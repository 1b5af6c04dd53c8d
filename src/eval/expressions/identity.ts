import type { BuiltIn } from '../../syntax/expression.js';
import type { Slot, SlotExpression } from '../../plan/slot-expression.js';
import { factsOf } from '../../terms/facts.js';
import type { Term } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind, KINDS_EQUAL_BY_IDENTITY } from '../../terms/kind.js';
import { isSimple } from '../../terms/values.js';
import { newColumn } from '../batch.js';
import type { QueryTerms } from '../query-terms.js';
import { evaluateInto } from './control.js';
import { Vector, type Evaluator } from './vector.js';

// Tests that ids answer with little or no look at the terms.

/** A literal of an unknown datatype is not among them, as comparing it with another literal is an error. */
const SETTLED_BY_ID = KINDS_EQUAL_BY_IDENTITY & ~(1 << Kind.OtherLiteral);

/** A quicker evaluator than `general`, if the call is such a test. */
export function identityTest(
  name: BuiltIn,
  args: readonly SlotExpression[],
  general: Evaluator,
  terms: QueryTerms,
): Evaluator | undefined {
  if (name === 'bound') return args[0].type === 'slot' ? isBound(args[0].slot, terms) : undefined;
  if (name !== '=' && name !== '!=' && name !== 'sameterm' && name !== 'in') return undefined;
  const [tested, ...others] = name !== 'in' && args[0].type === 'constant' ? args.toReversed() : args;
  if (tested.type !== 'slot' || others.length === 0) return undefined;
  if (name !== 'in' && others[0].type === 'slot') return slotsEqual(name, tested.slot, others[0].slot, general, terms);

  if (!others.every((other) => other.type === 'constant')) return undefined;
  const members = others.map(({ term }) => term);
  const settled = name === 'sameterm' || members.every((term) => (SETTLED_BY_ID >> factsOf(term).kind) & 1);
  return settled ? isAmong(name, tested.slot, members, terms) : undefined;
}

function isBound(slot: Slot, terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  return ({ columns, rows, count }) => {
    if (out.grow(count) > 0) out.kinds.fill(Kind.Boolean);
    const column = columns[slot];
    const { values } = out;
    for (let i = 0; i < count; i++) values[i] = column !== undefined && column[rows[i]] !== UNBOUND ? 1 : 0;
    return out;
  };
}

function isAmong(name: BuiltIn, slot: Slot, members: readonly Term[], terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  const ifFound = name === '!=' ? 0 : 1;
  const unknownFails = name !== 'sameterm' && members.some(isSimple);
  let ids: Set<Id> | undefined;
  return ({ columns, rows, count }) => {
    const set = (ids ??= new Set(members.map((member) => terms.intern(member))));
    const [first] = set;
    const several = set.size > 1;
    const column = columns[slot];
    out.grow(count);
    const { kinds, values } = out;
    for (let i = 0; i < count; i++) {
      const id = column === undefined ? UNBOUND : column[rows[i]];
      const fails = id === UNBOUND || (unknownFails && terms.kind(id) === Kind.OtherLiteral);
      kinds[i] = fails ? Kind.None : Kind.Boolean;
      values[i] = id === first || (several && set.has(id)) ? ifFound : 1 - ifFound;
    }
    return out;
  };
}

function slotsEqual(name: BuiltIn, left: Slot, right: Slot, general: Evaluator, terms: QueryTerms): Evaluator {
  const out = new Vector(terms);
  const ifSame = name === '!=' ? 0 : 1;
  const byValue = name !== 'sameterm';
  let unsettled = newColumn(0);
  return (selection) => {
    const { columns, rows, count } = selection;
    const as = columns[left];
    const bs = columns[right];
    if (as === undefined || bs === undefined) return general(selection);
    if (out.grow(count) > 0) unsettled = newColumn(out.kinds.length);
    let unsettledCount = 0;
    for (let i = 0; i < count; i++) {
      const a = as[rows[i]];
      const b = bs[rows[i]];
      out.setComputed(i, a === UNBOUND || b === UNBOUND ? Kind.None : Kind.Boolean, a === b ? ifSame : 1 - ifSame);
      if (byValue && !isSettledByIds(a, b, terms)) unsettled[unsettledCount++] = i;
    }
    evaluateInto(out, general, selection, unsettled, unsettledCount);
    return out;
  };
}

function isSettledByIds(a: Id, b: Id, terms: QueryTerms): boolean {
  const kind = terms.kind(a);
  return kind === Kind.String ? terms.kind(b) !== Kind.OtherLiteral : ((SETTLED_BY_ID >> kind) & 1) === 1;
}
