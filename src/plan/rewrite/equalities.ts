import { OBJECT, PREDICATE } from '../../store/quad-source.js';
import { factory, type Term } from '../../terms/factory.js';
import { factsOf } from '../../terms/facts.js';
import { Kind, KINDS_EQUAL_BY_IDENTITY, type KindSet } from '../../terms/kind.js';
import { isSimple } from '../../terms/values.js';
import type { PlanContext } from '../context.js';
import { argumentsOf, formula, read, type Formula } from '../formula.js';
import type { Relation, Scan } from '../relation.js';
import { assign, listOf, scan } from '../relations.js';
import type { Slot, SlotExpression } from '../slot-expression.js';
import { has, idOperand, slotOperand, type Operand, type SlotSet } from '../slots.js';

/** A text tells which term of each of these kinds has it. A blank node has none. */
const KINDS_FOUND_BY_TEXT: KindSet = (1 << Kind.BlankNode) | (1 << Kind.Iri) | (1 << Kind.String);

export interface Conjunction {
  readonly members: readonly Relation[];
  readonly conditions: readonly Formula[];
}

/**
 * Turns conditions that only equal ids can meet into parts of the join, so that an index answers them.
 * `given` is what the rows fed into the join always bind.
 */
export function equalitiesAsJoins(whole: Conjunction, given: SlotSet, context: PlanContext): Conjunction {
  let { members } = whole;
  const conditions = whole.conditions.filter(({ expression }) => {
    const rewritten = equateSlots(expression, members, given) ?? equateConstants(expression, members, context);
    members = rewritten ?? members;
    return rewritten === undefined;
  });
  return { members, conditions };
}

function scansOf(members: readonly Relation[], slot: Slot): Scan[] {
  return members.filter((member): member is Scan => member.type === 'scan' && member.slots.includes(slot));
}

/** `?a = ?b`: the scans of one use the other instead. */
function equateSlots(expression: SlotExpression, members: readonly Relation[], given: SlotSet): Relation[] | undefined {
  const [left, right] = argumentsOf(expression, '=', 'sameterm') ?? [];
  if (left?.type !== 'slot' || right?.type !== 'slot') return undefined;
  const byValue = argumentsOf(expression, '=') !== undefined;
  if (byValue && ![left, right].some(({ slot }) => holdsOnly(KINDS_EQUAL_BY_IDENTITY, slot, members))) return undefined;

  const [kept, replaced] = has(given, right.slot) ? [right.slot, left.slot] : [left.slot, right.slot];
  const scans = scansOf(members, replaced);
  const keptIsBound =
    has(given, kept) || members.some((member) => member.type !== 'assign' && has(member.certain, kept));
  if (!keptIsBound || scans.length === 0 || scans.some(({ slots }) => slots.includes(kept))) return undefined;
  return [...replaceInScans(members, replaced, slotOperand(kept)), assign(replaced, formula(read(kept)))];
}

/** Whether some scan limits the slot to these kinds, which must include IRIs and blank nodes. */
function holdsOnly(kinds: KindSet, slot: Slot, members: readonly Relation[]): boolean {
  return scansOf(members, slot).some(
    ({ slots, ids, source }) =>
      slots[OBJECT] !== slot || (source.statistics(ids[PREDICATE]).objectKinds & ~kinds) === 0,
  );
}

/** `?a = :x`, `?a IN (:x, :y)`, `?a = :x || ?a = :y` and `STR(?a) = "x"`. */
function equateConstants(
  expression: SlotExpression,
  members: readonly Relation[],
  context: PlanContext,
): Relation[] | undefined {
  const choice = choiceOf(expression);
  if (choice === undefined || scansOf(members, choice.slot).length === 0) return undefined;
  const { slot, terms, byText } = choice;
  if (byText && !holdsOnly(KINDS_FOUND_BY_TEXT, slot, members)) return undefined;
  const ids = [...new Set(terms.map((term) => context.terms.intern(term)))];
  if (ids.length !== 1) return [...members, listOf(slot, Uint32Array.from(ids).sort())];
  return [
    ...replaceInScans(members, slot, idOperand(ids[0])),
    assign(slot, formula({ type: 'constant', term: terms[0] })),
  ];
}

/** An expression that is true exactly when the slot holds one of the terms. */
interface Choice {
  readonly slot: Slot;
  readonly terms: readonly Term[];
  /** That holds only for `KINDS_FOUND_BY_TEXT`. */
  readonly byText: boolean;
}

function choiceOf(expression: SlotExpression): Choice | undefined {
  if (expression.type !== 'builtIn') return undefined;
  const { name, args } = expression;
  if (name === '||') {
    const choices = args.map(choiceOf);
    const slot = choices[0]?.slot;
    if (slot === undefined || !choices.every((choice): choice is Choice => choice?.slot === slot)) return undefined;
    return { slot, terms: choices.flatMap(({ terms }) => terms), byText: choices.some(({ byText }) => byText) };
  }
  if (name !== 'in' && name !== '=' && name !== 'sameterm') return undefined;
  const [tested, ...others] = name !== 'in' && args[0].type === 'constant' ? [args[1], args[0]] : args;
  if (!others.every((other) => other.type === 'constant')) return undefined;
  const terms = others.map(({ term }) => term);
  const [spelt] = argumentsOf(tested, 'str') ?? [];
  if (spelt?.type === 'slot' && terms.every(isSimple)) {
    return { slot: spelt.slot, terms: terms.flatMap((term) => [term, factory.namedNode(term.value)]), byText: true };
  }
  if (tested.type !== 'slot') return undefined;
  const isById = name === 'sameterm' || terms.every((term) => (1 << factsOf(term).kind) & KINDS_EQUAL_BY_IDENTITY);
  return isById ? { slot: tested.slot, terms, byText: false } : undefined;
}

function replaceInScans(members: readonly Relation[], slot: Slot, by: Operand): Relation[] {
  return members.map((member) => {
    const position = member.type === 'scan' ? member.slots.indexOf(slot) : -1;
    if (member.type !== 'scan' || position < 0) return member;
    return scan(member.source, member.ids.with(position, by.id), member.slots.with(position, by.slot));
  });
}
