/** The values of conditions, and the functions on them, as XPath 1.0 has them. */
import type { Operator } from '../syntax/tree.js';

export type Value = string | number | boolean;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

export function toNumber(value: Value): number {
  if (typeof value !== 'string') return Number(value);
  return NUMBER.test(value.trim()) ? Number(value) : NaN;
}

export function compare(left: Value, operator: Operator, right: Value): boolean {
  if (operator === '=' || operator === '!=') return areEqual(left, right) === (operator === '=');
  const [a, b] = [toNumber(left), toNumber(right)];
  return (operator.startsWith('<') ? a < b : a > b) || (operator.endsWith('=') && a === b);
}

function areEqual(left: Value, right: Value): boolean {
  if (typeof left === 'boolean' || typeof right === 'boolean') return Boolean(left) === Boolean(right);
  return typeof left === 'number' || typeof right === 'number' ? toNumber(left) === toNumber(right) : left === right;
}

/** Where an IRI's local name starts. */
export function endOfNamespace(iri: string): number {
  return 1 + ([...'#/:'].map((mark) => iri.lastIndexOf(mark)).find((at) => at >= 0) ?? -1);
}

function substring(text: string, start: string, length?: string): string {
  const first = Math.round(toNumber(start));
  const end = length === undefined ? Infinity : first + Math.round(toNumber(length));
  return [...text].filter((_, i) => i + 1 >= first && i + 1 < end).join('');
}

/** Those that take their arguments as strings. */
export const stringFunctions = {
  'starts-with': (text: string, start: string) => text.startsWith(start),
  contains: (text: string, part: string) => text.includes(part),
  concat: (...texts: string[]) => texts.join(''),
  'substring-before': (text: string, mark: string) => text.slice(0, Math.max(0, text.indexOf(mark))),
  'substring-after': (text: string, mark: string) =>
    text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : '',
  substring,
  'string-length': (text: string) => [...text].length,
  'normalize-space': (text: string) => text.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, ''),
  string: (text: string) => text,
  true: () => true,
  false: () => false,
};
