/** Random data over few enough terms that random patterns match it. Terms are in Turtle's spelling. */
import type { Dice } from './dice.js';

export const prefixes = { '': 'http://example.org/', xsd: 'http://www.w3.org/2001/XMLSchema#' };

export const prologue = Object.entries(prefixes)
  .map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>`)
  .join('\n');

export const links = [':p', ':q', ':r'];
export const graphs = [':g1', ':g2', ':n0'];

/** Several are equal in value but not as terms. The floating-point ones add up without rounding. */
const numbers = ['0', '1', '2', '3', '-1', '01', '1.0', '2.5', '2e0', '"0.5"^^xsd:float', '"3"^^xsd:int'];

// oxfmt-ignore
const oddities = [
  '"a"', '"ab"', '"b"', '""', '"1"', '"a"@en', '"b"@fr', '"a"@en--rtl', 'true', 'false', '"1"^^xsd:boolean',
  '"NaN"^^xsd:double', '"x"^^xsd:integer', '"a"^^:type', '9007199254740993', '"2020-01-01"^^xsd:date',
  '"2020-01-01T00:00:00Z"^^xsd:dateTime', '"2020-01-01T01:00:00+01:00"^^xsd:dateTime',
  '"2021-06-01T00:00:00Z"^^xsd:dateTime',
];

/** Oxigraph respells these, which changes what they match. The last makes its `=` panic. */
const unplain = ['01', '1.0', '2e0', '"3"^^xsd:int', '"1"^^xsd:boolean', '"a"@en--rtl'];

/**
 * The terms of one case. `:p`, `:q` and `:r` link nodes, `:n` has numbers, `:v` anything, `:k` the same few literals
 * over and over, and `:t` triple terms.
 */
export class Vocabulary {
  constructor(
    readonly dice: Dice,
    readonly nodeCount: number,
    /** Whether to leave out the literals that Oxigraph treats differently. */
    readonly isPlain = false,
  ) {}

  #literal(choices: readonly string[]): string {
    return this.dice.pick(this.isPlain ? choices.filter((literal) => !unplain.includes(literal)) : choices);
  }

  get isLarge(): boolean {
    return this.nodeCount > 50;
  }

  /** It takes thousands of matches of `:k` for the planner to test its few values ahead. */
  get hasManyCodes(): boolean {
    return this.nodeCount > 450;
  }

  /** The first few are hubs. */
  iri(): string {
    return `:n${this.dice.between(0, this.dice.chance(0.04) ? 2 : this.nodeCount - 1)}`;
  }

  number(): string {
    return this.isLarge && this.dice.chance(0.8) ? `${this.dice.between(0, 300)}` : this.#literal(numbers);
  }

  /** For queries, which can't name a blank node. */
  value(): string {
    return this.dice.weighted(
      [6, () => this.#literal(oddities)],
      [this.isLarge ? 6 : 0, () => `"a${this.dice.between(0, 500)}"`],
      [3, () => this.number()],
      [1, () => this.iri()],
    );
  }

  #node(): string {
    return this.dice.chance(0.1) ? `_:b${this.dice.between(0, this.nodeCount >> 2)}` : this.iri();
  }

  #coded(subject: string): string {
    return `${subject} :k ${this.#literal(this.dice.pick([numbers, oddities]))}`;
  }

  triple(node = () => this.#node()): string {
    const link = () => `${node()} ${this.dice.pick(links)} ${node()}`;
    return this.dice.weighted(
      [4, () => `${node()} :p ${node()}`],
      [6, link],
      [4, () => `${node()} :n ${this.number()}`],
      [3, () => `${node()} :v ${this.value()}`],
      [1, () => this.#coded(node())],
      [1, () => `${node()} :t <<( ${link()} )>>`],
      [0.2, () => `${node()} :q ${this.dice.pick(graphs)}`],
    );
  }

  /** Lines of TriG, one quad each. Some triples are in several graphs. */
  data(): string[] {
    const { dice, nodeCount } = this;
    const triples = dice.repeat(nodeCount * 7, nodeCount * (this.isLarge ? 10 : 16), () => this.triple());
    const named = dice.pick([0.3, 0.5, 0.7]);
    const lines = triples.flatMap((triple) => [
      ...(dice.chance(0.8) ? [`${triple} .`] : []),
      ...graphs.filter((_, i) => dice.chance(named / (i + 1))).map((graph) => `${graph} { ${triple} }`),
    ]);
    const coded = this.hasManyCodes ? dice.repeat(4000, 5000, () => `${this.#coded(this.iri())} .`) : [];
    return [...new Set([...lines, ...coded])];
  }
}
