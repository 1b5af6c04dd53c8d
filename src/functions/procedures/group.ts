/** The triples that one group of a query joins, however its filters, BINDs and OPTIONALs divide them. */
import type { Bgp, Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { isExpression, mapSubpatterns, walk } from '../../syntax/traverse.js';

/** The inputs that belong to the same group as the pattern does. */
function trunkOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.type) {
    case 'join':
      return pattern.patterns;
    case 'leftJoin':
    case 'minus':
      return [pattern.left];
    case 'filter':
    case 'extend':
      return [pattern.input];
    default:
      return [];
  }
}

/** Visits the patterns that share the root's variables and are matched here: not those of subqueries or SERVICE. */
export function walkScope(root: Pattern, visit: (pattern: Pattern) => void): void {
  walk(root, (node) => {
    if (isExpression(node)) return true;
    visit(node);
    return node.type !== 'project' && node.type !== 'service';
  });
}

export interface Block {
  readonly bgp: Bgp;
  /** The group's operators that the block's solutions go through. */
  readonly above: readonly Pattern[];
}

export class Group {
  /** In the order of the text. */
  readonly blocks: Block[] = [];
  readonly triples: readonly TriplePattern[];
  readonly #root: Pattern;
  readonly #bySubject = new Map<string, TriplePattern[]>();

  constructor(root: Pattern) {
    this.#root = root;
    this.#collect(root, []);
    this.triples = this.blocks.flatMap(({ bgp }) => bgp.triples);
    for (const triple of this.triples) {
      const { subject } = triple;
      if (subject.termType !== 'Variable') continue;
      if (!this.#bySubject.get(subject.value)?.push(triple)) this.#bySubject.set(subject.value, [triple]);
    }
  }

  #collect(pattern: Pattern, above: readonly Pattern[]): void {
    if (pattern.type === 'bgp') this.blocks.push({ bgp: pattern, above });
    const path = [...above, pattern];
    for (const input of trunkOf(pattern)) this.#collect(input, path);
  }

  readonly about = (node: PatternTerm): readonly TriplePattern[] =>
    (node.termType === 'Variable' && this.#bySubject.get(node.value)) || [];

  /** The triples of nested groups whose subject is the variable. */
  nestedAbout(variable: string): TriplePattern[] {
    const found: TriplePattern[] = [];
    walkScope(this.#root, (pattern) => {
      if (pattern.type !== 'bgp' || this.blocks.some(({ bgp }) => bgp === pattern)) return;
      found.push(
        ...pattern.triples.filter(({ subject }) => subject.termType === 'Variable' && subject.value === variable),
      );
    });
    return found;
  }

  /** The number of the block that holds the triple. */
  blockOf(triple: TriplePattern): number {
    return this.blocks.findIndex(({ bgp }) => bgp.triples.includes(triple));
  }

  /** Replaces the group's own blocks, and the groups that are nested in it. */
  map(mapBlock: (bgp: Bgp) => Pattern, mapNested: (root: Pattern) => Pattern): Pattern {
    const visit = (pattern: Pattern): Pattern => {
      if (pattern.type === 'bgp') return mapBlock(pattern);
      if (pattern.type === 'service') return pattern;
      const trunk = new Set(trunkOf(pattern));
      return mapSubpatterns(pattern, (child) => (trunk.has(child) ? visit(child) : mapNested(child)));
    };
    return visit(this.#root);
  }
}
