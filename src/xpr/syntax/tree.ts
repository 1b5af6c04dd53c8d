/** A parsed path expression, with its prefixed names expanded. */
import type { FunctionName } from './signatures.js';

/** Matches a literal by those of its parts that are given. */
export interface LiteralTest {
  readonly type: 'literal';
  readonly text?: string;
  /** In lower case. */
  readonly language?: string;
  readonly datatype?: string;
}

/** A name or a namespace tests a node's classes, or an arc's predicate. */
export type Test =
  | { readonly type: 'any' }
  | { readonly type: 'name'; readonly iri: string; readonly orBelow: boolean }
  | { readonly type: 'namespace'; readonly iri: string }
  | LiteralTest;

/** What the nodes and arcs that a gap passes over must satisfy. */
export interface Gap {
  readonly nodes: readonly Expression[];
  readonly arcs: readonly Expression[];
}

export interface Step {
  /** The gap before the step. */
  readonly gap?: Gap;
  /** The axis is `in::`. */
  readonly inward: boolean;
  readonly test: Test;
  readonly conditions: readonly Expression[];
}

/** Inside a condition, the steps go on from the item that is tested. */
export interface Path {
  readonly type: 'path';
  /** How the text starts: with a step, with `.`, or with `rp(.)`. */
  readonly from: 'step' | 'item' | 'property';
  readonly steps: readonly Step[];
}

export interface Constant {
  readonly type: 'constant';
  readonly value: string | number;
  /** For a string with a language or a datatype. */
  readonly literal?: LiteralTest;
  /** It comes from `exp`, and is not expanded again. */
  readonly isIri?: boolean;
}

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=';

export interface Comparison {
  readonly type: 'comparison';
  readonly operator: Operator;
  /** A constant only if the right side is one too. */
  readonly left: Expression;
  readonly right: Expression;
}

export interface Call {
  readonly type: 'call';
  readonly name: FunctionName;
  readonly args: readonly Expression[];
}

export type Expression =
  | Path
  | Constant
  | Comparison
  | Call
  | { readonly type: 'and' | 'or'; readonly operands: readonly Expression[] };

export const CURRENT_ITEM: Path = { type: 'path', from: 'item', steps: [] };

export const ANY_STEP: Step = { inward: false, test: { type: 'any' }, conditions: [] };

export function isCurrentItem(expression: Expression): boolean {
  return expression.type === 'path' && expression.from === 'item' && expression.steps.length === 0;
}
