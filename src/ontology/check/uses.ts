/** A pattern as what it demands of its variables. */
import type { Pattern, PropertyPath } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';
import { isNullable } from '../../syntax/paths.js';
import type { Span } from '../../syntax/span.js';
import { expressionsOf, inputsOf, operandsOf } from '../../syntax/traverse.js';
import { certainVariables } from '../../syntax/variables.js';
import { rdf, rdfs } from '../../terms/vocabulary.js';
import type { Constraint, Constraints } from './constraints.js';
import { constraintAt, tipsOf } from './paths.js';
import { routesOf, type End, type Route } from './routes.js';

/** Two variables of one name are two objects where a subquery or an EXISTS keeps them apart. */
export interface Variable {
  readonly name: string;
}

export interface Use {
  readonly variable: Variable;
  readonly constraint: Constraint;
  readonly span: Span | undefined;
}

/** Parts that must hold together. */
export interface Block {
  readonly uses: Use[];
  /** One branch of each must hold. */
  readonly unions: Block[][];
  /** These need not hold, but are pointless if they can't. */
  readonly optionals: Block[];
}

type Scope = (name: string) => Variable;

/** A scope whose variables are its own, but for those that it shares with `outer`. */
function scopeIn(outer?: Scope, shared: Iterable<string> = []): Scope {
  const variables = new Map(outer && [...shared].map((name) => [name, outer(name)]));
  return (name) => variables.get(name) ?? (variables.set(name, { name }).get(name) as Variable);
}

/** Reads all of a pattern but what it sends to a SERVICE. */
export class UseReader {
  /** The whole pattern, and each part that its surroundings have no bearing on, such as the right side of a MINUS. */
  readonly blocks: Block[] = [];
  readonly routes: Route[] = [];

  constructor(
    root: Pattern,
    private readonly constraints: Constraints,
  ) {
    this.#readApart(root);
  }

  #readApart(pattern: Pattern): void {
    this.blocks.push(this.#block(pattern, scopeIn()));
  }

  #block(pattern: Pattern, scope: Scope): Block {
    const block: Block = { uses: [], unions: [], optionals: [] };
    this.#read(pattern, scope, block);
    return block;
  }

  #read(pattern: Pattern, scope: Scope, block: Block): void {
    switch (pattern.type) {
      case 'bgp':
      case 'path':
      case 'join':
        return this.#readJoin(membersOf(pattern), scope, block);
      case 'service':
        return;
      case 'union':
        block.unions.push(pattern.patterns.map((branch) => this.#block(branch, scope)));
        return;
      case 'minus':
        this.#read(pattern.left, scope, block);
        return this.#readApart(pattern.right);
      case 'leftJoin': {
        this.#read(pattern.left, scope, block);
        const optional = this.#block(pattern.right, scope);
        block.optionals.push(optional);
        if (pattern.condition) this.#readCondition(pattern.condition, inputsOf(pattern), scope, optional);
        return;
      }
      case 'filter':
        this.#read(pattern.input, scope, block);
        return this.#readCondition(pattern.condition, [pattern.input], scope, block);
      case 'project':
        return this.#read(pattern.input, scopeIn(scope, pattern.variables), block);
      case 'group':
        // Without keys it gives a row even for no solutions.
        if (pattern.keys.length === 0) this.#readApart(pattern.input);
        else this.#read(pattern.input, scopeIn(scope, pattern.keys), block);
        break;
      default:
        for (const input of inputsOf(pattern)) this.#read(input, scope, block);
    }
    for (const expression of expressionsOf(pattern)) this.#readExpression(expression);
  }

  /** An EXISTS that must hold sees the variables that are surely bound. */
  #readCondition(condition: Expression, inputs: readonly Pattern[], scope: Scope, block: Block): void {
    if (condition.type === 'exists') {
      const bound = inputs.flatMap((input) => [...certainVariables(input)]);
      block.optionals.push(this.#block(condition.pattern, scopeIn(scope, bound)));
    } else if (condition.type === 'builtIn' && condition.name === '&&') {
      for (const operand of condition.args) this.#readCondition(operand, inputs, scope, block);
    } else this.#readExpression(condition);
  }

  #readExpression(expression: Expression): void {
    if (expression.type === 'exists') this.#readApart(expression.pattern);
    for (const operand of operandsOf(expression)) this.#readExpression(operand);
  }

  #readJoin(members: readonly Pattern[], scope: Scope, block: Block): void {
    const { constraints } = this;
    const use = ({ term, span }: End, constraint: () => Constraint): void => {
      if (term.termType === 'Variable')
        block.uses.push({ variable: scope(term.value), constraint: constraint(), span });
    };
    for (const route of routesOf(members)) {
      this.routes.push(route);
      const { from, path, to } = route;
      if (isNullable(path)) continue;
      const type = isTyping(path) && to.term.termType === 'NamedNode' ? to.term : undefined;
      use({ ...from, span: from.span ?? route.span }, () =>
        type ? constraints.memberOf(type) : constraintAt(tipsOf(path, 'first'), constraints),
      );
      use({ ...to, span: to.span ?? route.span }, () => constraintAt(tipsOf(path, 'last'), constraints));
    }
    for (const member of members) {
      if (member.type === 'bgp') {
        for (const { predicate, spans } of member.triples) {
          use({ term: predicate, span: spans?.[1] }, () => constraints.memberOf(rdf.Property));
        }
      } else if (member.type !== 'path') this.#read(member, scope, block);
    }
  }
}

function membersOf(pattern: Pattern): Pattern[] {
  return pattern.type === 'join' ? pattern.patterns.flatMap(membersOf) : [pattern];
}

/** `a`, or `a/rdfs:subClassOf*` and its like. */
export function isTyping(path: PropertyPath): boolean {
  const isLink = (part: PropertyPath, iri: string): boolean => part.type === 'link' && part.iri.value === iri;
  const goesUp = (part: PropertyPath): boolean =>
    part.type !== 'inverse' && ('path' in part ? goesUp(part.path) : isLink(part, rdfs.subClassOf.value));
  const [first, ...rest] = path.type === 'sequence' ? path.paths : [path];
  return isLink(first, rdf.type.value) && rest.every(goesUp);
}
