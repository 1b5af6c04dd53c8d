/** Skolem terms: constants where their arguments are, and else expressions, or calls that also match backwards. */
import type { NamedNode, Variable } from '@rdfjs/types';
import type * as Tree from '@traqula/rules-sparql-1-2';
import { factory, type Term } from '../../terms/factory.js';
import { skolemIri } from '../../terms/skolem.js';
import type { Pattern, PatternTerm } from '../algebra.js';
import { builtIn } from '../build.js';
import type { Expression } from '../expression.js';
import { isSkolem, type SkolemNode } from '../extensions/skolem.js';
import { spanOf } from '../grammar/tree.js';
import { variablesOfReplacement } from '../replacement.js';
import { SKOLEM_MATCH } from '../skolem-match.js';
import { translateExpression, type AggregateSink } from './expressions.js';
import { literal, namedNode } from './terms.js';
import type { Translation } from './translation.js';

/** Gives the variable that stands for a Skolem term. */
export type SkolemSink = (node: SkolemNode) => Variable;

/** Whether the node is a Skolem term whose IRI is known only when the query runs. */
export function isOpenSkolem(node: object): node is SkolemNode {
  const isOpen = (part: Tree.Expression): boolean =>
    part.subType === 'namedNode' ? isOpenSkolem(part) : part.subType !== 'literal';
  return isSkolem(node) && [node.skolem.name, ...node.skolem.args].some(isOpen);
}

export function constantSkolem(node: SkolemNode, translation: Translation): NamedNode {
  const parts = [node.skolem.name, ...node.skolem.args];
  if (isOpenSkolem(node)) translation.fail('Here, a Skolem term may hold only IRIs and literals.', node);
  const [name, ...args] = parts.map((part): Term =>
    part.subType === 'literal' ? literal(part, translation) : namedNode(part as Tree.TermIri, translation),
  );
  return skolemIri(name.value, args) ?? translation.fail('This Skolem term makes no IRI.', node);
}

export function skolemExpression({ skolem }: SkolemNode, translation: Translation, sink?: AggregateSink): Expression {
  return builtIn(
    'skolem',
    ...[skolem.name, ...skolem.args].map((part) => translateExpression(part, translation, sink)),
  );
}

/** The variables that a replacement names become further arguments, so that every rewrite sees them. */
export function strSubst(node: Tree.ExpressionOperation, translation: Translation, sink?: AggregateSink): Expression {
  const [text, regex] = node.args.slice(0, 2).map((arg) => translateExpression(arg, translation, sink));
  const written = node.args[2];
  if (written.subType !== 'literal')
    return builtIn('strsubst', text, regex, translateExpression(written, translation, sink));
  const variables = variablesOfReplacement(written.value).flatMap((name): Expression[] => [
    { type: 'constant', term: factory.literal(name) },
    { type: 'variable', name, span: spanOf(written) },
  ]);
  return builtIn('strsubst', text, regex, { type: 'constant', term: literal(written, translation) }, ...variables);
}

/** For templates: `mint` gives a variable for each Skolem term, and `after` binds those once a pattern has matched. */
export function mintingIn(translation: Translation): { mint: SkolemSink; after: (pattern: Pattern) => Pattern } {
  const variables = new Map<SkolemNode, Variable>();
  return {
    mint(node): Variable {
      if (!variables.has(node)) variables.set(node, translation.freshVariable());
      return variables.get(node) as Variable;
    },
    after: (pattern) =>
      [...variables].reduce<Pattern>(
        (input, [node, { value }]) => ({
          type: 'extend',
          input,
          variable: value,
          expression: skolemExpression(node, translation),
        }),
        pattern,
      ),
  };
}

/** The Skolem terms of a group's patterns. */
export class SkolemMatches {
  /** For the arguments that can't be bound from the IRI, but only compared. They are filters of the group. */
  readonly conditions: Expression[] = [];
  private readonly calls: Pattern[] = [];
  private variables?: Map<SkolemNode, Variable>;

  constructor(private readonly translation: Translation) {}

  readonly match: SkolemSink = (node) => {
    const known = (this.variables ??= new Map<SkolemNode, Variable>()).get(node);
    if (known) return known;
    const iri = this.translation.freshVariable();
    this.variables.set(node, iri);
    const { name, args } = node.skolem;
    const parts = [this.part(name, (text) => builtIn('skolem', text)), ...args.map((arg) => this.part(arg))];
    this.calls.push({ type: 'call', callee: SKOLEM_MATCH, args: [iri, ...parts], span: spanOf(node) });
    return iri;
  };

  /** Gives the calls that have come since it was last asked, to be joined with the patterns that they stood in. */
  takeCalls(): Pattern[] {
    return this.calls.splice(0);
  }

  private part(node: Tree.Expression, convert = (value: Expression): Expression => value): PatternTerm {
    const { translation } = this;
    if (isOpenSkolem(node)) return this.match(node);
    if (node.subType === 'variable') return factory.variable(translation.binds(node));
    const expression = translateExpression(node, translation);
    if (expression.type === 'constant') return expression.term;
    const decoded = translation.freshVariable();
    this.conditions.push(builtIn('sameterm', { type: 'variable', name: decoded.value }, convert(expression)));
    return decoded;
  }
}
