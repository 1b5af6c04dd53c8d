import type * as RDF from '@rdfjs/types';
import { queryRules } from '../arguments/option-rules.js';
import type { QueryOptions } from '../options.js';

/** The query options. As the RDF/JS interfaces ask, keys that are meant for other engines are passed over. */
export interface QueryContext extends QueryOptions, RDF.QueryStringContext {
  /** Comunica's name for `bindings`. */
  initialBindings?: RDF.Bindings;
}

export function optionsOf(context: QueryContext | undefined): QueryOptions | undefined {
  if (!context) return undefined;
  const known = Object.entries(context).filter(([name]) => Object.hasOwn(queryRules, name));
  return { bindings: context.initialBindings, ...Object.fromEntries(known) };
}
