/** What stands between braces: Query, 18.2.2.6 to 18.2.2.8. */
import type * as Tree from '@traqula/rules-sparql-1-2';
import type { Pattern } from '../algebra.js';
import { allOf, filtered, joinOf } from '../build.js';
import type { Expression } from '../expression.js';
import { spanOf } from '../grammar/tree.js';
import { inScopeVariables } from '../variables.js';
import { translateTriples } from './basic-pattern.js';
import { RowNumbers, translateCall } from './calls.js';
import { translateExpression } from './expressions.js';
import { SkolemMatches } from './skolem.js';
import { translateSolutions } from './solutions.js';
import { variableOrIri } from './terms.js';
import type { Translation } from './translation.js';
import { translateValues } from './values.js';

/** @param start What the elements go on from, in the body of a function. */
export function translateGroup(elements: readonly Tree.Pattern[], translation: Translation, start?: Pattern): Pattern {
  const { pattern, condition } = unfiltered(elements, translation, start);
  return filtered(pattern, condition);
}

/** The group's own filters are kept apart, because in an OPTIONAL they are the condition of the join. */
function unfiltered(
  elements: readonly Tree.Pattern[],
  translation: Translation,
  start?: Pattern,
): { pattern: Pattern; condition?: Expression } {
  const filters: Expression[] = [];
  const scope = new Scope();
  const skolems = new SkolemMatches(translation);
  const rowNumbers = new RowNumbers(translation);
  let joined: Pattern[] = start ? [start] : [];
  let triples: Tree.PatternBgp[] = [];
  const endTriples = (): void => {
    if (triples.length > 0) joined.push(scope.include(joinOf(translateTriples(triples, translation, skolems))));
    triples = [];
  };

  for (const element of elements) {
    if (element.subType !== 'filter' && element.subType !== 'bgp') endTriples();
    switch (element.subType) {
      case 'filter':
        filters.push(translateExpression(rowNumbers.extract(element.expression), translation));
        break;
      case 'bgp':
        triples.push(element);
        break;
      case 'optional': {
        const { pattern, condition } = unfiltered(element.patterns, translation);
        joined = [
          { type: 'leftJoin', left: joinOf(joined), right: scope.include(pattern), ...(condition && { condition }) },
        ];
        break;
      }
      case 'minus':
        joined = [{ type: 'minus', left: joinOf(joined), right: translateGroup(element.patterns, translation) }];
        break;
      case 'bind':
        joined = [bind(element, joinOf(joined), scope, translation)];
        break;
      default:
        joined.push(scope.include(operand(element, translation, skolems)));
    }
  }
  endTriples();
  return { pattern: rowNumbers.after(joinOf(joined)), condition: allOf([...filters, ...skolems.conditions]) };
}

/** The variables that a group has bound so far. Only BIND asks, so patterns are looked into only then, and once. */
class Scope {
  private readonly variables = new Set<string>();
  private readonly unread: Pattern[] = [];

  include(pattern: Pattern): Pattern {
    this.unread.push(pattern);
    return pattern;
  }

  /** Tells whether the variable was free. */
  claim(variable: string): boolean {
    for (const pattern of this.unread.splice(0)) for (const name of inScopeVariables(pattern)) this.variables.add(name);
    if (this.variables.has(variable)) return false;
    this.variables.add(variable);
    return true;
  }
}

function bind(element: Tree.PatternBind, input: Pattern, scope: Scope, translation: Translation): Pattern {
  const call = translateCall(element, input, translation);
  if (call) {
    for (const output of call.outputs) if (output.termType === 'Variable') scope.claim(output.value);
    return call;
  }
  const variable = translation.binds(element.variable);
  if (!scope.claim(variable)) {
    const reason = `BIND cannot assign ?${variable}, which the group already binds.`;
    translation.fail(`${reason} Use a new variable, or a FILTER to compare.`, element.variable);
  }
  const rowNumbers = new RowNumbers(translation);
  const expression = translateExpression(rowNumbers.extract(element.expression), translation);
  return { type: 'extend', input: rowNumbers.after(input), variable, expression };
}

/** An element that is joined with what comes before it. */
function operand(
  element: Exclude<Tree.Pattern, { subType: 'filter' | 'bgp' | 'optional' | 'minus' | 'bind' }>,
  translation: Translation,
  skolems: SkolemMatches,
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
      const name = variableOrIri(element.name, translation, skolems.match);
      return joinOf([
        { type: 'graph', name, input: translateGroup(element.patterns, translation) },
        ...skolems.takeCalls(),
      ]);
    }
    case 'service': {
      const endpoint = variableOrIri(element.name, translation, skolems.match);
      const input = translateGroup(element.patterns, translation);
      return joinOf([
        ...skolems.takeCalls(),
        { type: 'service', endpoint, silent: element.silent, input, span: spanOf(element.name) },
      ]);
    }
    case 'values':
      return translateValues(element, translation);
    case 'select':
      return translateSolutions(element, translation).pattern;
  }
}
