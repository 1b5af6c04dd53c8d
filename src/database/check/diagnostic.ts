import type { SourceLocation } from '../../syntax/span.js';

/**
 * - `syntax`: the text is not in the language.
 * - `call`: a procedure or a function is misused.
 * - `view`: a view is wrongly defined.
 * - `unknown-property`, `unknown-class`: neither the data, its ontology nor a standard vocabulary has the name.
 * - `literal-range`: a literal is outside its property's range.
 * - `path-disjoint`: two steps of a path can't meet.
 * - `variable-class`: a variable is used as classes that are disjoint.
 */
export type DiagnosticCode =
  | 'syntax'
  | 'call'
  | 'view'
  | 'unknown-property'
  | 'unknown-class'
  | 'literal-range'
  | 'path-disjoint'
  | 'variable-class';

/** One finding of `check`. Lines and columns count from 1, and the end is the place just after the last character. */
export interface Diagnostic extends SourceLocation {
  /** A request with an error can't run. One with a warning can, but is unlikely to do what was meant. */
  readonly severity: 'error' | 'warning';
  readonly code: DiagnosticCode;
  readonly message: string;
  /** Text to put in the place of what the diagnostic points at. */
  readonly suggestion?: string;
}
