import { TercetError, type ErrorCode } from '../terms/errors.js';
import type { SourceLocation, Span } from './span.js';

function position(text: string, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (const lineBreak of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = lineBreak.index + lineBreak[0].length;
  }
  return { line, column: offset - lineStart + 1 };
}

/** Columns count UTF-16 code units, as editors do. */
export function locateIn(text: string, span: Span): SourceLocation {
  const end = position(text, span.end);
  return { ...position(text, span.start), endLine: end.line, endColumn: end.column };
}

/** A fault in a request's text. It keeps its whole extent, so that an editor can underline it. */
export class SourceError extends TercetError {
  readonly endLine: number;
  readonly endColumn: number;
  /** The message without the place. */
  readonly reason: string;

  constructor(reason: string, text: string, span: Span, code: ErrorCode = 'SYNTAX') {
    const { line, column, endLine, endColumn } = locateIn(text, span);
    super(code, `Line ${line}, column ${column}: ${reason}`, { line, column });
    this.endLine = endLine;
    this.endColumn = endColumn;
    this.reason = reason;
  }
}
