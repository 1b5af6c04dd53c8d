/**
 * Runs Traqula's rules, choosing by the next token. Traqula would have Chevrotain do so, which analyses the whole
 * grammar before the first request. This looks at a rule when a text first reaches it, and knows, when it stops,
 * everything that could have stood there.
 */
import { EOF, type IOrAlt, type IToken, type TokenType } from '@traqula/chevrotain';
import type { ImplArgs, ParserRule } from '@traqula/core';
import {
  actionOf,
  combinatorOf,
  outlineOf,
  startOf,
  type Body,
  type Outline,
  type Sequence,
  type Start,
} from './outline.js';

export class UnexpectedToken extends Error {
  constructor(
    readonly found: IToken,
    readonly expected: ReadonlySet<TokenType>,
  ) {
    super(`Unexpected ${found.tokenType.name}`);
  }
}

interface Rule {
  readonly definition: ParserRule<unknown>;
  readonly outline: Outline;
  start?: Start;
  run?: (context: unknown, first?: unknown, second?: unknown) => unknown;
}

const END: IToken = { image: '', startOffset: NaN, tokenType: EOF, tokenTypeIdx: 0 };

export class RuleRunner<Context> {
  private readonly rules = new Map<string, Rule>();
  private tokens: readonly IToken[] = [];
  private onToken: (() => void) | undefined;
  private position = 0;
  private next = END;
  /** The first `passedOverCount` are the ways that were open at the next token, and that it did not take. */
  private readonly passedOver: Start[] = [];
  private passedOverCount = 0;
  /** The token that a rule last took. */
  previous = END;

  constructor(
    private readonly definitionOf: (name: string) => ParserRule<Context>,
    private readonly context: Context,
  ) {}

  /** The rule must take all the tokens. */
  parse(rule: { readonly name: string }, tokens: readonly IToken[], onToken?: () => void): unknown {
    this.onToken = onToken;
    this.tokens = tokens;
    this.position = this.passedOverCount = 0;
    this.next = tokens[0] ?? END;
    try {
      const result = this.subrule(rule);
      if (this.next !== END) this.fail(EOF);
      return result;
    } finally {
      this.tokens = [];
      this.onToken = undefined;
    }
  }

  private rule(name: string): Rule {
    let rule = this.rules.get(name);
    if (!rule) {
      const definition = this.definitionOf(name) as ParserRule<unknown>;
      this.rules.set(name, (rule = { definition, outline: outlineOf(definition) }));
    }
    return rule;
  }

  private readonly startOfRule = (name: string): Start => {
    const rule = this.rule(name);
    return (rule.start ??= startOf(rule.outline.body, this.startOfRule));
  };

  /** A rule takes two arguments at most. */
  private readonly subrule = ({ name }: { readonly name: string }, first?: unknown, second?: unknown): unknown => {
    const rule = this.rule(name);
    rule.run ??= rule.definition.impl(this.combinatorsFor(rule.outline));
    return rule.run(this.context, first, second);
  };

  private readonly consume = (type: TokenType): IToken => {
    if (this.next.tokenType !== type) this.fail(type);
    this.onToken?.();
    this.previous = this.next;
    this.next = ++this.position < this.tokens.length ? this.tokens[this.position] : END;
    this.passedOverCount = 0;
    return this.previous;
  };

  private combinatorsFor({ calls }: Outline): ImplArgs {
    const combinators: Record<string, unknown> = { ACTION: (action: () => unknown) => action() };
    for (const [call, branches] of calls) combinators[call] = this.combinator(combinatorOf(call), branches);
    return combinators as unknown as ImplArgs;
  }

  private combinator(name: string, branches: readonly Sequence[]): unknown {
    if (name === 'CONSUME') return this.consume;
    if (name === 'SUBRULE') return this.subrule;

    const starts = branches.map((): Start | undefined => undefined);
    const opens = (branch: number, gate?: () => boolean): boolean => {
      if (gate && !gate()) return false;
      const start = (starts[branch] ??= startOf(branches[branch], this.startOfRule));
      if (start.tokens.has(this.next.tokenType) || (start.empty && name === 'OR')) return true;
      this.passedOver[this.passedOverCount++] = start;
      return false;
    };
    const enters = (body: Body): boolean => opens(0, typeof body === 'function' ? undefined : body.GATE);

    if (name === 'OR') {
      return (alternatives: IOrAlt<unknown>[]) => {
        for (let branch = 0; branch < alternatives.length; branch++) {
          if (opens(branch, alternatives[branch].GATE)) return alternatives[branch].ALT();
        }
        return this.fail();
      };
    }
    if (name === 'OPTION') return (body: Body) => (enters(body) ? actionOf(body)() : undefined);
    const optional = name.startsWith('MANY');
    return (body: Body) => {
      if (!enters(body)) return optional || this.fail();
      const action = actionOf(body);
      const separator = typeof body === 'function' ? undefined : body.SEP;
      do action();
      while (separator ? this.skip(separator) : enters(body));
      return true;
    };
  }

  private skip(type: TokenType): boolean {
    if (this.next.tokenType === type) return Boolean(this.consume(type));
    this.passedOver[this.passedOverCount++] = { tokens: new Set([type]), empty: false };
    return false;
  }

  private fail(...required: TokenType[]): never {
    const others = this.passedOver.slice(0, this.passedOverCount).flatMap(({ tokens }) => [...tokens]);
    throw new UnexpectedToken(this.next, new Set([...others, ...required]));
  }
}
