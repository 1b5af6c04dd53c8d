/** Confines a rule to the triples that are asked of it. */
import type { Execution } from '../../eval/execution.js';
import type { Pattern, PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import { allOf, builtIn, filtered, isResource, joinOf, valueOf } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { addVariablesOfTerm, certainVariables, variablesOf } from '../../syntax/variables.js';
import { factory, type Term } from '../../terms/factory.js';
import { atomPattern } from '../lowering.js';
import { skolemMatch } from '../skolem-match.js';
import { MappingGraph, type ViewGraph } from '../view-graph.js';

export const ENDS = ['subject', 'object'] as const;
export type End = (typeof ENDS)[number];

/** Fills the places of a triple that a set of values, or of pairs, has no use for. */
const FILLER = factory.namedNode('urn:tercet:demand');

/** A magic set: the values that a view is asked about. It holds the nodes of the view's sources, and not fresh ones. */
export class DemandGraph extends MappingGraph {
  constructor(
    readonly view: ViewGraph,
    readonly end: End,
    readonly few: boolean,
    execution: Execution,
  ) {
    super(`the demand on ${view.name}`, execution, view.blankNodes?.original);
  }

  triple(value: PatternTerm, other: PatternTerm = FILLER): TriplePattern {
    return { subject: other, predicate: FILLER, object: value };
  }

  holds(value: PatternTerm, other?: PatternTerm): Pattern {
    return atomPattern({ graphs: [this], triple: this.triple(value, other) });
  }
}

/** The solutions of `body` in which `term` has a value that `guard` matches, joined with the guard's. */
export function guarded(body: Pattern, term: PatternTerm, guard: (value: PatternTerm) => Pattern): Pattern {
  const names = new Set<string>();
  addVariablesOfTerm(term, names);
  const certain = certainVariables(body);
  const unsure = [...names].filter((name) => !certain.has(name));
  if (unsure.length > 0 && body.type === 'union') {
    return { ...body, patterns: body.patterns.map((branch) => guarded(branch, term, guard)) };
  }
  if (unsure.length > 0 && body.type === 'extend' && term.termType === 'Variable') {
    const { input, variable, expression } = body;
    const source = variable === term.value ? termOf(expression) : term;
    if (source) return { ...body, input: guarded(input, source, guard) };
    if (isSkolem(expression)) {
      const calls: Pattern[] = [];
      const asked = unusedName(`#asked${variable}`, variablesOf(body));
      const iri = decoded(expression, asked, certainVariables(input), calls);
      const minted: Pattern = { ...body, input: joinOf([guard(iri), ...calls, input]) };
      return filtered(minted, builtIn('sameterm', valueOf(variable), valueOf(asked)));
    }
  }
  // A join would give the guard's value to a solution that has none.
  return joinOf([guard(term), filtered(body, allOf(unsure.map((name) => builtIn('bound', valueOf(name)))))]);
}

/** The test that a term may be a subject. */
export function mayBeSubject(term: PatternTerm): Expression {
  return isResource(term.termType === 'Variable' ? valueOf(term.value) : { type: 'constant', term: term as Term });
}

function unusedName(name: string, used: ReadonlySet<string>): string {
  return used.has(name) ? unusedName(`${name}'`, used) : name;
}

function termOf(expression: Expression): PatternTerm | undefined {
  if (expression.type === 'variable') return factory.variable(expression.name);
  return expression.type === 'constant' && expression.term.termType !== 'Quad' ? expression.term : undefined;
}

function isSkolem(expression: Expression): expression is Expression & { type: 'builtIn' } {
  return expression.type === 'builtIn' && expression.name === 'skolem';
}

/** A term for the expression's value, and calls that bind its variables from that. `name` is free for it to use. */
function decoded(expression: Expression, name: string, certain: ReadonlySet<string>, calls: Pattern[]): PatternTerm {
  const term = termOf(expression);
  if (term && (term.termType !== 'Variable' || certain.has(term.value))) return term;
  const whole = factory.variable(name);
  if (isSkolem(expression)) {
    const parts = expression.args.map((arg, index) => decoded(arg, `${name}.${index}`, certain, calls));
    calls.push({ type: 'call', callee: skolemMatch, args: [whole, ...parts] });
  }
  return whole;
}
