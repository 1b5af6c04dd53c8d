import type { Pattern, PatternTerm } from './algebra.js';
import type { Expression } from './expression.js';
import type { QuadPattern, Query } from './request.js';
import { inputsOf, isExpression, termsOf, walk } from './traverse.js';

/** Whether the parser or a rewrite invented the variable. `*` stands for no such variable. */
export function isMadeUp(variable: string): boolean {
  return variable.startsWith('#');
}

/** Adds the term if it is a variable, or the variables inside it if it is a triple term. */
export function addVariablesOfTerm(term: PatternTerm, variables: Set<string>): void {
  if (term.termType === 'Variable') variables.add(term.value);
  else if (term.termType === 'Quad') {
    for (const part of [term.subject, term.predicate, term.object]) addVariablesOfTerm(part, variables);
  }
}

/** The variables of a template, each once. */
export function templateVariables(template: readonly QuadPattern[]): string[] {
  const variables = new Set<string>();
  for (const { subject, predicate, object, graph } of template) {
    for (const term of [subject, predicate, object, graph]) if (term) addVariablesOfTerm(term, variables);
  }
  return [...variables];
}

/** The variables that a query's form takes from the solutions of its pattern. */
export function outputVariables(query: Query): readonly string[] {
  switch (query.form) {
    case 'select':
      return query.variables;
    case 'construct':
      return templateVariables(query.template);
    case 'describe':
      return [...new Set(query.resources.flatMap((term) => (term.termType === 'Variable' ? term.value : [])))];
    case 'ask':
      return [];
  }
}

/** The variables that a pattern holds by name, and not as terms. */
function namesOf(pattern: Pattern): readonly string[] {
  switch (pattern.type) {
    case 'extend':
      return [pattern.variable];
    case 'window':
      return pattern.outputs;
    case 'values':
    case 'project':
      return pattern.variables;
    case 'group':
      return [...pattern.keys, ...pattern.aggregates.map(({ variable }) => variable)];
    default:
      return [];
  }
}

/** The variables that a pattern's solutions may bind (Query, 18.2.1), made-up ones included. */
export function inScopeVariables(root: Pattern): Set<string> {
  const variables = new Set<string>();
  const visit = (pattern: Pattern): void => {
    if (pattern.type === 'minus') visit(pattern.left);
    else if (pattern.type !== 'project' && pattern.type !== 'group')
      for (const input of inputsOf(pattern)) visit(input);
    if (pattern.type !== 'service') for (const term of termsOf(pattern)) addVariablesOfTerm(term, variables);
    for (const name of namesOf(pattern)) variables.add(name);
  };
  visit(root);
  return variables;
}

/** Every variable that is mentioned, whether in scope or not: in filters, EXISTS, MINUS and subqueries too. */
export function variablesOf(root: Pattern | Expression): Set<string> {
  const variables = new Set<string>();
  walk(root, (node) => {
    if (node.type === 'variable') variables.add(node.name);
    if (isExpression(node)) return;
    for (const term of termsOf(node)) addVariablesOfTerm(term, variables);
    for (const name of namesOf(node)) variables.add(name);
    if (node.type === 'window') for (const name of node.inputs) variables.add(name);
    if ('over' in node) for (const name of node.over?.partition ?? []) variables.add(name);
  });
  return variables;
}

/** Variables that every solution of a pattern binds. There may be more. */
export function certainVariables(pattern: Pattern): Set<string> {
  const keep = (names: Iterable<string>, test: (name: string, index: number) => boolean): Set<string> =>
    new Set([...names].filter(test));
  switch (pattern.type) {
    case 'bgp':
    case 'path':
      return inScopeVariables(pattern);
    case 'join':
      return new Set(pattern.patterns.flatMap((part) => [...certainVariables(part)]));
    case 'union': {
      const branches = pattern.patterns.map(certainVariables);
      return keep(branches[0] ?? [], (name) => branches.every((branch) => branch.has(name)));
    }
    case 'values':
      return keep(pattern.variables, (_, column) => pattern.rows.every((row) => row[column] !== undefined));
    case 'project':
    case 'group':
      return keep(certainVariables(pattern.input), (name) => namesOf(pattern).includes(name));
    case 'call':
      return inScopeVariables({
        ...pattern,
        args: pattern.args.filter((_, index) => pattern.callee.alwaysBinds(index)),
      });
    case 'service':
      return new Set();
    default:
      return certainVariables(inputsOf(pattern)[0]);
  }
}
