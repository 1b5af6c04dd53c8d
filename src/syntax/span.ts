/** A piece of a request's text. Only the request that holds it can `locate` it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Counted from 1. The end is the place just after the last character. */
export interface SourceLocation {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}
