import type { Pattern, Service } from '../../syntax/algebra.js';
import { allOf, filtered } from '../../syntax/build.js';
import type { Expression } from '../../syntax/expression.js';
import { inputsOf, mapExpressions, mapInputs, mapOperands } from '../../syntax/traverse.js';
import { inScopeVariables, isMadeUp, variablesOf } from '../../syntax/variables.js';
import { factory } from '../../terms/factory.js';
import type { HttpClient } from '../http/client.js';
import { conjunctsOf, hasExists, variablesOutside } from './analysis.js';
import { ServiceRoutine } from './service-routine.js';

/** Makes a call of each outermost SERVICE. What is inside one, other SERVICEs too, is the endpoint's to run. */
export function callServices(root: Pattern, http: HttpClient): Pattern {
  /** `outer` are the variables that an enclosing EXISTS substitutes. */
  function rewrite(pattern: Pattern, outer: ReadonlySet<string>): Pattern {
    if (pattern.type === 'service') return callOf(pattern, outer);
    const inExists = (expression: Expression): Expression => {
      if (expression.type !== 'exists') return mapOperands(expression, inExists);
      const visible = inputsOf(pattern).flatMap((input) => [...inScopeVariables(input)]);
      return { ...expression, pattern: rewrite(expression.pattern, new Set([...outer, ...visible])) };
    };
    return mapExpressions(
      mapInputs(pattern, (input) => rewrite(input, outer)),
      inExists,
    );
  }

  function callOf(service: Service, outer: ReadonlySet<string>): Pattern {
    const { endpoint, span } = service;
    const [input, correlated] = withoutCorrelation(service.input, outer);
    const outside = variablesOutside(service, root);
    const variables = [...inScopeVariables(input)].filter((name) => !isMadeUp(name) || outside.has(name));
    const callee = new ServiceRoutine({ ...service, input }, variables, http);
    const args = callee.variables.map((name) => factory.variable(name));
    return filtered(
      { type: 'call', callee, args: endpoint.termType === 'Variable' ? [...args, endpoint] : args, span },
      correlated,
    );
  }

  return rewrite(root, new Set());
}

/** Takes off the conditions that read a variable from around an EXISTS, which the endpoint would see unbound. */
function withoutCorrelation(pattern: Pattern, outer: ReadonlySet<string>): [Pattern, Expression | undefined] {
  if (pattern.type !== 'filter' || outer.size === 0) return [pattern, undefined];
  const own = inScopeVariables(pattern.input);
  const isCorrelated = (condition: Expression): boolean =>
    !hasExists(condition) && [...variablesOf(condition)].some((name) => outer.has(name) && !own.has(name));
  const conditions = conjunctsOf(pattern.condition);
  const sent = conditions.filter((condition) => !isCorrelated(condition));
  return [filtered(pattern.input, allOf(sent)), allOf(conditions.filter(isCorrelated))];
}
