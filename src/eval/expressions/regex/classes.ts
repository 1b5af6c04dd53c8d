import { blockRange } from './blocks.js';

// The character classes of XML Schema, each as the text between the brackets of a JavaScript class.

type Range = readonly [first: number, last: number];

export function codePoint(value: number): string {
  return `\\u{${value.toString(16)}}`;
}

function inside(ranges: readonly Range[]): string {
  return ranges.map(([first, last]) => `${codePoint(first)}-${codePoint(last)}`).join('');
}

function outside(ranges: readonly Range[]): string {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  return inside([...gaps, [next, 0x10ffff]]);
}

// oxfmt-ignore
const SPACE: readonly Range[] = [[0x9, 0xa], [0xd, 0xd], [0x20, 0x20]];

// oxfmt-ignore
const NAME_START: readonly Range[] = [
  [0x3a, 0x3a], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a], [0xc0, 0xd6], [0xd8, 0xf6], [0xf8, 0x2ff], [0x370, 0x37d],
  [0x37f, 0x1fff], [0x200c, 0x200d], [0x2070, 0x218f], [0x2c00, 0x2fef], [0x3001, 0xd7ff], [0xf900, 0xfdcf],
  [0xfdf0, 0xfffd], [0x10000, 0xeffff],
];

// oxfmt-ignore
const NAME: readonly Range[] = [...NAME_START, [0x2d, 0x2e], [0x30, 0x39], [0xb7, 0xb7], [0x300, 0x36f], [0x203f, 0x2040]];

/** By the letter after the backslash. */
export const CLASS_ESCAPES: ReadonlyMap<string, string> = new Map([
  ['d', String.raw`\p{Nd}`],
  ['D', String.raw`\P{Nd}`],
  ['w', String.raw`\p{L}\p{M}\p{N}\p{S}`],
  ['W', String.raw`\p{P}\p{Z}\p{C}`],
  ['s', inside(SPACE)],
  ['S', outside(SPACE)],
  ['i', inside(NAME_START)],
  ['I', outside(NAME_START)],
  ['c', inside(NAME)],
  ['C', outside(NAME)],
]);

/** A general category such as `Lu`, or a block such as `IsGreek`. */
export function propertyClass(name: string, negated: boolean): string {
  if (/^[LMNPZSC][a-z]?$/.test(name)) return `\\${negated ? 'P' : 'p'}{${name}}`;
  const range = name.startsWith('Is') ? blockRange(name.slice(2)) : undefined;
  if (range === undefined) throw new SyntaxError('There is no such category or block.');
  return negated ? outside([range]) : inside([range]);
}
