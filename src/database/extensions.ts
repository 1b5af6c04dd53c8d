import { isFunction, isObject } from '../common/guards.js';
import type { CustomAggregate, CustomFunction } from '../eval/expressions/custom.js';
import type { TableFunction } from '../functions/declared/table-function.js';
import { jena } from '../functions/jena/plugin.js';
import type { Callable } from '../functions/procedures/library.js';
import type { FileFormat } from '../io/file-format.js';
import type { Vocabulary } from '../syntax/parse.js';
import { namespaces, TEMPLATE_NAMESPACE } from '../terms/vocabulary.js';
import { checkPluginParts } from './arguments/plugin-rules.js';
import { checkOptions, listOf, prefixes, recordOf, string, type Rules } from './arguments/rules.js';
import { pathsProcedure, XPR } from './paths-procedure.js';
import type { Plugin } from './plugin.js';

/** What the plugins have brought. It is replaced, never changed, so a running query keeps what it began with. */
export interface Extensions {
  readonly prefixes: Readonly<Record<string, string>>;
  readonly functions: ReadonlyMap<string, CustomFunction>;
  /** The `loadFunctions` hooks, by the IRIs of the functions. */
  readonly functionLoaders: ReadonlyMap<string, () => PromiseLike<void> | undefined>;
  readonly aggregates: ReadonlyMap<string, CustomAggregate>;
  readonly tableFunctions: ReadonlyMap<string, TableFunction>;
  /** The names of the aggregates and the table functions, as the parser takes them. */
  readonly vocabulary: Vocabulary;
  /** Procedures and property functions, by IRI. */
  readonly callables: ReadonlyMap<string, Callable>;
  readonly formats: readonly FileFormat[];
}

/** The procedures and property functions of every database. They can reach the engine through `engineOf`. */
const builtInPlugins: readonly Plugin[] = [{ procedures: [pathsProcedure] }, jena];

export const builtInExtensions: Extensions = {
  prefixes: { ...namespaces, template: TEMPLATE_NAMESPACE, xpr: XPR },
  functions: new Map(),
  functionLoaders: new Map(),
  aggregates: new Map(),
  tableFunctions: new Map(),
  vocabulary: {},
  callables: new Map(builtInPlugins.flatMap(callablesOf)),
  formats: [],
};

const functionsByIri = recordOf('an object from IRIs to functions', isFunction);

const pluginRules: Rules<Plugin> = {
  name: string,
  prefixes,
  functions: functionsByIri,
  aggregates: functionsByIri,
  procedures: listOf('a list of procedures, each with an iri and call', isObject),
  propertyFunctions: listOf('a list of property functions, each with an iri and call', isObject),
  tableFunctions: listOf('a list of table functions, each with an iri, inputs, outputs and call', isObject),
  unstable: { expected: 'an object of hooks', test: isObject },
  formats: listOf('a list of formats, each with a name, mediaTypes, extensions and read', (value) => {
    const { name, mediaTypes, extensions, read } = (value ?? {}) as Partial<FileFormat>;
    return typeof name === 'string' && Array.isArray(mediaTypes) && Array.isArray(extensions) && isFunction(read);
  }),
};

export function withPlugin(extensions: Extensions, plugin: Plugin): Extensions {
  checkOptions(plugin, pluginRules, 'a plugin', 'field');
  checkPluginParts(plugin);
  const aggregates = new Map([...extensions.aggregates, ...Object.entries(plugin.aggregates ?? {})]);
  const tableFunctions = new Map(extensions.tableFunctions);
  for (const definition of plugin.tableFunctions ?? []) tableFunctions.set(definition.iri, definition);
  return {
    prefixes: { ...extensions.prefixes, ...plugin.prefixes },
    functions: new Map([...extensions.functions, ...Object.entries(plugin.functions ?? {})]),
    functionLoaders: new Map([...extensions.functionLoaders, ...functionLoadersOf(plugin)]),
    aggregates,
    tableFunctions,
    vocabulary: { aggregates: new Set(aggregates.keys()), tableFunctions },
    callables: new Map([...extensions.callables, ...callablesOf(plugin)]),
    formats: [...(plugin.formats ?? []), ...extensions.formats],
  };
}

function functionLoadersOf({ functions = {}, unstable }: Plugin): [string, () => PromiseLike<void> | undefined][] {
  return unstable?.loadFunctions ? Object.keys(functions).map((iri) => [iri, () => unstable.loadFunctions?.()]) : [];
}

function callablesOf({ name: plugin, procedures = [], propertyFunctions = [] }: Plugin): [string, Callable][] {
  const callables = [
    ...procedures.map((definition): Callable => ({ kind: 'procedure', definition, plugin })),
    ...propertyFunctions.map((definition): Callable => ({ kind: 'propertyFunction', definition, plugin })),
  ];
  return callables.map((callable) => [callable.definition.iri, callable]);
}
