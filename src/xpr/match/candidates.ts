/** Where in the indexes the items that pass a step must lie, as far as the step's text tells. */
import { OBJECT, PREDICATE, SUBJECT } from '../../store/quad-source.js';
import { factory } from '../../terms/factory.js';
import { UNBOUND, type Id } from '../../terms/ids.js';
import { Kind } from '../../terms/kind.js';
import { isCurrentItem, type Expression, type Path, type Step } from '../syntax/tree.js';
import { boundPositions, type Arc, type Graph, type Item, type ItemKind } from './graph.js';

/** The arcs that match a pattern or, with `end`, the nodes at that end of them. */
interface Range {
  readonly pattern: Arc;
  readonly end?: typeof SUBJECT | typeof OBJECT;
}

/** They hold every item that passes, and perhaps others. */
export interface Candidates {
  readonly ranges: readonly Range[];
  /** An upper bound. */
  readonly count: number;
}

/** A literal of another kind could have the same text as a plain string. */
const NO_RIVALS_OF_STRINGS = (1 << Kind.String) | (1 << Kind.Iri) | (1 << Kind.BlankNode);

const DIRECTIONS = ['', 'ltr', 'rtl'] as const;

/** Texts and nested conditions are followed to the indexes only where that takes no more look-ups than this. */
const MOST_RANGES = 1024;
const MOST_STEPS_AHEAD = 8;

export function candidatesOf(step: Step, kind: ItemKind, graph: Graph): Candidates {
  const counted = (ranges: readonly Range[]): Candidates => ({
    ranges,
    count: ranges.reduce(
      (sum, { pattern, end }) => sum + (end !== undefined && pattern[end] ? 1 : graph.count(pattern)),
      0,
    ),
  });
  const fewest = (choices: readonly (Candidates | undefined)[]): Candidates | undefined =>
    choices.reduce((best, choice) => (choice && (!best || choice.count < best.count) ? choice : best), undefined);

  function ofCondition(condition: Expression): Candidates | undefined {
    if (condition.type === 'and') return fewest(condition.operands.map(ofCondition));
    if (condition.type === 'or') {
      const choices = condition.operands.map(ofCondition);
      if (!choices.every((choice) => choice !== undefined)) return undefined;
      return {
        ranges: choices.flatMap(({ ranges }) => ranges),
        count: choices.reduce((sum, { count }) => sum + count, 0),
      };
    }
    const otherKind = kind === 'node' ? 'arc' : 'node';
    if (condition.type === 'call' && condition.name === otherKind && isCurrentItem(condition.args[0]))
      return counted([]);
    const ranges = condition.type === 'path' && kind === 'node' ? originsOf(condition, graph) : undefined;
    return ranges && counted(ranges);
  }

  if (kind === 'arc') {
    const predicates = predicatesOf(step, graph) ?? [UNBOUND];
    const arcs = counted(predicates.map((predicate) => ({ pattern: [UNBOUND, predicate, UNBOUND] })));
    return step.conditions.some((condition) => ofCondition(condition)?.count === 0) ? counted([]) : arcs;
  }
  const { test } = step;
  const named = nodesOf(step, graph)?.flatMap((node) => [endsOf(node, SUBJECT), endsOf(node, OBJECT)]);
  if (test.type === 'literal' && !named) return counted(literalsWith(textOf(step), graph));
  const classes = test.type === 'name' ? graph.namesOf(test, kind) : test.type === 'namespace' ? [UNBOUND] : undefined;
  const typed = classes?.map((name): Range => ({ pattern: [UNBOUND, graph.type, name], end: SUBJECT }));
  const narrowest = fewest([named && counted(named), typed && counted(typed), ...step.conditions.map(ofCondition)]);
  return narrowest ?? counted([endsOf(UNBOUND, SUBJECT), endsOf(UNBOUND, OBJECT)]);
}

function endsOf(node: Id, end: typeof SUBJECT | typeof OBJECT): Range {
  return { pattern: end === SUBJECT ? [node, UNBOUND, UNBOUND] : [UNBOUND, UNBOUND, node], end };
}

/** The only predicates that an arc which passes can have, if the step names them. */
export function predicatesOf({ test, conditions }: Step, graph: Graph): Id[] | undefined {
  if (test.type === 'literal') return [];
  return test.type === 'name' ? graph.namesOf(test, 'arc') : namedBy(conditions, graph);
}

/** The only nodes that can pass, if the step names them. */
export function nodesOf({ test, conditions }: Step, graph: Graph): Id[] | undefined {
  if (test.type !== 'literal') return namedBy(conditions, graph);
  const { text, language, datatype } = test;
  if (text === undefined) return undefined;
  if (language !== undefined) {
    return DIRECTIONS.map((direction) => graph.terms.intern(factory.literal(text, { language, direction })));
  }
  if (datatype === undefined || datatype.endsWith('angString')) return undefined;
  return [graph.terms.intern(factory.literal(text, factory.namedNode(datatype)))];
}

/** The object that a predicate must have for it to be a literal with this text, or `UNBOUND` if there are several. */
function objectWith(text: string | undefined, predicate: Id, graph: Graph): Id {
  const isPlain = text !== undefined && (graph.source.statistics(predicate).objectKinds & ~NO_RIVALS_OF_STRINGS) === 0;
  return isPlain ? graph.terms.intern(factory.literal(text)) : UNBOUND;
}

/** Where the literals with a text are, or without one all literals. */
function literalsWith(text: string | undefined, graph: Graph): Range[] {
  const predicates = text === undefined ? undefined : graph.predicates(MOST_RANGES);
  if (!predicates) return [endsOf(UNBOUND, OBJECT)];
  const ranges = predicates.map((predicate): Range => ({
    pattern: [UNBOUND, predicate, objectWith(text, predicate, graph)],
    end: OBJECT,
  }));
  return ranges.filter(({ pattern }) => graph.count(pattern) > 0);
}

function namedBy(conditions: readonly Expression[], graph: Graph): Id[] | undefined {
  const iris = irisOf({ type: 'and', operands: conditions });
  return iris && [...new Set(iris)].map((iri) => graph.idOf(iri));
}

/** The values of `uri(.)` that a condition allows, if it lists them. */
function irisOf(condition: Expression): string[] | undefined {
  if (condition.type === 'and') return condition.operands.map(irisOf).find((iris) => iris !== undefined);
  if (condition.type === 'or') {
    const choices = condition.operands.map(irisOf);
    return choices.every((iris) => iris !== undefined) ? choices.flat() : undefined;
  }
  const iri = requiredText(
    condition,
    (left) => left.type === 'call' && left.name === 'uri' && isCurrentItem(left.args[0]),
  );
  return iri ? [iri] : undefined;
}

function requiredText(condition: Expression, isSubject: (left: Expression) => boolean): string | undefined {
  if (condition.type !== 'comparison' || condition.operator !== '=' || !isSubject(condition.left)) return undefined;
  const { right } = condition;
  return right.type === 'constant' && typeof right.value === 'string' ? right.value : undefined;
}

/** The text of the literal that a step must match or, as an arc, end on. */
function textOf({ test, conditions }: Step): string | undefined {
  if (test.type === 'literal' && test.text !== undefined) return test.text;
  return conditions.map((condition) => requiredText(condition, isCurrentItem)).find((text) => text !== undefined);
}

/** The nodes from which a nested path can take its first arc. */
function originsOf({ from, steps }: Path, graph: Graph): Range[] | undefined {
  const [arc, next] = steps as readonly (Step | undefined)[];
  if (from === 'property' || !arc || arc.gap) return undefined;
  const far = next && !next.gap && (arc.inward || !next.inward) ? next : undefined;
  const nodes = far && (nodesOf(far, graph) ?? fewNodesOf(far, steps.slice(2, MOST_STEPS_AHEAD), graph));
  const text = arc.inward ? undefined : (textOf(arc) ?? (far && textOf(far)));
  const predicates = predicatesOf(arc, graph) ?? [UNBOUND];
  if (predicates.length * (nodes?.length ?? 1) > MOST_RANGES) return undefined;

  return predicates.flatMap((predicate) => {
    const ends = nodes ?? [objectWith(text, predicate, graph)];
    return ends.map((node): Range =>
      arc.inward
        ? { pattern: [node, predicate, UNBOUND], end: OBJECT }
        : { pattern: [UNBOUND, predicate, node], end: SUBJECT },
    );
  });
}

/** The nodes that might pass a step and go on by the steps after it, if they are few. */
function fewNodesOf(step: Step, rest: readonly Step[], graph: Graph): Id[] | undefined {
  const conditions = [...step.conditions, { type: 'path', from: 'item', steps: rest } as const];
  const candidates = candidatesOf({ ...step, conditions }, 'node', graph);
  return candidates.count > MOST_RANGES ? undefined : ([...new Set(itemsOf(candidates, graph))] as Id[]);
}

/** Reads the candidates. A node may come more than once. */
export function* itemsOf({ ranges }: Candidates, { source }: Graph): Generator<Item, void> {
  for (const { pattern, end } of ranges) {
    const isNamed = end !== undefined && pattern[end] !== UNBOUND;
    const cursor = source.cursor(boundPositions(pattern), isNamed ? undefined : end);
    let more = cursor.seek([...pattern, UNBOUND]);
    if (more && isNamed) yield pattern[end];
    for (let last = UNBOUND; more && !isNamed; more = cursor.next()) {
      const { columns } = cursor;
      for (let at = cursor.start; at < cursor.end; at++) {
        if (end === undefined)
          yield [columns[SUBJECT][at], pattern[PREDICATE] || columns[PREDICATE][at], columns[OBJECT][at]];
        else if (columns[end][at] !== last) yield (last = columns[end][at]);
      }
    }
  }
}
