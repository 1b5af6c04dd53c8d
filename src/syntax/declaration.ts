/** What FUNCTION declares. */
import type { FunctionCall, Group, Pattern, Values } from './algebra.js';
import type { Expression } from './expression.js';
import type { Span } from './span.js';

/** By IRI. Being a map, it is closed to the shape cache, so a request whose declarations differ is parsed anew. */
export type Declarations = ReadonlyMap<string, Declaration>;

export interface Declaration {
  readonly iri: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Without one, the function is defined by the document at its IRI. */
  readonly body?: PatternBody | Remote;
  readonly span?: Span;
}

export interface PatternBody {
  readonly kind: 'pattern';
  /** Its group starts with `callerRows`. */
  readonly pattern: Pattern;
}

/** A service is asked once for each distinct input, and a table function once for each partition. */
export interface Remote {
  readonly kind: 'service' | 'table';
  readonly method: 'GET' | 'POST';
  readonly endpoint: Expression;
  /** One without a value is `POST DATA`. */
  readonly parameters: readonly { readonly name: string; readonly value?: Expression }[];
  /** Those that the endpoint and the parameters read. */
  readonly aggregates: Group['aggregates'];
  readonly format: 'xml' | 'json';
  readonly rows: Selector;
  readonly columns: readonly { readonly value: Selector; readonly type: Selector }[];
  readonly prefixes: Readonly<Record<string, string>>;
}

export interface Selector {
  readonly text: string;
  readonly span?: Span;
}

/** Whether the call sees all its rows at once. One that nothing declares can only be a plugin's, which does. */
export function isTableCall({ iri, declarations }: FunctionCall): boolean {
  const declaration = declarations?.get(iri);
  return !declaration || declaration.body?.kind === 'table';
}

export const CALLER = '#caller';

/** Stands in a function's pattern for the rows that reach a call. */
export function callerRows(inputs: readonly string[]): Values {
  const variables = [CALLER, ...inputs];
  return { type: 'values', variables, rows: [variables.map(() => undefined)] };
}

export function isCallerRows(pattern: Pattern): boolean {
  return pattern.type === 'values' && pattern.variables[0] === CALLER;
}
