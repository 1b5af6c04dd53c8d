import { harmless, widthOf } from './text.js';

/** How much of a long line is shown on either side of the place. */
const CONTEXT = 50;

/** A line of a text, with a caret under one column. Both are counted from 1. */
export function excerpt(text: string, line: number, column: number): string {
  return excerptOfLine(text.split(/\r\n?|\n/)[line - 1] ?? '', line, column);
}

export function excerptOfLine(content: string, line: number, column: number): string {
  const shown = (part: string): string => harmless(part.replaceAll('\t', '  '));
  const at = column - 1;
  const before = at > CONTEXT ? `…${shown(content.slice(at - CONTEXT, at))}` : shown(content.slice(0, at));
  const after = shown(content.slice(at, at + CONTEXT)) + (content.length > at + CONTEXT ? '…' : '');
  const number = String(line);
  return `  ${number} | ${before}${after}\n  ${' '.repeat(number.length)} | ${' '.repeat(widthOf(before))}^`;
}
