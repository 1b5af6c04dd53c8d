/** Random graphs and expressions, with their meaning by plain enumeration. It shares no code with `src/xpr`. */
import fc from 'fast-check';

/** Local names, but a literal is a digit. */
export type Triple = readonly [subject: string, predicate: string, object: string];
type Item = string | Triple;

interface Condition {
  text: string;
  holds(item: Item, graph: Triple[]): boolean;
}

interface Step extends Condition {
  inward: boolean;
  gap?: { nodes: Condition; arcs: Condition };
}

const NODES = ['a', 'b', 'c', 'd', 'e'];
const node = fc.constantFrom(...NODES);
const predicate = fc.constantFrom('p', 'q');
const isNode = (item: Item) => typeof item === 'string';
const isLiteral = (item: Item) => isNode(item) && /^\d/.test(item);
const nameOf = (item: Item) => (isNode(item) ? item : item[1]);

/** `d` is a subclass of `e`, and `q` a subproperty of `p`. The axioms are in a graph that paths don't walk. */
export const SCHEMA = ':schema { :d rdfs:subClassOf :e . :q rdfs:subPropertyOf :p }';
const BELOW: Record<string, string> = { e: 'd', p: 'q' };

const triple = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(node, predicate, node) },
  fc.tuple(node, fc.constant('type'), fc.constantFrom('d', 'e')),
  fc.tuple(node, predicate, fc.constantFrom('1', '2')),
);

export const graphs: fc.Arbitrary<Triple[]> = fc.uniqueArray(triple, { minLength: 5, maxLength: 9, selector: String });

export function turtleOf(graph: Triple[]): string {
  const term = (name: string) => (isLiteral(name) ? name : name === 'type' ? 'a' : `:${name}`);
  return graph.map((terms) => `${terms.map(term).join(' ')} .`).join('\n');
}

/** Tries every way to match. `before` is the item that a nested path goes on from. */
export function enumerate(steps: Step[], graph: Triple[], before?: Item): Item[][] {
  const found = new Map<string, Item[]>();
  const beside = (last: Item | undefined, cameInward: boolean, inward: boolean): Item[] => {
    if (last === undefined) return [...new Set(graph.flatMap(([subject, , object]) => [subject, object]))];
    if (isNode(last)) return graph.filter((arc) => arc[inward ? 2 : 0] === last);
    return [last[cameInward || inward ? 0 : 2]];
  };
  const extend = (items: Item[], position: number, cameInward: boolean): void => {
    if (position === steps.length) return void found.set(items.join('/'), items);
    const { inward, gap, holds } = steps[position];
    const next = (inward: boolean) =>
      beside(items.at(-1) ?? before, cameInward, inward).filter((item) => isNode(item) || !items.includes(item));
    for (const item of next(inward)) if (holds(item, graph)) extend([...items, item], position + 1, inward);
    for (const item of gap ? next(false) : []) {
      if (!isLiteral(item) && gap?.[isNode(item) ? 'nodes' : 'arcs'].holds(item, graph))
        extend([...items, item], position, false);
    }
  };
  extend([], 0, false);
  return [...found.values()];
}

const any: Condition = { text: '*', holds: (item) => !isLiteral(item) };

const named = fc.tuple(fc.constantFrom('p', 'p', 'q', 'd', 'e'), fc.boolean()).map(([name, orBelow]): Condition => ({
  text: `${orBelow ? '^' : ''}:${name}`,
  holds(item, graph) {
    const names = isNode(item) ? graph.filter(([s, p]) => s === item && p === 'type').map(([, , o]) => o) : [item[1]];
    return names.includes(name) || (orBelow && names.includes(BELOW[name]));
  },
}));

const literal = fc.constantFrom<Condition>(
  { text: 'text()', holds: isLiteral },
  { text: '"1"', holds: (item) => item === '1' },
  { text: '"2"^^xsd:integer', holds: (item) => item === '2' },
);

const ofItem = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.tuple(fc.oneof(node, predicate), fc.boolean()).map(([name, equal]): Condition => ({
      text: `uri(.)${equal ? '=' : '!='}":${name}"`,
      holds: (item) => (nameOf(item) === name) === equal,
    })),
  },
  fc.constantFrom<Condition>({ text: 'node(.)', holds: isNode }, { text: 'arc(.)', holds: (item) => !isNode(item) }),
);

export function textOf(steps: Step[]): string {
  const separator = ({ gap }: Step) => (gap ? `//[*[${gap.nodes.text}];*[${gap.arcs.text}]]` : '/');
  const text = steps.map((step, i) => (i === 0 ? '' : separator(step)) + step.text).join('');
  return text.replaceAll('[*[true()];*[true()]]', '');
}

function conditions(depth: number): fc.Arbitrary<Condition> {
  if (depth === 0) return ofItem;
  const nested = paths(depth - 1, 3).chain((steps) => {
    const text = textOf(steps);
    const all = (item: Item, graph: Triple[]) => enumerate(steps, graph, item);
    const endsOnTwo = (items: Item[]) => [items.at(-1)].flat().at(-1) === '2';
    return fc.constantFrom<Condition>(
      { text, holds: (item, graph) => all(item, graph).length > 0 },
      { text: `not(./${text})`, holds: (item, graph) => all(item, graph).length === 0 },
      { text: `count(${text}) > 1`, holds: (item, graph) => all(item, graph).length > 1 },
      { text: `./${text} > 1`, holds: (item, graph) => all(item, graph).some(endsOnTwo) },
    );
  });
  const simple = fc.oneof(ofItem, nested);
  const joined = fc.tuple(simple, fc.constantFrom('and', 'or'), simple).map(([left, operator, right]): Condition => ({
    text: `${left.text} ${operator} ${right.text}`,
    holds: (item, graph) => [left, right][operator === 'and' ? 'every' : 'some']((side) => side.holds(item, graph)),
  }));
  return fc.oneof({ weight: 3, arbitrary: simple }, joined);
}

/** With conditions that nest paths so deep. */
export function paths(depth: number, maxLength: number): fc.Arbitrary<Step[]> {
  const always: Condition = { text: 'true()', holds: () => true };
  const condition = fc.oneof(fc.constant(always), conditions(depth));
  const test = fc.oneof({ weight: 4, arbitrary: fc.constant(any) }, named);
  const axis = fc.constantFrom('', '', '', 'out::', 'in::');
  const resource = fc.tuple(axis, test, condition).map(([axis, test, condition]): Step => ({
    inward: axis === 'in::',
    text: axis + test.text + (condition === always ? '' : `[${condition.text}]`),
    holds: (item, graph) => test.holds(item, graph) && condition.holds(item, graph),
  }));
  const step = fc.oneof(
    { weight: 12, arbitrary: resource },
    literal.map((test) => ({ ...test, inward: false })),
  );
  const gap = fc.option(fc.record({ nodes: condition, arcs: condition }), { freq: 2, nil: undefined });
  return fc
    .array(fc.tuple(gap, step), { minLength: 1, maxLength })
    .map((pairs) => pairs.map(([gap, step], i) => (i === 0 ? step : { ...step, gap })));
}
