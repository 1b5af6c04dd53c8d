import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
  Terminal,
} from '@traqula/chevrotain';
import type { BaseParser, ILookaheadStrategy, IOrAlt, IProduction, IToken, Rule, TokenType } from '@traqula/chevrotain';

type Decision = Parameters<ILookaheadStrategy['buildLookaheadForOptional']>[0];
type Production = IProduction & { readonly idx?: number; readonly definition?: readonly IProduction[] };

/** The tokens that a part of the grammar can start with, and whether it can be empty. */
interface Start {
  readonly tokens: ReadonlySet<TokenType>;
  readonly empty: boolean;
}

const KINDS = {
  Alternation,
  Option,
  Repetition,
  RepetitionMandatory,
  RepetitionMandatoryWithSeparator,
  RepetitionWithSeparator,
};

function partsOf(rule: Rule, kind: keyof typeof KINDS, occurrence: number): readonly Production[] {
  const pending: Production[] = [...rule.definition];
  for (const production of pending) {
    if (production instanceof NonTerminal) continue;
    const { idx, definition = [] } = production;
    if (idx === occurrence && production instanceof KINDS[kind]) return definition;
    pending.push(...definition);
  }
  throw new Error(`The rule ${rule.name} has no ${kind} ${occurrence}`);
}

function nextToken(parser: BaseParser): IToken {
  return (parser as unknown as { LA(distance: number): IToken }).LA(1);
}

/**
 * Chooses by the next token, as Chevrotain's own strategy does for this grammar. But it works out each choice when a
 * text first reaches it, which is most of the time that it takes to build a parser, and it can report the ways not
 * taken, which are what an error has to list.
 */
export class LazyLookahead implements ILookaheadStrategy {
  onPassedOver?: (token: IToken, others: ReadonlySet<TokenType>) => void;
  private readonly ruleStarts = new Map<Rule, Start>();

  validate(): [] {
    return [];
  }

  buildLookaheadForAlternation({
    rule,
    prodOccurrence,
  }: Omit<Decision, 'prodType'>): (this: BaseParser, alternatives?: IOrAlt<unknown>[]) => number | undefined {
    let starts: Start[] | undefined;
    const choose = (token: IToken, alternatives?: IOrAlt<unknown>[]): number | undefined => {
      starts ??= partsOf(rule, 'Alternation', prodOccurrence).map((part) => this.startOf(part));
      for (let index = 0; index < starts.length; index++) {
        const { tokens, empty } = starts[index];
        if ((empty || tokens.has(token.tokenType)) && alternatives?.[index].GATE?.() !== false) return index;
        this.onPassedOver?.(token, tokens);
      }
      return undefined;
    };
    return function (alternatives) {
      return choose(nextToken(this), alternatives);
    };
  }

  buildLookaheadForOptional({ rule, prodType, prodOccurrence }: Decision): (this: BaseParser) => boolean {
    let tokens: ReadonlySet<TokenType> | undefined;
    const enters = (token: IToken): boolean => {
      tokens ??= this.startOfSequence(partsOf(rule, prodType, prodOccurrence)).tokens;
      if (tokens.has(token.tokenType)) return true;
      this.onPassedOver?.(token, tokens);
      return false;
    };
    return function () {
      return enters(nextToken(this));
    };
  }

  private startOf(production: Production): Start {
    if (production instanceof Terminal) return { tokens: new Set([production.terminalType]), empty: false };
    if (production instanceof NonTerminal) {
      const rule = production.referencedRule;
      const start = this.ruleStarts.get(rule) ?? this.startOfSequence(rule.definition);
      this.ruleStarts.set(rule, start);
      return start;
    }
    const parts = production.definition ?? [];
    if (production instanceof Alternation) {
      const starts = parts.map((part) => this.startOf(part));
      return { tokens: new Set(starts.flatMap(({ tokens }) => [...tokens])), empty: starts.some(({ empty }) => empty) };
    }
    const optional = [Option, Repetition, RepetitionWithSeparator].some((kind) => production instanceof kind);
    const start = this.startOfSequence(parts);
    return optional ? { tokens: start.tokens, empty: true } : start;
  }

  private startOfSequence(parts: readonly Production[]): Start {
    const tokens = new Set<TokenType>();
    for (const part of parts) {
      const start = this.startOf(part);
      for (const token of start.tokens) tokens.add(token);
      if (!start.empty) return { tokens, empty: false };
    }
    return { tokens, empty: true };
  }
}
