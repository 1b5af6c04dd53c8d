import type { CustomAggregate, CustomFunction } from '../eval/expressions/custom.js';
import type { TableFunction } from '../functions/declared/table-function.js';
import type { Procedure, PropertyFunction } from '../functions/procedures/definitions.js';
import type { PluginHooks } from '../functions/procedures/unstable.js';
import type { FileFormat } from '../io/file-format.js';

/** An extension of a database. Where two plugins use one name, the later one wins. */
export interface Plugin {
  /** For error messages, and to find its key-value space. */
  readonly name?: string;
  /** Predefined in every query. */
  readonly prefixes?: Readonly<Record<string, string>>;
  /** Expression functions, by IRI. */
  readonly functions?: Readonly<Record<string, CustomFunction>>;
  /** Aggregates, by IRI. */
  readonly aggregates?: Readonly<Record<string, CustomAggregate>>;
  /** Called as triple patterns, with named parameters. */
  readonly procedures?: readonly Procedure[];
  /** Called as triple patterns, with lists of arguments. */
  readonly propertyFunctions?: readonly PropertyFunction[];
  /** Called by BIND, on all the rows that reach it. */
  readonly tableFunctions?: readonly TableFunction[];
  /** Hooks for keeping an index. They may change in any release. */
  readonly unstable?: PluginHooks;
  /** Kinds of file that `load` can read. */
  readonly formats?: readonly FileFormat[];
}
