import type { Term } from '../terms/factory.js';
import type { Pattern } from './algebra.js';
import type { Span } from './span.js';

export type Expression =
  | { readonly type: 'constant'; readonly term: Term; readonly span?: Span }
  | { readonly type: 'variable'; readonly name: string; readonly span?: Span }
  | { readonly type: 'builtIn'; readonly name: BuiltIn; readonly args: readonly Expression[] }
  /** A cast, or a function of a plugin. */
  | { readonly type: 'function'; readonly iri: string; readonly args: readonly Expression[]; readonly span?: Span }
  /** `NOT EXISTS` is `!` of this. */
  | { readonly type: 'exists'; readonly pattern: Pattern };

/**
 * Operators, and keywords in lower case. `&&` and `||` take any number of arguments. `in` has the tested value first,
 * and `NOT IN` is `!` of it. `URI` and `isURI` are `iri` and `isiri`, and `iri` has the base, if there is one, as its
 * second argument. `<<( s p o )>>` is `triple`. `[[f(a)]]` is `skolem` of `f` and `a`. After its three arguments,
 * `strsubst` has the name and the value of each variable that its replacement holds.
 */
// oxfmt-ignore
export type BuiltIn =
  | '||' | '&&' | '!' | '=' | '!=' | '<' | '>' | '<=' | '>=' | '+' | '-' | '*' | '/' | 'uplus' | 'uminus'
  | 'in' | 'bound' | 'if' | 'coalesce' | 'sameterm'
  | 'isiri' | 'isblank' | 'isliteral' | 'isnumeric' | 'str' | 'lang' | 'langdir' | 'haslang' | 'haslangdir'
  | 'datatype' | 'iri' | 'bnode' | 'strdt' | 'strlang' | 'strlangdir' | 'uuid' | 'struuid'
  | 'strlen' | 'substr' | 'ucase' | 'lcase' | 'strstarts' | 'strends' | 'contains' | 'strbefore' | 'strafter'
  | 'encode_for_uri' | 'concat' | 'langmatches' | 'regex' | 'replace'
  | 'abs' | 'round' | 'ceil' | 'floor' | 'rand'
  | 'now' | 'year' | 'month' | 'day' | 'hours' | 'minutes' | 'seconds' | 'timezone' | 'tz'
  | 'md5' | 'sha1' | 'sha256' | 'sha384' | 'sha512'
  | 'triple' | 'subject' | 'predicate' | 'object' | 'istriple'
  | 'skolem' | 'strsubst';

export interface Aggregate {
  /** `count`, `sum`, `min`, `max`, `avg`, `sample`, `group_concat`, or the IRI of a plugin's aggregate. */
  readonly name: string;
  readonly distinct: boolean;
  /** None for `COUNT(*)`. */
  readonly args: readonly Expression[];
  readonly separator?: string;
  /** What the `*` of `COUNT(DISTINCT *)` stands for, where a rewrite has renamed those variables to made-up ones. */
  readonly wildcard?: readonly string[];
}

export interface OrderCondition {
  readonly expression: Expression;
  readonly descending: boolean;
}
