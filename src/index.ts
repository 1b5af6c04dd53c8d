export { open } from './database/open.js';
export { blankNode, defaultGraph, literal, namedNode, quad, variable } from './terms/constructors.js';
export { TercetError } from './terms/errors.js';
export { factory } from './terms/factory.js';
export { rdf, rdfs, xsd } from './terms/vocabulary.js';

export type { HttpOptions } from './functions/http/options.js';
export type { Quad } from '@rdfjs/types';
export type { Diagnostic, DiagnosticCode } from './database/check/diagnostic.js';
export type { Connection, Connection as Transaction } from './database/connection.js';
export type { Database } from './database/database.js';
export type { LoadResult, LoadSource } from './database/loading.js';
export type {
  BindingValue,
  DumpOptions,
  ExplainOptions,
  LoadOptions,
  LoadProgress,
  OpenOptions,
  PathOptions,
  QueryOptions,
  ViewOptions,
  Warning,
} from './database/options.js';
export type { Plan } from './database/plan.js';
export type { Plugin } from './database/plugin.js';
export type { QueryResult } from './database/queries.js';
export type { Completion } from './database/rdfjs/completion.js';
export type { QueryContext } from './database/rdfjs/context.js';
export type { RequestText } from './database/requests.js';
export type { ResultStream } from './database/result-stream.js';
export type { Accumulator, CustomAggregate, CustomFunction, FunctionContext } from './eval/expressions/custom.js';
export type { Rows } from './eval/forms/answer.js';
export type { Row } from './eval/forms/select.js';
export type { TableContext, TableFunction, TableRow } from './functions/declared/table-function.js';
export type {
  ArgumentMode,
  ArgumentShape,
  CallContext,
  CallEstimate,
  CallResult,
  Parameter,
  Procedure,
  PropertyFunction,
  PropertyRow,
  Side,
} from './functions/procedures/definitions.js';
export type {
  HookContext,
  IdReader,
  IndexProgress,
  PluginHooks,
  UnstableCall,
} from './functions/procedures/unstable.js';
export type { GraphLocation } from './functions/remote-graphs/location.js';
export type { FileFormat, FileInput } from './io/file-format.js';
export type { ErrorCode } from './terms/errors.js';
export type { Term } from './terms/factory.js';
export type { StoredView } from './views/stored.js';
export type { Path } from './xpr/path.js';
