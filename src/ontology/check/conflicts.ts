/**
 * Finds the uses of variables that no solution can satisfy. UNIONs tie variables to each other, which makes this as hard
 * as SAT, so it is a backtracking search with a budget. A search that runs out reports nothing.
 */
import { isMadeUp } from '../../syntax/variables.js';
import type { Constraint, Constraints } from './constraints.js';
import type { Report } from './context.js';
import type { Block, Use, Variable } from './uses.js';

const STEPS_PER_SEARCH = 2000;
const STEPS_PER_CHECK = 50_000;
const CLASHES_SHOWN = 3;

type Union = readonly Block[];

/** A use, and the fewest others of its variable that rule it out. */
interface Clash {
  readonly use: Use;
  readonly others: readonly Use[];
}

export class ConflictFinder {
  /** What is taken to hold, which can always be satisfied: uses by variable, and unions whose branch is yet to be chosen. */
  readonly #held = new Map<Variable, Use[]>();
  readonly #unions = new Set<Union>();
  /** The variable of each held use, latest last, so that they can be taken back. */
  readonly #trail: Variable[] = [];
  readonly #variablesOfUnions = new Map<Union, ReadonlySet<Variable>>();
  /** What the current search has run into. */
  #failures: Clash[] = [];
  #steps = 0;
  #lastStep = 0;

  constructor(
    private readonly constraints: Constraints,
    private readonly report: Report,
  ) {}

  /** A use that is reported is not held, so one mistake gives one warning. */
  check({ uses, unions, optionals }: Block): void {
    const mark = this.#trail.length;
    for (const use of uses) this.#checkUse(use);
    for (const union of unions) {
      this.#unions.add(union);
      if (!this.#isSatisfiable(this.#variablesOf(union))) this.#unions.delete(union);
    }
    for (const union of unions) {
      const wasHeld = this.#unions.delete(union);
      for (const branch of union) this.check(branch);
      if (wasHeld) this.#unions.add(union);
    }
    for (const optional of optionals) this.check(optional);
    for (const union of unions) this.#unions.delete(union);
    this.#takeBack(mark);
  }

  #checkUse(use: Use): void {
    const mark = this.#trail.length;
    this.#failures = [];
    if (this.#hold(use) && (this.#trail.length === mark || this.#isSatisfiable([use.variable]))) return;
    this.#takeBack(mark);
    this.report({ code: 'variable-class', message: this.#explain(use), span: use.span });
  }

  /** False if what is held of its variable rules it out. */
  #hold(use: Use): boolean {
    const held = this.#held.get(use.variable) ?? [];
    if (held.some(({ constraint }) => implies(constraint, use.constraint))) return true;
    if (!this.#agree([...held, use])) {
      this.#failures.push({ use, others: [...held] });
      return false;
    }
    held.push(use);
    this.#held.set(use.variable, held);
    this.#trail.push(use.variable);
    return true;
  }

  #takeBack(mark: number): void {
    for (const variable of this.#trail.splice(mark)) this.#held.get(variable)?.pop();
  }

  #agree(uses: readonly Use[]): boolean {
    return this.constraints.agree(uses.map(({ constraint }) => constraint));
  }

  /** Only these variables have changed, so only the unions that are tied to them are searched, nearest first. */
  #isSatisfiable(changed: Iterable<Variable>): boolean {
    const variables = new Set(changed);
    const tied = new Set<Union>();
    for (const variable of variables) {
      if (this.#steps >= STEPS_PER_CHECK) return true;
      this.#steps += this.#unions.size >> 4;
      for (const union of this.#unions) {
        if (tied.has(union) || !this.#variablesOf(union).has(variable)) continue;
        tied.add(union);
        for (const other of this.#variablesOf(union)) variables.add(other);
      }
    }
    this.#lastStep = Math.min(this.#steps + STEPS_PER_SEARCH, STEPS_PER_CHECK);
    return this.#choose([...tied]);
  }

  #choose([union, ...rest]: readonly Union[]): boolean {
    if (!union) return true;
    const mark = this.#trail.length;
    return union.some(({ uses, unions }) => {
      if (this.#steps >= this.#lastStep) return true;
      this.#steps += 1 + uses.length + (rest.length >> 4);
      const found = uses.every((use) => this.#hold(use)) && this.#choose([...unions, ...rest]);
      this.#takeBack(mark);
      return found;
    });
  }

  #variablesOf(union: Union): ReadonlySet<Variable> {
    let variables = this.#variablesOfUnions.get(union);
    if (!variables) {
      const inBranch = ({ uses, unions }: Block): Variable[] => [
        ...uses.map(({ variable }) => variable),
        ...unions.flatMap((nested) => [...this.#variablesOf(nested)]),
      ];
      this.#variablesOfUnions.set(union, (variables = new Set(union.flatMap(inBranch))));
    }
    return variables;
  }

  #explain(use: Use): string {
    const clashes = this.#failures.slice(0, 10 * CLASHES_SHOWN).map((failure) => {
      let needed = [...failure.others, failure.use];
      for (const each of failure.others) {
        const without = needed.filter((other) => other !== each);
        if (!this.#agree(without)) needed = without;
      }
      return needed;
    });
    const describe = (uses: readonly Use[]): string =>
      uses.map(({ constraint }) => constraint.describe()).join(' and ');
    const opening = `${nameOf(use.variable)} is used here as ${use.constraint.describe()}`;
    if (clashes.every((clash) => clash.includes(use))) {
      const rivals = new Set(clashes.map((clash) => describe(clash.filter((other) => other !== use))));
      return `${opening}, which is disjoint with its use as ${[...rivals].join(' or ')}.`;
    }
    const told = new Set(clashes.map((clash) => `${nameOf(clash[0].variable)} as ${describe(clash)}`));
    const shown = [...told].slice(0, CLASHES_SHOWN).join('; ') + (told.size > CLASHES_SHOWN ? '; and more' : '');
    return `${opening}, but then every choice of UNION branches uses a variable as disjoint classes: ${shown}.`;
  }
}

function implies(a: Constraint, b: Constraint): boolean {
  return (a.kinds & ~b.kinds) === 0 && b.classes.every((id) => a.classes.includes(id));
}

function nameOf({ name }: Variable): string {
  return isMadeUp(name) ? 'A blank node' : `?${name}`;
}
