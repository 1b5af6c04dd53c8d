/** Small patterns that inference is written in. */
import type { Variable } from '@rdfjs/types';
import type { Pattern, PatternTerm } from '../../syntax/algebra.js';
import { distinctOf, emptyPattern, joinOf, noSolutions } from '../../syntax/build.js';
import { addVariablesOfTerm } from '../../syntax/variables.js';
import type { Term } from '../../terms/factory.js';
import { TRIPLE_POSITIONS } from '../../terms/positions.js';

export function triple(subject: PatternTerm, predicate: PatternTerm, object: PatternTerm): Pattern {
  return { type: 'bgp', triples: [{ subject, predicate, object }] };
}

export function unionOf(patterns: readonly Pattern[]): Pattern {
  return patterns.length > 1 ? { type: 'union', patterns } : (patterns[0] ?? noSolutions);
}

/** One solution for each way in which the pattern binds these terms. */
export function once(pattern: Pattern, ...terms: readonly (PatternTerm | undefined)[]): Pattern {
  const variables = new Set<string>();
  for (const term of terms) if (term) addVariablesOfTerm(term, variables);
  if (variables.size > 0) return distinctOf(pattern, [...variables]);
  return { type: 'slice', input: { type: 'project', input: pattern, variables: [] }, offset: 0, limit: 1 };
}

/** The solutions in which `term` is one of the values. */
export function oneOf(term: PatternTerm, values: readonly Term[]): Pattern {
  if (term.termType === 'Variable')
    return { type: 'values', variables: [term.value], rows: values.map((value) => [value]) };
  if (term.termType !== 'Quad') return values.some((value) => value.equals(term)) ? emptyPattern : noSolutions;
  const tripleTerms = values.filter((value) => value.termType === 'Quad');
  return unionOf(
    tripleTerms.map((value) => joinOf(TRIPLE_POSITIONS.map((part) => oneOf(term[part], [value[part] as Term])))),
  );
}

/** The solutions in which `term`, and then the variables, are one of the rows. */
export function oneOfRows(term: PatternTerm, others: readonly Variable[], rows: readonly (readonly Term[])[]): Pattern {
  const variables = others.map(({ value }) => value);
  if (term.termType === 'Variable') return { type: 'values', variables: [term.value, ...variables], rows };
  return {
    type: 'values',
    variables,
    rows: rows.filter(([first]) => first.equals(term as Term)).map((row) => row.slice(1)),
  };
}
