/** What is known of the values that variables can have in the solutions that count. */
import type { Pattern } from '../../syntax/algebra.js';
import { allOf, distinctOf, filtered, joinOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';

/** Each solution that counts agrees with a solution of `pattern`, which is monotone and always binds all its variables. */
export interface Fact {
  readonly pattern: Pattern;
  readonly variables: readonly string[];
  /** Roughly how many solutions it has, given the facts before it. */
  readonly size: number;
  /** Whether it says what is asked of the rule that it stands in. */
  readonly leads: boolean;
}

/** Each solution that counts passes it. */
export interface Condition {
  readonly expression: Expression;
  readonly variables: readonly string[];
}

export class Knowledge {
  constructor(
    readonly facts: readonly Fact[] = [],
    readonly conditions: readonly Condition[] = [],
  ) {}

  /** The first fact that binds the variable. */
  about(variable: string): Fact | undefined {
    return this.facts.find(({ variables }) => variables.includes(variable));
  }

  and(facts: readonly Fact[], conditions: readonly Condition[] = []): Knowledge {
    return new Knowledge([...this.facts, ...facts], [...this.conditions, ...conditions]);
  }

  /** The join of the facts that bear on a variable. The others would only make a cross product. */
  around(variable: string): { pattern: Pattern; variables: ReadonlySet<string> } {
    const variables = new Set([variable]);
    const connected = new Set<Fact>();
    for (const name of variables) {
      for (const fact of this.facts) {
        if (connected.has(fact) || !fact.variables.includes(name)) continue;
        connected.add(fact);
        for (const other of fact.variables) variables.add(other);
      }
    }
    const conditions = this.conditions.filter((condition) => condition.variables.every((name) => variables.has(name)));
    const joined = joinOf(this.facts.filter((fact) => connected.has(fact)).map(({ pattern }) => pattern));
    return { pattern: filtered(joined, allOf(conditions.map(({ expression }) => expression))), variables };
  }

  /** What is known of these variables, with all others hidden. */
  of(visible: Iterable<string>): Knowledge {
    const facts: Fact[] = [];
    const rest = new Set(visible);
    for (const name of rest) {
      const first = this.about(name);
      if (!first) continue;
      const { pattern, variables: mentioned } = this.around(name);
      const variables = [...rest].filter((other) => mentioned.has(other) && rest.delete(other));
      facts.push({ ...first, pattern: distinctOf(pattern, variables), variables });
    }
    return new Knowledge(facts);
  }
}
