/** An upper bound on the work of a backtracking engine, which tells the texts that are safe to give it. */
import type { Atom, RegexNode, Repeat } from './tree.js';

/** Some milliseconds' worth. */
const MOST_STEPS = 4_000_000;

/** Work that grows no faster than this with the text is like that of any other string function. */
const LINEAR_STEPS_PER_CHARACTER = 256;

/** From the longest that a string can be, in strides short enough to notice a bound that rises and then levels off. */
const LENGTHS = [2 ** 30, 2 ** 26, 2 ** 22, 2 ** 18, 2 ** 14];

const LITERAL = /^(?:\\u\{([\da-f]+)\}|[^\\.[])$/u;

/** The most that trying a node at one place can take, and in how many ways it can match there. */
interface Cost {
  readonly steps: number;
  readonly ways: number;
}

/** The length up to which finding all matches in any text is sure to be quick. It is -1 if there is none. */
export function longestSafeText(root: RegexNode): number {
  const items = withoutSureEnd(itemsOf(root));
  const [first] = items;
  const isAnchored = first?.type === 'anchor' && first.source === '^' && !first.flags.includes('m');
  const steps = (length: number): number => costOfSequence(items, length).steps * (isAnchored ? 1 : length + 1);
  if (LENGTHS.every((length) => steps(length) <= MOST_STEPS + LINEAR_STEPS_PER_CHARACTER * length)) return Infinity;
  let safe = -1;
  for (let length = 0; steps(length) <= MOST_STEPS; length += 1 + (length >> 1)) safe = length;
  return safe;
}

function itemsOf(node: RegexNode): readonly RegexNode[] {
  if (node.type === 'group') return itemsOf(node.body);
  return node.type === 'sequence' ? node.items.flatMap(itemsOf) : [node];
}

/** Repeated characters at the very end never give anything back, and the next search starts after them. */
function withoutSureEnd(items: readonly RegexNode[]): readonly RegexNode[] {
  const last = items.at(-1);
  if (last?.type !== 'repeat' || last.body.type !== 'character') return items;
  return last.min === 0 ? withoutSureEnd(items.slice(0, -1)) : items.with(-1, { ...last, max: last.min });
}

function costOf(node: RegexNode, length: number): Cost {
  switch (node.type) {
    case 'character':
    case 'anchor':
      return { steps: 1, ways: 1 };
    case 'reference':
      return { steps: length + 1, ways: 1 };
    case 'look':
      // What follows a repeat says nothing about it when they are matched backwards.
      return { steps: node.behind && hasRepeat(node.body) ? Infinity : costOf(node.body, length).steps + 1, ways: 1 };
    case 'group':
    case 'sequence':
      return costOfSequence(itemsOf(node), length);
    case 'choice':
      return node.options
        .map((option) => costOf(option, length))
        .reduce((a, b) => ({ steps: a.steps + b.steps, ways: a.ways + b.ways }));
    case 'repeat': {
      const { steps, ways } = costOf(node.body, length);
      const rounds = Math.min(node.max, node.min + length);
      const tries = ways === 1 ? rounds + 1 : 2 * ways ** rounds;
      return { steps: tries * steps, ways: ways === 1 ? rounds - node.min + 1 : tries };
    }
  }
}

function hasRepeat(node: RegexNode): boolean {
  if (node.type === 'sequence') return node.items.some(hasRepeat);
  if (node.type === 'choice') return node.options.some(hasRepeat);
  return node.type === 'repeat' || ('body' in node && hasRepeat(node.body));
}

function costOfSequence(items: readonly RegexNode[], length: number): Cost {
  let steps = 1;
  let ways = 1;
  items.forEach((item, index) => {
    const cost = costOf(item, length);
    const hasOneEnd = item.type === 'repeat' && mustStopAt(item, items[index + 1]);
    steps += ways * (cost.steps + (hasOneEnd ? cost.ways : 0));
    if (!hasOneEnd) ways *= cost.ways;
  });
  return { steps, ways };
}

/** Whether `next` can match only where the repeat can't go on, as in `\d+-`. */
function mustStopAt({ body }: Repeat, next: RegexNode | undefined): boolean {
  if (body.type !== 'character' || next === undefined) return false;
  if (next.type === 'anchor') return next.source === '$' && !next.flags.includes('m');
  return next.type === 'character' && next.flags === body.flags && excludes(body, next);
}

function excludes({ source, flags }: Atom, other: Atom): boolean {
  const [literal, code] = LITERAL.exec(other.source) ?? [];
  if (literal === undefined) return false;
  return !new RegExp(source, flags).test(code ? String.fromCodePoint(parseInt(code, 16)) : literal);
}
