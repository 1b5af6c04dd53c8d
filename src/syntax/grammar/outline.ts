/** What a rule can consume, learnt by running it once against combinators that only take notes. */
import type { IOrAlt, TokenType } from '@traqula/chevrotain';
import type { ImplArgs, ParserRule } from '@traqula/core';

export type Sequence = readonly Step[];

type Step =
  | { readonly token: TokenType }
  | { readonly rule: string }
  | { readonly branches: readonly Sequence[]; readonly optional: boolean };

export interface Outline {
  readonly body: Sequence;
  /** Each combinator that the rule calls, such as `OR2`, with the branches that it decides between. */
  readonly calls: ReadonlyMap<string, readonly Sequence[]>;
}

/** The argument of `OPTION`, `MANY` and their like. */
export type Body = (() => unknown) | { DEF: () => unknown; GATE?: () => boolean; SEP?: TokenType };

export function actionOf(body: Body): () => unknown {
  return typeof body === 'function' ? body : body.DEF;
}

/** `OR2` is `OR`. The number only tells the calls within a rule apart. */
export function combinatorOf(call: string): string {
  return call.replace(/\d$/, '');
}

export function outlineOf(rule: ParserRule<unknown>): Outline {
  const calls = new Map<string, readonly Sequence[]>();
  let steps: Step[] = [];
  const record = (run: () => unknown): Sequence => {
    const outer = steps;
    const inner = (steps = []);
    run();
    steps = outer;
    return inner;
  };

  const note = (call: string, argument: unknown): void => {
    const combinator = combinatorOf(call);
    let branches: Sequence[] = [];
    if (combinator === 'CONSUME') steps.push({ token: argument as TokenType });
    else if (combinator === 'SUBRULE') steps.push({ rule: (argument as ParserRule).name });
    else {
      if (calls.has(call)) throw new Error(`The rule ${rule.name} calls ${call} twice. Give one another number.`);
      const body = argument as Body | IOrAlt<unknown>[];
      calls.set(call, []);
      branches = Array.isArray(body) ? body.map(({ ALT }) => record(ALT)) : [record(actionOf(body))];
      steps.push({ branches, optional: /^(OPTION|MANY)/.test(combinator) });
    }
    calls.set(call, branches);
  };

  // Outside an ACTION, a rule may read the properties of a result, but nothing deeper, and nothing of the context.
  const combinator = (call: string) => (argument: unknown) => {
    if (call === 'ACTION') return undefined;
    note(call, argument);
    return { image: '' };
  };
  const noteTakers = new Proxy({} as ImplArgs, { get: (_, call: string) => combinator(call) });
  return { body: record(() => rule.impl(noteTakers)(undefined)), calls };
}

/** The tokens that a sequence can start with, and whether it can be empty. */
export interface Start {
  readonly tokens: ReadonlySet<TokenType>;
  readonly empty: boolean;
}

export function startOf(sequence: Sequence, startOfRule: (name: string) => Start): Start {
  const tokens = new Set<TokenType>();
  for (const step of sequence) {
    if ('token' in step) return { tokens: tokens.add(step.token), empty: false };
    const starts =
      'rule' in step ? [startOfRule(step.rule)] : step.branches.map((branch) => startOf(branch, startOfRule));
    for (const start of starts) for (const token of start.tokens) tokens.add(token);
    if (!('optional' in step && step.optional) && !starts.some(({ empty }) => empty)) return { tokens, empty: false };
  }
  return { tokens, empty: true };
}
