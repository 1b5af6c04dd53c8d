/** Random expressions, rich in the forms that a planner rewrites. */
import type { Vocabulary } from './data.js';
import type { Dice } from './dice.js';
import { ofKind, type Text, text } from './text.js';

/** Patterns mostly bind the first to nodes and the second to literals, so that joins have answers. */
export const nodeVariables = ['?a', '?b', '?c', '?d', '?e'];
export const valueVariables = ['?x', '?y', '?z'];

export class Expressions {
  readonly #dice: Dice;

  /** `seen` are the variables to prefer. `group` makes the pattern of an EXISTS, if there may be one. */
  constructor(
    private readonly terms: Vocabulary,
    private readonly seen: readonly string[],
    private readonly group?: () => Text,
  ) {
    this.#dice = terms.dice;
  }

  /** Now and then one that is out of scope. */
  variable(sort = [...nodeVariables, ...valueVariables, '?g', '?p']): string {
    const fitting = this.seen.filter((name) => sort.includes(name));
    if (this.seen.length === 0 || this.#dice.chance(0.06)) return this.#dice.pick(sort);
    return this.#dice.pick(fitting.length > 0 ? fitting : this.seen);
  }

  condition(depth = 2): Text {
    const dice = this.#dice;
    const node = () => this.variable(nodeVariables);
    const value = () => this.variable(valueVariables);
    const inner = () => this.condition(depth - 1);
    const equality = () => dice.pick(['=', '=', '!=']);
    const comparison = () => dice.pick(['=', '!=', '<', '<=', '>', '>=']);
    const not = () => dice.pick(['', 'NOT']);
    const nested = depth > 0 ? 1 : 0;
    const valued = this.seen.some((name) => valueVariables.includes(name)) ? 1 : 0.1;
    const condition = dice.weighted<Text>(
      [3, () => `${node()} ${equality()} ${node()}`],
      [2, () => `${node()} ${equality()} ${this.terms.iri()}`],
      [0.5, () => `${this.variable(['?g', '?p'])} ${equality()} ${dice.pick([':g1', ':p', ':missing'])}`],
      [
        1,
        () =>
          `${dice.pick(['', '!'])}sameTerm(${this.variable()}, ${dice.pick([this.variable(), this.terms.value()])})`,
      ],
      [3 * valued, () => `${value()} ${dice.pick([comparison(), '='])} ${value()}`],
      [3 * valued, () => `${value()} ${comparison()} ${dice.pick([this.terms.number(), this.terms.value()])}`],
      [valued * nested, () => text`${this.value(depth - 1)} ${comparison()} ${this.value(depth - 1)}`],
      [3, () => `${dice.pick(['', '!'])}BOUND(${this.variable()})`],
      [1, () => `${node()} ${not()} IN (${dice.repeat(0, 3, () => this.terms.iri()).join(', ')})`],
      [valued, () => `${value()} ${not()} IN (${dice.repeat(1, 3, () => this.terms.value()).join(', ')})`],
      [1.5, () => `${dice.pick(['isIRI', '!isBlank', 'isLiteral', 'isNumeric', '!isTriple'])}(${this.variable()})`],
      [
        0.7,
        () => `${dice.pick(['REGEX', 'CONTAINS', '!STRSTARTS'])}(STR(${this.variable()}), "${dice.pick([...'a1'])}")`,
      ],
      [0.5 * valued, () => dice.pick([value(), `LANG(${value()}) = ""`, `STR(${value()}) = "1"`])],
      [0.2, () => dice.pick(['true', 'false', '1 / 0'])],
      [3 * nested, () => text`(${inner()} || ${inner()})`],
      [1.5 * nested, () => text`(${inner()} && ${inner()})`],
      [1.5 * nested, () => text`!(${inner()})`],
      [this.group ? 6 : 0, () => text`${not()} EXISTS ${this.group!()}`],
    );
    return ofKind('expression', condition);
  }

  value(depth = 2): Text {
    const dice = this.#dice;
    const inner = () => this.value(depth - 1);
    const nested = depth > 0 ? 1 : 0;
    const value = dice.weighted<Text>(
      [5, () => this.variable(valueVariables)],
      [1, () => this.variable()],
      [2, () => this.terms.number()],
      [0.5, () => this.terms.value()],
      [3 * nested, () => text`(${inner()} ${dice.pick(['+', '-', '*'])} ${inner()})`],
      [0.5 * nested, () => text`(${inner()} / ${dice.pick(['0', '2'])})`],
      [1.5 * nested, () => text`${dice.pick(['STR', 'ABS', 'DATATYPE', 'xsd:integer', 'OBJECT'])}(${inner()})`],
      [1.5 * nested, () => text`COALESCE(${inner()}, ${inner()})`],
      [nested, () => text`IF(${this.condition(depth - 1)}, ${inner()}, ${inner()})`],
      [0.7 * nested, () => text`(${this.condition(depth - 1)})`],
      [0.3, () => `TRIPLE(${this.variable(nodeVariables)}, :p, ${this.variable()})`],
    );
    return ofKind('expression', value);
  }

  node(): Text {
    const node = () => this.variable(nodeVariables);
    return this.#dice.weighted<Text>(
      [3, node],
      [1, () => this.terms.iri()],
      [1, () => `COALESCE(${node()}, ${this.terms.iri()})`],
      [1, () => text`IF(${this.condition(0)}, ${node()}, ${node()})`],
    );
  }

  aggregate(): Text {
    const distinct = this.#dice.chance(0.3) ? 'DISTINCT ' : '';
    return this.#dice.weighted<Text>(
      [3, () => `COUNT(${distinct}*)`],
      [3, () => `COUNT(${distinct}${this.variable()})`],
      [5, () => text`${this.#dice.pick(['SUM', 'AVG', 'MIN', 'MAX', 'COUNT'])}(${distinct}${this.value(1)})`],
      [1, () => `${this.#dice.pick(['MIN', 'MAX'])}(${this.variable()})`],
      [0.3, () => `SAMPLE(${this.variable()})`],
      [0.5, () => `GROUP_CONCAT(${distinct}STR(BOUND(${this.variable()}) || true); SEPARATOR="-")`],
    );
  }
}
