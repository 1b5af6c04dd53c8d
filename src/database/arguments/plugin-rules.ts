/** Checks of the procedures, functions and hooks that a plugin brings. */
import { isObject, isString } from '../../common/guards.js';
import type { TableFunction } from '../../functions/declared/table-function.js';
import type { Parameter, Procedure, PropertyFunction } from '../../functions/procedures/definitions.js';
import type { PluginHooks } from '../../functions/procedures/unstable.js';
import type { Plugin } from '../plugin.js';
import { boolean, callback, checkOptions, listOf, recordOf, show, usage } from './rules.js';
import type { Rule, Rules } from './rules.js';
import { checkStorableTerm } from './terms.js';

const isIri = (value: unknown): boolean => isString(value) && /^[a-z][a-z\d+.-]*:[^\s<>"]*$/i.test(value);
const isMode = (value: unknown): boolean => ['input', 'output', 'either', 'optional'].includes(value as string);

const iri: Rule = { expected: 'a full IRI, as a string', test: isIri };
const names: Rule = listOf('a list of names', isString);
const shape: Rule = {
  expected: '"input", "output", "either" or "optional", a list of those, or { each: one of those }',
  test: (value) => (Array.isArray(value) ? value.every(isMode) : isMode(isObject(value) ? value.each : value)),
};

const procedureRules: Rules<Procedure> = {
  iri,
  parameters: recordOf('an object from names to objects, as in { from: { default: term }, to: {} }', isObject),
  results: names,
  estimate: callback,
  call: callback,
};
const parameterRules: Rules<Parameter> = { default: { expected: 'an RDF/JS term', test: isObject }, optional: boolean };
const propertyFunctionRules: Rules<PropertyFunction> = {
  iri,
  subject: shape,
  object: shape,
  needs: callback,
  estimate: callback,
  call: callback,
};
const tableFunctionRules: Rules<TableFunction> = { iri, inputs: names, outputs: names, call: callback };
const hookRules: Rules<PluginHooks> = {
  open: callback,
  afterWrite: callback,
  beforeSnapshot: callback,
  close: callback,
  compact: callback,
  loadFunctions: callback,
};

/** Looks inside a plugin whose own fields have been checked. */
export function checkPluginParts(plugin: Plugin): void {
  for (const name of Object.keys({ ...plugin.functions, ...plugin.aggregates })) {
    if (!isIri(name))
      throw usage(`A plugin's functions and aggregates are named by full IRIs, but one is ${show(name)}.`);
  }
  for (const procedure of plugin.procedures ?? []) checkProcedure(procedure);
  for (const each of plugin.propertyFunctions ?? []) checkCallable(each, propertyFunctionRules, 'property function');
  for (const each of plugin.tableFunctions ?? []) checkTableFunction(each);
  if (!plugin.unstable) return;
  checkOptions(plugin.unstable, hookRules, "a plugin's unstable", 'hook');
  if (!plugin.name) throw usage('A plugin with hooks needs a name, by which its key-value space is found.');
}

function checkCallable<Callable extends Procedure | PropertyFunction | TableFunction>(
  callable: Callable,
  rules: Rules<Callable>,
  kind: string,
): void {
  if (!isIri(callable.iri))
    throw usage(`A ${kind} needs an "iri", a full IRI as a string, but got ${show(callable.iri)}.`);
  checkOptions(callable, rules, `the ${kind} <${callable.iri}>`, 'field');
  if (typeof callable.call !== 'function') throw usage(`The ${kind} <${callable.iri}> needs a "call" function.`);
}

function checkTableFunction(definition: TableFunction): void {
  checkCallable(definition, tableFunctionRules, 'table function');
  const { iri, inputs, outputs } = definition;
  if (!inputs || !outputs?.length || [inputs, outputs].some((list) => new Set(list).size < list.length)) {
    throw usage(
      `The table function <${iri}> needs "inputs" and "outputs": lists of different names, with an output at least.`,
    );
  }
}

function checkProcedure(procedure: Procedure): void {
  checkCallable(procedure, procedureRules, 'procedure');
  const { iri, parameters = {}, results } = procedure;
  for (const [name, parameter] of Object.entries(parameters)) {
    const owner = `the parameter "${name}" of <${iri}>`;
    if ('termType' in parameter) throw usage(`To give ${owner} a default, write { default: term }.`);
    checkOptions(parameter, parameterRules, owner, 'field');
    if (parameter.default) checkStorableTerm(parameter.default, `default of ${owner}`);
  }
  if (results && (results.length === 0 || new Set(results).size < results.length)) {
    throw usage(`The results of <${iri}> must be one or more different names. Leave them out to yield plain terms.`);
  }
}
