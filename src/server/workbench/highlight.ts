import { prefixes } from '../../chem/vocabulary.js';
import type { PatternTerm, TriplePattern } from '../../syntax/algebra.js';
import type { Expression } from '../../syntax/expression.js';
import type { Query } from '../../syntax/request.js';
import { subqueriesOf, walk } from '../../syntax/traverse.js';

const { orchem, sachem, chem } = prefixes;
const SEARCHES = [`${orchem}substructureSearch`, `${sachem}substructureSearch`, `${sachem}scoredSubstructureSearch`];
const PARAMETERS = [`${orchem}query`, `${sachem}query`];

/** The first substructure that a query searches for, if its text gives that: as a constant, or by BIND or VALUES. */
export function highlightOf(query: Query): string | undefined {
  const triples: TriplePattern[] = [];
  const tested: Expression[] = [];
  const values = new Map<string, string | undefined>();
  const valueOf = (expression: Expression): string | undefined => {
    if (expression.type === 'variable') return values.get(expression.name);
    return expression.type === 'constant' ? expression.term.value : undefined;
  };

  for (const { pattern } of [query, ...subqueriesOf(query)]) {
    walk(pattern, (node) => {
      if (node.type === 'bgp') triples.push(...node.triples);
      else if (node.type === 'function' && node.iri === `${chem}contains`) tested.push(...node.args.slice(1));
      else if (node.type === 'extend') values.set(node.variable, valueOf(node.expression));
      else if (node.type === 'values' && node.rows.length === 1) {
        node.variables.forEach((name, i) => values.set(name, node.rows[0][i]?.value));
      }
    });
  }

  const having = (iris: readonly string[]): TriplePattern[] =>
    triples.filter(({ predicate }) => predicate.termType === 'NamedNode' && iris.includes(predicate.value));
  const calls = having(SEARCHES).map(({ object }) => variableOf(object));
  const searched = having(PARAMETERS)
    .filter(({ subject }) => calls.includes(variableOf(subject)))
    .map(({ object }) => (object.termType === 'Literal' ? object.value : values.get(variableOf(object))));
  return [...searched, ...tested.map(valueOf)].find((structure) => structure !== undefined);
}

function variableOf(term: PatternTerm): string {
  return term.termType === 'Variable' ? term.value : '';
}
