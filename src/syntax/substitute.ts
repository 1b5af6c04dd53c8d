/** The `bindings` option: a variable is a constant throughout a request. */
import { TercetError } from '../terms/errors.js';
import { factory, type Term } from '../terms/factory.js';
import { xsd } from '../terms/vocabulary.js';
import type { Group, Minus, Pattern, PatternTerm, Values } from './algebra.js';
import { builtIn, filtered } from './build.js';
import type { Expression } from './expression.js';
import type { Construct, Query, Update } from './request.js';
import { mapExpressions, mapInputs, mapOperands, mapTerms } from './traverse.js';
import { inScopeVariables, outputVariables, templateVariables } from './variables.js';

const TRUE: Expression = { type: 'constant', term: factory.literal('true', xsd.boolean) };

/**
 * The result's patterns no longer mention the variables, but to bind them at the very top for rows and templates.
 * Templates keep their variables, because a blank node written into one would stand for a new node.
 */
export function substitute<Request extends Query | Update>(
  request: Request,
  bindings: ReadonlyMap<string, Term>,
): Request {
  if (bindings.size === 0) return request;
  const substitution = new Substitution(bindings);
  if (request.form !== 'update') {
    return { ...substitution.within<Query>(request, outputVariables(request)), bindings } as Request;
  }
  const operations = request.operations.map((operation) => {
    if (operation.type !== 'modify') return operation;
    const outputs = templateVariables([...operation.delete, ...operation.insert]);
    return substitution.within(operation, outputs);
  });
  return { ...request, operations, bindings };
}

/** A pattern in which the variables are constants, and which no longer binds them. */
export function substituteIn(pattern: Pattern, bindings: ReadonlyMap<string, Term>): Pattern {
  return bindings.size === 0 ? pattern : new Substitution(bindings).top(pattern, []);
}

class Substitution {
  private madeUp = 0;

  constructor(private readonly bindings: ReadonlyMap<string, Term>) {}

  /** In the pattern, and in the subqueries of the dataset. */
  within<Holder extends Pick<Construct, 'dataset' | 'pattern'>>(holder: Holder, outputs: Iterable<string>): Holder {
    const dataset = holder.dataset.map((clause) => {
      if (!clause.view) return clause;
      const constructs = clause.view.constructs.map((each) => this.within(each, templateVariables(each.template)));
      return { ...clause, view: { ...clause.view, constructs } };
    });
    return { ...holder, dataset, pattern: this.top(holder.pattern, outputs) };
  }

  /** Binds the outputs below the solution modifiers, so that those stay next to each other for the planner. */
  top(pattern: Pattern, outputs: Iterable<string>): Pattern {
    switch (pattern.type) {
      case 'slice':
      case 'distinct':
      case 'reduced':
        return { ...pattern, input: this.top(pattern.input, outputs) };
      case 'project': {
        const bound = [...outputs].filter((name) => this.bindings.has(name));
        const variables = new Set([
          ...pattern.variables.filter((name) => bound.includes(name) || !this.bindings.has(name)),
          ...bound,
        ]);
        return { ...pattern, input: this.top(pattern.input, outputs), variables: [...variables] };
      }
      case 'orderBy':
        return mapExpressions({ ...pattern, input: this.top(pattern.input, outputs) }, this.expression);
      default: {
        let input = this.pattern(pattern);
        for (const variable of outputs) {
          const term = this.bindings.get(variable);
          if (term) input = { type: 'extend', input, variable, expression: { type: 'constant', term } };
        }
        return input;
      }
    }
  }

  private readonly term = (term: PatternTerm): PatternTerm =>
    (term.termType === 'Variable' && this.bindings.get(term.value)) || term;

  private readonly expression = (expression: Expression): Expression => {
    if (expression.type === 'exists') return { ...expression, pattern: this.pattern(expression.pattern) };
    if (expression.type === 'variable') {
      const term = this.bindings.get(expression.name);
      return term ? { type: 'constant', term, span: expression.span } : expression;
    }
    const result = mapOperands(expression, this.expression);
    return result.type === 'builtIn' && result.name === 'bound' && result.args[0].type === 'constant' ? TRUE : result;
  };

  private readonly pattern = (original: Pattern): Pattern => {
    const pattern = mapTerms(mapExpressions(mapInputs(original, this.pattern), this.expression), this.term);
    switch (pattern.type) {
      case 'values':
        return this.values(pattern);
      case 'group':
        return this.group(pattern);
      case 'minus':
        return this.minus(pattern, original as Minus);
      case 'project':
        return { ...pattern, variables: pattern.variables.filter((name) => !this.bindings.has(name)) };
      case 'extend': {
        const term = this.bindings.get(pattern.variable);
        if (!term) return pattern;
        // As with UNDEF in VALUES, a row that the expression gives no value agrees with any.
        const agrees = builtIn('sameterm', pattern.expression, { type: 'constant', term });
        return filtered(pattern.input, builtIn('coalesce', agrees, TRUE));
      }
      case 'service':
        if (pattern.endpoint.termType === 'NamedNode' || pattern.endpoint.termType === 'Variable') return pattern;
        throw new TercetError(
          'USAGE',
          'A variable that names a SERVICE must be bound to an IRI. Pass a named node in bindings.',
        );
      default:
        return pattern;
    }
  };

  private values({ variables, rows }: Values): Values {
    const given = variables.map((name) => this.bindings.get(name));
    const isFree = (_: unknown, column: number): boolean => given[column] === undefined;
    const agreeing = rows.filter((row) =>
      row.every((term, column) => !term || !given[column] || term.equals(given[column])),
    );
    return { type: 'values', variables: variables.filter(isFree), rows: agreeing.map((row) => row.filter(isFree)) };
  }

  /** With its last key gone, no solutions would make one group rather than none. */
  private group(group: Group): Group {
    const keys = group.keys.filter((name) => !this.bindings.has(name));
    if (keys.length > 0 || group.keys.length === 0) return { ...group, keys };
    const marker = this.freshName();
    return { ...group, input: marked(group.input, marker), keys: [marker] };
  }

  /** MINUS removes nothing unless its sides share a variable, so one that they shared must leave a trace. */
  private minus(minus: Minus, original: Minus): Minus {
    const onRight = inScopeVariables(original.right);
    const candidates = [...this.bindings.keys()].filter((name) => onRight.has(name));
    if (candidates.length === 0) return minus;
    const onLeft = inScopeVariables(original.left);
    if (!candidates.some((name) => onLeft.has(name))) return minus;
    const marker = this.freshName();
    return { type: 'minus', left: marked(minus.left, marker), right: marked(minus.right, marker) };
  }

  private freshName(): string {
    return `#bound${this.madeUp++}`;
  }
}

function marked(input: Pattern, variable: string): Pattern {
  return { type: 'extend', input, variable, expression: TRUE };
}
