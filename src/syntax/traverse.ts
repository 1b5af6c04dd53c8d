/** Walking and rebuilding the algebra. A rewrite handles the nodes that it cares for, and leaves the rest to these. */
import type { Pattern, PatternTerm, TriplePattern } from './algebra.js';
import type { Expression } from './expression.js';
import type { Construct, DatasetClause, Query, Update } from './request.js';
import { tripleTerm } from './build.js';

type Mapper<Node> = (node: Node) => Node;

/** A pattern that goes on from what stands before it in its group, which is its first input. */
export type Link = Extract<Pattern, { type: 'leftJoin' | 'minus' | 'extend' }>;

export function isLink(node: Pattern | Expression): node is Link {
  return node.type === 'leftJoin' || node.type === 'minus' || node.type === 'extend';
}

/** The patterns that a pattern is made of. Those of EXISTS belong to its expressions. */
export function inputsOf(pattern: Pattern): readonly Pattern[] {
  if ('input' in pattern) return [pattern.input];
  if ('left' in pattern) return [pattern.left, pattern.right];
  return 'patterns' in pattern ? pattern.patterns : [];
}

/** A pattern's own expressions, without those of its inputs. */
export function expressionsOf(pattern: Pattern): readonly Expression[] {
  switch (pattern.type) {
    case 'filter':
    case 'leftJoin':
      return pattern.condition ? [pattern.condition] : [];
    case 'extend':
      return [pattern.expression];
    case 'group':
      return pattern.aggregates.flatMap(({ aggregate }) => aggregate.args);
    case 'orderBy':
      return pattern.conditions.map(({ expression }) => expression);
    case 'window':
    case 'functionCall':
      return pattern.over?.order.map(({ expression }) => expression) ?? [];
    default:
      return [];
  }
}

/** A pattern's own terms, without those of its inputs, its expressions, the steps of a path or the rows of VALUES. */
export function termsOf(pattern: Pattern): readonly PatternTerm[] {
  switch (pattern.type) {
    case 'bgp':
      return pattern.triples.flatMap(({ subject, predicate, object }) => [subject, predicate, object]);
    case 'path':
      return [pattern.subject, pattern.object];
    case 'graph':
      return [pattern.name];
    case 'service':
      return [pattern.endpoint];
    case 'call':
      return pattern.args;
    case 'functionCall':
      return [...pattern.args, ...pattern.outputs];
    default:
      return [];
  }
}

export function operandsOf(expression: Expression): readonly Expression[] {
  return 'args' in expression ? expression.args : [];
}

export function isExpression(node: Pattern | Expression): node is Expression {
  const { type } = node;
  return type === 'variable' || type === 'constant' || type === 'builtIn' || type === 'function' || type === 'exists';
}

export function childrenOf(node: Pattern | Expression): readonly (Pattern | Expression)[] {
  if (isExpression(node)) return node.type === 'exists' ? [node.pattern] : operandsOf(node);
  const expressions = expressionsOf(node);
  return expressions.length === 0 ? inputsOf(node) : [...inputsOf(node), ...expressions];
}

/** Visits every pattern and expression, inside EXISTS too, parents first. `false` skips what is below a node. */
export function walk(node: Pattern | Expression, visit: (node: Pattern | Expression) => boolean | void): void {
  if (visit(node) !== false) for (const child of childrenOf(node)) walk(child, visit);
}

const nodeLists = new WeakMap<object, readonly (Pattern | Expression)[]>();

/** All that `walk` visits. It is remembered, since each rewrite of a query starts by looking for what it rewrites. */
export function nodesOf(root: Pattern | Expression): readonly (Pattern | Expression)[] {
  const known = nodeLists.get(root);
  if (known !== undefined) return known;
  const nodes: (Pattern | Expression)[] = [];
  walk(root, (node) => void nodes.push(node));
  nodeLists.set(root, nodes);
  return nodes;
}

/** Replaces what `inputsOf` gives. */
export function mapInputs(pattern: Pattern, map: Mapper<Pattern>): Pattern {
  if ('input' in pattern) return { ...pattern, input: map(pattern.input) };
  if ('left' in pattern) return { ...pattern, left: map(pattern.left), right: map(pattern.right) };
  return 'patterns' in pattern ? { ...pattern, patterns: pattern.patterns.map((input) => map(input)) } : pattern;
}

/** Replaces what `expressionsOf` gives. */
export function mapExpressions(pattern: Pattern, map: Mapper<Expression>): Pattern {
  switch (pattern.type) {
    case 'filter':
    case 'leftJoin':
      return pattern.condition ? { ...pattern, condition: map(pattern.condition) } : pattern;
    case 'extend':
      return { ...pattern, expression: map(pattern.expression) };
    case 'group': {
      const aggregates = pattern.aggregates.map(({ variable, aggregate }) => ({
        variable,
        aggregate: { ...aggregate, args: aggregate.args.map((arg) => map(arg)) },
      }));
      return { ...pattern, aggregates };
    }
    case 'orderBy':
      return {
        ...pattern,
        conditions: pattern.conditions.map((item) => ({ ...item, expression: map(item.expression) })),
      };
    case 'window':
    case 'functionCall': {
      if (!pattern.over) return pattern;
      const order = pattern.over.order.map((item) => ({ ...item, expression: map(item.expression) }));
      return { ...pattern, over: { ...pattern.over, order } };
    }
    default:
      return pattern;
  }
}

/** Replaces what `operandsOf` gives. */
export function mapOperands(expression: Expression, map: Mapper<Expression>): Expression {
  return 'args' in expression ? { ...expression, args: expression.args.map((arg) => map(arg)) } : expression;
}

/** Replaces a term, or each part of a triple term. */
export function mapTerm(term: PatternTerm, map: Mapper<PatternTerm>): PatternTerm {
  if (term.termType !== 'Quad') return map(term);
  return tripleTerm(mapTerm(term.subject, map), mapTerm(term.predicate, map), mapTerm(term.object, map));
}

function mapTriple<Triple extends TriplePattern>(triple: Triple, map: Mapper<PatternTerm>): Triple {
  const { subject, predicate, object } = triple;
  return {
    ...triple,
    subject: mapTerm(subject, map),
    predicate: mapTerm(predicate, map),
    object: mapTerm(object, map),
  };
}

/** Replaces what `termsOf` gives, inside triple terms too. An endpoint must stay an IRI or a variable. */
export function mapTerms(pattern: Pattern, map: Mapper<PatternTerm>): Pattern {
  switch (pattern.type) {
    case 'bgp':
      return { ...pattern, triples: pattern.triples.map((triple) => mapTriple(triple, map)) };
    case 'path':
      return { ...pattern, subject: mapTerm(pattern.subject, map), object: mapTerm(pattern.object, map) };
    case 'graph':
      return { ...pattern, name: mapTerm(pattern.name, map) };
    case 'service':
      return { ...pattern, endpoint: map(pattern.endpoint) as typeof pattern.endpoint };
    case 'call':
      return { ...pattern, args: pattern.args.map((arg) => mapTerm(arg, map)) };
    case 'functionCall':
      return { ...pattern, args: pattern.args.map((arg) => map(arg)), outputs: pattern.outputs.map((out) => map(out)) };
    default:
      return pattern;
  }
}

/** Replaces the patterns just below a pattern: its inputs, and those of EXISTS in its expressions. */
export function mapSubpatterns(pattern: Pattern, map: Mapper<Pattern>): Pattern {
  const inExists: Mapper<Expression> = (expression) =>
    expression.type === 'exists'
      ? { ...expression, pattern: map(expression.pattern) }
      : mapOperands(expression, inExists);
  return mapExpressions(mapInputs(pattern, map), inExists);
}

/** Rewrites every pattern, inside EXISTS and SERVICE too, children first. */
export function rewritePatterns(pattern: Pattern, rewrite: Mapper<Pattern>): Pattern {
  return rewrite(mapSubpatterns(pattern, (child) => rewritePatterns(child, rewrite)));
}

/** The WHERE clauses of a request. */
export function patternsOf(request: Query | Update): readonly Pattern[] {
  if (request.form !== 'update') return [request.pattern];
  return request.operations.flatMap((operation) => (operation.type === 'modify' ? operation.pattern : []));
}

/** The CONSTRUCTs in a request's dataset clauses, at any depth. */
export function subqueriesOf(request: Query | Update): Construct[] {
  const inside = (holder: object): Construct[] =>
    ('dataset' in holder ? (holder.dataset as readonly DatasetClause[]) : [])
      .flatMap(({ view }) => view?.constructs ?? [])
      .flatMap((construct) => [construct, ...inside(construct)]);
  return request.form === 'update' ? request.operations.flatMap(inside) : inside(request);
}
