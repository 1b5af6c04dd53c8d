/** Makes nodes of the algebra in their simplest form. */
import type { Quad } from '@rdfjs/types';
import { factory } from '../terms/factory.js';
import type { Bgp, Pattern, PatternTerm, Values } from './algebra.js';
import type { BuiltIn, Expression } from './expression.js';

/** The one empty solution, which a join ignores. */
export const emptyPattern: Bgp = { type: 'bgp', triples: [] };

export const noSolutions: Values = { type: 'values', variables: [], rows: [] };

function isEmptyPattern(pattern: Pattern): boolean {
  return pattern.type === 'bgp' && pattern.triples.length === 0;
}

export function joinOf(operands: readonly Pattern[]): Pattern {
  if (operands.length === 1) return operands[0];
  const patterns = operands
    .flatMap((operand) => (operand.type === 'join' ? operand.patterns : operand))
    .filter((operand) => !isEmptyPattern(operand));
  return patterns.length > 1 ? { type: 'join', patterns } : (patterns[0] ?? emptyPattern);
}

export function valueOf(variable: string): Expression {
  return { type: 'variable', name: variable };
}

export function builtIn(name: BuiltIn, ...args: Expression[]): Expression {
  return { type: 'builtIn', name, args };
}

/** The test that a value may be a subject. */
export function isResource(value: Expression): Expression {
  return builtIn('||', builtIn('isiri', value), builtIn('isblank', value));
}

/** Undefined if there are no conditions. */
export function allOf(conditions: readonly Expression[]): Expression | undefined {
  return conditions.length > 1 ? { type: 'builtIn', name: '&&', args: conditions } : conditions[0];
}

export function filtered(input: Pattern, condition: Expression | undefined): Pattern {
  return condition ? { type: 'filter', input, condition } : input;
}

/** An RDF/JS quad, so that one without variables is a `Term`. Whether its parts may stand there is checked when it is used. */
export function tripleTerm(subject: PatternTerm, predicate: PatternTerm, object: PatternTerm): Quad {
  return factory.quad(subject as Quad['subject'], predicate as Quad['predicate'], object as Quad['object']);
}

/** `SELECT DISTINCT`. */
export function distinctOf(input: Pattern, variables: readonly string[]): Pattern {
  return { type: 'distinct', input: { type: 'project', input, variables } };
}
