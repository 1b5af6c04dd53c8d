/** Random graph patterns. A few variable names are used everywhere, so scopes overlap in every way. */
import { graphs, links, type Vocabulary } from './data.js';
import type { Dice } from './dice.js';
import { Expressions, nodeVariables, valueVariables } from './expressions.js';
import { ofKind, removable, type Text, text } from './text.js';

/** A group that is being written. */
export class Group {
  /** The variables in scope so far. */
  readonly scope = new Set<string>();
  readonly #dice: Dice;

  /** `around` are the variables of the enclosing groups, which this one tends to share. */
  constructor(
    private readonly terms: Vocabulary,
    private readonly depth: number,
    private readonly around: readonly string[] = [],
  ) {
    this.#dice = terms.dice;
  }

  get #seen(): string[] {
    return [...this.scope, ...this.around];
  }

  #inner(): Group {
    return new Group(this.terms, this.depth - 1, this.#seen);
  }

  expressions(): Expressions {
    const seen = this.#dice.chance(0.3) ? this.#seen : [...this.scope];
    return new Expressions(this.terms, seen, this.depth > 0 ? () => this.#inner().write() : undefined);
  }

  #bind(variable: string): string {
    this.scope.add(variable);
    return variable;
  }

  /** A variable that joins with what is there. Large data can't afford many cross products. */
  #knownNode(): string {
    const own = [...this.scope].filter((name) => nodeVariables.includes(name));
    const known = own.length > 0 ? own : this.around.filter((name) => nodeVariables.includes(name));
    const joins = known.length > 0 && this.#dice.chance(this.terms.isLarge ? 0.97 : 0.85);
    return this.#bind(this.#dice.pick(joins ? known : nodeVariables));
  }

  #otherVariable(sort: readonly string[]): string {
    const unused = sort.filter((name) => !this.scope.has(name));
    return this.#bind(this.#dice.pick(unused.length > 0 && this.#dice.chance(0.8) ? unused : sort));
  }

  #otherNode(): string {
    return this.#dice.weighted(
      [12, () => this.#otherVariable(nodeVariables)],
      [1.5, () => this.terms.iri()],
      [1, () => '[]'],
      [0.2, () => this.#bind('?g')],
      [0.1, () => ':missing'],
    );
  }

  #path(depth: number): Text {
    const link = () => this.#dice.pick(links);
    const inner = () => this.#path(depth - 1);
    const nested = depth > 0 ? 1 : 0;
    const path = this.#dice.weighted<Text>(
      [depth < 2 ? 6 : 0, link],
      [0.5, () => this.#dice.pick([':n', ':missing'])],
      [0.7, () => this.#dice.pick([`!${link()}`, `!^${link()}`, `!(${link()}|^${link()})`])],
      [4 * nested, () => text`(${inner()}${this.#dice.pick([...'*+?'])})`],
      [nested, () => text`(^${inner()})`],
      [3 * nested, () => text`(${inner()}${this.#dice.pick([...'/|'])}${inner()})`],
    );
    return ofKind('path', path);
  }

  #triple(): Text {
    const dice = this.#dice;
    const known = this.#knownNode();
    const link = (predicate: Text) =>
      dice.chance(0.65)
        ? text`${known} ${predicate} ${this.#otherNode()} .`
        : text`${this.#otherNode()} ${predicate} ${known} .`;
    return dice.weighted<Text>(
      [10, () => link(dice.pick([':p', ...links]))],
      [5, () => `${known} ${dice.pick([':n', ':n', ':v', ':k'])} ${this.#otherVariable(valueVariables)} .`],
      [0.3, () => `${known} :n ${this.terms.number()} .`],
      [1.2, () => link(this.#bind('?p'))],
      [this.terms.isLarge ? 1 : 2, () => link(this.#path(2))],
      [0.3, () => `${this.terms.iri()} ${dice.pick(links)} ${this.terms.iri()} . ${known} :p [] .`],
      [
        0.4,
        () => `${known} :t <<( ${this.#otherNode()} ${dice.pick([':p', this.#bind('?p')])} ${this.#otherNode()} )>> .`,
      ],
      [0.2, () => `${known} :t ${this.#otherVariable(valueVariables)} .`],
    );
  }

  values(): Text {
    const dice = this.#dice;
    const variables = [...new Set(dice.repeat(1, 2, () => new Expressions(this.terms, this.#seen).variable()))];
    const cell = (variable: string) => {
      if (dice.chance(0.25)) return 'UNDEF';
      if (valueVariables.includes(variable)) return dice.chance(0.7) ? this.terms.number() : this.terms.value();
      return dice.chance(0.1) ? ':missing' : dice.pick({ '?g': graphs, '?p': links }[variable] ?? [this.terms.iri()]);
    };
    const rows = dice.repeat(1, this.terms.isLarge ? 20 : 4, () => removable(`(${variables.map(cell).join(' ')})`));
    return text`VALUES (${variables.map((variable) => this.#bind(variable))}) { ${rows} }`;
  }

  /** A name that `AS` may introduce. */
  #unused(sort: readonly string[]): string {
    const unused = sort.filter((name) => !this.scope.has(name));
    return this.#bind(unused.length > 0 ? this.#dice.pick(unused) : `?v${this.#dice.between(0, 1e9)}`);
  }

  #assignment(): [text: Text, variable: string] {
    const isNode = this.#dice.chance(0.4);
    const expression = this.expressions()[isNode ? 'node' : 'value']();
    const variable = this.#unused(isNode ? nodeVariables : valueVariables);
    return [text`(${expression} AS ${variable})`, variable];
  }

  /** Groups that are written independently of each other, and whose variables then come into scope. */
  #nested(count: number, write = (group: Group) => group.write()): Text[] {
    const groups = Array.from({ length: count }, () => this.#inner());
    const texts = groups.map(write);
    for (const { scope } of groups) for (const variable of scope) this.scope.add(variable);
    return texts;
  }

  /** A pattern that only `=` connects with the rest, which is joined by hashing the values. */
  #island(): Text {
    const dice = this.#dice;
    const attribute = () => dice.pick([':n', ':v', ':v', ':k']);
    const near = this.#seen.findLast((name) => valueVariables.includes(name)) ?? '?x';
    const before = this.#seen.includes(near) ? '' : `${this.#knownNode()} ${attribute()} ${this.#bind(near)} .`;
    const unseen = (sort: string[]) => this.#unused(sort.filter((name) => !this.#seen.includes(name)));
    const [node, far] = [unseen(nodeVariables), unseen(valueVariables)];
    // A reference that tries all pairs needs one side to be small.
    const narrowing = this.terms.isLarge ? `${node} ${dice.pick(links)} :n${dice.between(0, 2)} .` : '';
    const side = (name: string) =>
      dice.weighted<Text>([3, () => name], [1, () => new Expressions(this.terms, [name]).value(1)]);
    const [a, b] = dice.chance(0.5) ? [side(near), side(far)] : [side(far), side(near)];
    const test = dice.chance(0.85) ? text`${a} = ${b}` : text`sameTerm(${a}, ${b})`;
    const island = text`{ ${narrowing} ${node} ${attribute()} ${far} . }`;
    return dice.weighted<Text>(
      [4, () => text`${before} ${island} FILTER(${test})`],
      [1, () => text`${before} OPTIONAL { ${island} FILTER(${test}) }`],
      [1, () => text`${before} FILTER ${dice.pick(['', 'NOT'])} EXISTS { ${island} FILTER(${test}) }`],
    );
  }

  /** A filter that can be tested once for each of a predicate's few values. */
  #fewValues(): Text {
    const [node, value] = [this.#knownNode(), this.#otherVariable(valueVariables)];
    const condition = new Expressions(this.terms, [value]).condition(1);
    // It is only worth doing where the rest is much work.
    const rest = this.#dice.chance(0.5) ? `${node} :p [] .` : this.#triple();
    return text`${node} :k ${value} . ${rest} FILTER(${condition})`;
  }

  /** A grouping by a variable of this group, which can be fed its rows or be counted from the index. */
  #keyedGrouping(): Text {
    const dice = this.#dice;
    const key = this.#knownNode();
    const inner = new Group(this.terms, -1, [key]);
    const attribute = () =>
      `${inner.#knownNode()} ${dice.pick([':p', ':n', ':k'])} ${inner.#otherVariable(valueVariables)} .`;
    const where = [
      dice.chance(0.5) ? attribute() : inner.#triple(),
      ...dice.repeat(0, 1, () => removable(inner.#element(false))),
    ];
    const expressions = new Expressions(this.terms, [...inner.scope]);
    const keys = [
      key,
      ...dice.some(
        [...inner.scope].filter((name) => name !== key),
        0.1,
      ),
    ].map((name) => this.#bind(name));
    const aggregate = dice.pick(['COUNT(*)', `COUNT(DISTINCT ${expressions.variable()})`, expressions.aggregate()]);
    const name = this.#unused(valueVariables.filter((name) => !inner.scope.has(name)));
    const few = dice.chance(0.5) ? `${this.terms.iri()} ${dice.pick(links)} ${key} .` : '';
    return text`${removable(few)} { SELECT ${keys} (${aggregate} AS ${name}) { ${where} } GROUP BY ${keys} }`;
  }

  #element(isFirst: boolean): Text {
    const dice = this.#dice;
    const nested = this.depth > 0 ? 1 : 0;
    const later = isFirst ? 0.1 : 1;
    const special = this.terms.isLarge ? 1.5 : 0.4;
    const graphName = () => (dice.chance(0.7) ? this.#bind('?g') : dice.pick([...graphs, ':g1', ':missing']));
    return dice.weighted<Text>(
      [isFirst ? 16 : 7, () => this.#triple()],
      [3 * later, () => text`FILTER(${this.expressions().condition()})`],
      [1.5 * later, () => text`BIND${this.#assignment()[0]}`],
      [1, () => this.values()],
      [special, () => this.#island()],
      [this.terms.hasManyCodes && isFirst ? 8 : special, () => this.#fewValues()],
      [this.depth < 0 ? 0 : special, () => this.#keyedGrouping()],
      [5 * nested * later, () => text`OPTIONAL ${this.#nested(1)}`],
      [1.5 * nested * later, () => text`MINUS ${this.#inner().write()}`],
      [1.5 * nested * later, () => text`FILTER ${dice.pick(['', 'NOT'])} EXISTS ${this.#inner().write()}`],
      [
        2.5 * nested,
        () => this.#nested(dice.between(2, 3)).reduce((a, b) => text`${removable(text`${a} UNION`)} ${b}`),
      ],
      [nested, () => this.#nested(1)[0]],
      [1.5 * nested, () => ((inner) => text`GRAPH ${graphName()} ${inner}`)(this.#nested(1))],
      [2 * nested, () => text`{ ${this.#nested(1, (group) => group.select({ mayTie: false }))} }`],
    );
  }

  write(): Text {
    const dice = this.#dice;
    const length = dice.chance(0.02) ? 0 : dice.between(1, 2 + Math.min(this.depth, 2));
    const elements = Array.from({ length }, (_, i) => removable(this.#element(i === 0)));
    return ofKind('pattern', text`{ ${elements} }`);
  }

  /** Sometimes all of it is inside `GRAPH ?g`. */
  where(): Text {
    const group = this.write();
    return this.#dice.chance(0.1) ? ofKind('pattern', text`{ GRAPH ${this.#bind('?g')} ${group} }`) : group;
  }

  #grouping(): { columns: Text[]; projected: string[]; clauses: Text } {
    const dice = this.#dice;
    const keys = dice.some([...this.scope], 0.35);
    const expressions = new Expressions(this.terms, [...this.scope]);
    const aggregates = dice.repeat(1, 2, () => this.#unused(valueVariables));
    const shown = keys.filter(() => dice.chance(0.9));
    const computed = dice.chance(0.1) ? [text`(${expressions.value(1)} AS ${this.#unused([])})`] : [];
    const groupBy = keys.length + computed.length > 0 ? text`GROUP BY ${[...keys, ...computed].map(removable)}` : '';
    const having = dice.chance(0.2) ? text`HAVING (${expressions.aggregate()} ${dice.pick(['>', '!='])} 1)` : '';
    return {
      columns: [...shown, ...aggregates.map((name) => text`(${expressions.aggregate()} AS ${name})`)],
      projected: [...shown, ...aggregates],
      clauses: text`${removable(groupBy)} ${removable(having)}`,
    };
  }

  #projection(): { columns: Text[]; projected: string[]; clauses?: Text } {
    const shown = this.#dice.some([...this.scope], 0.6);
    if (shown.length === 0 || this.#dice.chance(0.3)) return { columns: ['*'], projected: [...this.scope] };
    if (this.#dice.chance(0.8)) return { columns: shown, projected: shown };
    const [assignment, variable] = this.#assignment();
    return { columns: [...shown, assignment], projected: [...shown, variable] };
  }

  /** Afterwards, the scope is what it projects. Unless it `mayTie`, its order leaves LIMIT no choice. */
  select({ mayTie, dataset = '' }: { mayTie: boolean; dataset?: Text }): Text {
    const dice = this.#dice;
    const where = this.where();
    const isGrouped = dice.chance(0.3);
    const closingValues = !isGrouped && mayTie && dice.chance(0.05) ? this.values() : '';
    const { columns, projected, clauses = '' } = isGrouped ? this.#grouping() : this.#projection();
    const isSliced = dice.chance(0.25);
    const keys: Text[] = [];
    if (dice.chance(isSliced ? 0.7 : 0.15)) {
      const expressions = new Expressions(this.terms, isGrouped ? projected : [...this.scope]);
      keys.push(...dice.repeat(1, 2, () => (dice.chance(0.8) ? expressions.variable() : expressions.value(1))));
    }
    if (isSliced && !mayTie) keys.push(...projected);
    const order = keys.map((key) => removable(text`${dice.pick(['ASC', 'DESC'])}(${key})`));
    const most = this.terms.isLarge && dice.chance(0.5) ? 2500 : 6;
    const modifiers = [
      order.length > 0 ? text`ORDER BY ${order}` : '',
      isSliced && dice.chance(0.9) ? `LIMIT ${dice.chance(0.03) ? 0 : dice.between(1, most)}` : '',
      isSliced && dice.chance(0.3) ? `OFFSET ${dice.between(1, most / 2)}` : '',
      closingValues,
    ].map(removable);
    this.scope.clear();
    for (const variable of projected) this.scope.add(variable);
    const distinct = removable(dice.chance(0.25) ? 'DISTINCT' : '');
    return text`SELECT ${distinct} ${columns.map(removable)} ${dataset} ${where} ${clauses} ${modifiers}`;
  }
}
