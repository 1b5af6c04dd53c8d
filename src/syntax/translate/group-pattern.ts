/** What stands between braces: Query, 18.2.2.6 to 18.2.2.8. */
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Pattern } from '../algebra.js';
import { allOf, filtered, joinOf } from '../build.js';
import type { Expression } from '../expression.js';
import { spanOf } from '../grammar/tree.js';
import { inScopeVariables } from '../variables.js';
import { translateTriples } from './basic-pattern.js';
import { translateExpression } from './expressions.js';
import { translateSolutions } from './solutions.js';
import { variableOrIri } from './terms.js';
import type { Translation } from './translation.js';
import { translateValues } from './values.js';

export function translateGroup(elements: readonly Tree.Pattern[], translation: Translation): Pattern {
  const { pattern, condition } = unfiltered(elements, translation);
  return filtered(pattern, condition);
}

/** The group's own filters are kept apart, because in an OPTIONAL they are the condition of the join. */
function unfiltered(
  elements: readonly Tree.Pattern[],
  translation: Translation,
): { pattern: Pattern; condition?: Expression } {
  const filters: Expression[] = [];
  let joined: Pattern[] = [];
  let triples: Tree.PatternBgp[] = [];
  const endTriples = (): void => {
    if (triples.length > 0) joined.push(joinOf(translateTriples(triples, translation)));
    triples = [];
  };

  for (const element of elements) {
    if (element.subType === 'filter') {
      filters.push(translateExpression(element.expression, translation));
    } else if (element.subType === 'bgp') {
      triples.push(element);
    } else {
      endTriples();
      if (element.subType === 'optional' || element.subType === 'minus' || element.subType === 'bind') {
        joined = [applied(element, joinOf(joined), translation)];
      } else {
        joined.push(operand(element, translation));
      }
    }
  }
  endTriples();
  return { pattern: joinOf(joined), condition: allOf(filters) };
}

/** An element that works on all that comes before it. */
function applied(
  element: Tree.PatternOptional | Tree.PatternMinus | Tree.PatternBind,
  left: Pattern,
  translation: Translation,
): Pattern {
  switch (element.subType) {
    case 'optional': {
      const { pattern: right, condition } = unfiltered(element.patterns, translation);
      return condition ? { type: 'leftJoin', left, right, condition } : { type: 'leftJoin', left, right };
    }
    case 'minus':
      return { type: 'minus', left, right: translateGroup(element.patterns, translation) };
    case 'bind': {
      const variable = translation.binds(element.variable);
      if (inScopeVariables(left).has(variable)) {
        const reason = `BIND cannot assign ?${variable}, which the group already binds. Use a new variable, or a FILTER to compare.`;
        translation.fail(reason, element.variable);
      }
      return {
        type: 'extend',
        input: left,
        variable,
        expression: translateExpression(element.expression, translation),
      };
    }
  }
}

/** An element that is joined with what comes before it. */
function operand(
  element: Exclude<Tree.Pattern, { subType: 'filter' | 'bgp' | 'optional' | 'minus' | 'bind' }>,
  translation: Translation,
): Pattern {
  switch (element.subType) {
    case 'group':
      return translateGroup(element.patterns, translation);
    case 'union': {
      const branches = element.patterns.map((branch) => translateGroup(branch.patterns, translation));
      return {
        type: 'union',
        patterns: branches.flatMap((branch) => (branch.type === 'union' ? branch.patterns : branch)),
      };
    }
    case 'graph': {
      if (element.name.subType === 'variable') translation.binds(element.name);
      const name = variableOrIri(element.name, translation);
      return { type: 'graph', name, input: translateGroup(element.patterns, translation) };
    }
    case 'service': {
      const endpoint = variableOrIri(element.name, translation);
      const input = translateGroup(element.patterns, translation);
      return { type: 'service', endpoint, silent: element.silent, input, span: spanOf(element.name) };
    }
    case 'values':
      return translateValues(element, translation);
    case 'select':
      return translateSolutions(element, translation).pattern;
  }
}
